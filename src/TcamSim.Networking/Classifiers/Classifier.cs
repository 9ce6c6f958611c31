using System.Runtime.InteropServices;
using TcamSim.Catalogue;
using TcamSim.Costs;
using TcamSim.Runs;

namespace TcamSim.Networking;

/// <summary>The base of the classifiers. It keeps the ports, the list of rules and the counts; a design says what happens in a cycle.</summary>
/// <remarks>An update changes the memories in the cycle that accepts it, and lookups then wait for as long as its writes take.</remarks>
internal abstract class Classifier : IClassifier
{
    private readonly IpFamily? _family;
    private readonly List<ClassifierResult> _results = [];
    private readonly Latencies _latencies = new();
    private List<NumberedRule> _rules;
    private long _readyFrom, _lookups, _hits, _updates, _writes, _worstWrites;

    protected Classifier(string design, Table table, TcamOptions options)
    {
        OptionBinder.Validate(design, options);
        (Design, Width, _family, _rules) = (design, table.Width, (table as RuleTable)?.Family, NumberedRule.Of(table));
        if (options.Priority != Priority.Lowest || options.DuringUpdate is not (null or DuringUpdate.Stall))
        {
            throw new DesignException(options.Priority != Priority.Lowest
                ? $"{design} gives the first matching rule, so priority does not apply."
                : $"{design} stalls lookups during an update, so during-update does not apply.");
        }
    }

    public string Design { get; }

    public int Width { get; }

    public abstract int Ports { get; }

    public long Cycle { get; private set; }

    /// <summary>The options, with the defaults filled in.</summary>
    public abstract TcamOptions Options { get; }

    public abstract Resources Resources { get; }

    public abstract Circuit Circuit { get; }

    /// <summary>The rules, first match first.</summary>
    public IReadOnlyList<NumberedRule> Rules => _rules;

    public bool IsUpdating => Cycle < _readyFrom;

    /// <summary>The worst latency so far, and the cycles of one write.</summary>
    public TcamTiming Timing =>
        new(Options.SearchLatency ?? Math.Max(1, _latencies.Worst), WriteCycles, DuringUpdate.Stall) { MultiMatch = Options.MultiMatch };

    public Activity Activity => AddActivity(_latencies.AddActivity(Activity.Empty
        .With(Counters.Searches, _lookups).With(Counters.Hits, _hits).WithRatio("searchesPerCycle", _lookups, Cycle))
        .With(Counters.Writes, _writes).WithRatio("meanWrites", _writes, _updates).WithLevel("worstWrites", _worstWrites));

    /// <summary>The lookups that have been accepted and not answered.</summary>
    protected long InFlight => _lookups - _latencies.Count;

    /// <summary>How many keys the design can take in this cycle.</summary>
    protected abstract int SearchesReady { get; }

    /// <summary>Whether the memories may change in this cycle.</summary>
    protected virtual bool CanWrite => true;

    protected abstract int WriteCycles { get; }

    public ClassifierOutputs Tick(scoped in ClassifierInputs inputs)
    {
        foreach (SearchKey key in inputs.Keys)
        {
            CheckKey(key);
        }

        bool updateReady = !IsUpdating && CanWrite;
        int ready = IsUpdating || inputs.Update is not null ? 0 : SearchesReady, accepted = Math.Min(ready, inputs.Keys.Length);
        if (updateReady && inputs.Update is { } update)
        {
            Accept(update);
        }

        _results.Clear();
        _lookups += accepted;
        Step(inputs.Keys[..accepted], inputs.Tag);
        Cycle++;
        return new() { SearchesReady = ready, UpdateReady = updateReady, Results = CollectionsMarshal.AsSpan(_results) };
    }

    public ClassifierResult Search(SearchKey key)
    {
        CheckKey(key);
        FinishUpdate();
        Tick(new() { Keys = [key] });
        while (_results.Count == 0)
        {
            Tick(default);
        }

        return _results[0];
    }

    public long Apply(RuleUpdate update)
    {
        ArgumentNullException.ThrowIfNull(update);
        FinishUpdate();
        Tick(new() { Update = update });
        return 1 + SkipQuietCycles();
    }

    /// <summary>Passes what is left of an update, unless a lookup is in flight, and returns the number of those cycles.</summary>
    public long SkipQuietCycles()
    {
        long skipped = InFlight > 0 ? 0 : Math.Max(0, _readyFrom - Cycle);
        Cycle += skipped;
        return skipped;
    }

    /// <summary>Runs a cycle in which these keys are accepted. They are good only during the call.</summary>
    protected abstract void Step(ReadOnlySpan<SearchKey> keys, long firstTag);

    /// <summary>Changes the memories and returns the number of writes, or throws and changes nothing.</summary>
    /// <param name="rules">The rules after the change.</param>
    /// <param name="position">Where in the list it happens.</param>
    /// <param name="change">What happens there.</param>
    /// <param name="rule">The rule that comes, goes or is rewritten.</param>
    protected abstract long Write(IReadOnlyList<NumberedRule> rules, int position, RuleChange change, NumberedRule rule);

    protected abstract Activity AddActivity(Activity activity);

    /// <summary>Shows a result in this cycle. A miss is rule −1, and all the matches of a key are shown together.</summary>
    protected void Show(long tag, long accepted, int rule, bool isLast = true)
    {
        _results.Add(new() { Tag = tag, Rule = rule < 0 ? null : rule, IsLast = isLast });
        if (isLast)
        {
            _hits += rule < 0 ? 0 : 1;
            _latencies.Add((int)(Cycle - accepted));
        }
    }

    private void Accept(RuleUpdate update)
    {
        bool isInsert = update.Change == RuleChange.Insert;
        if (isInsert && _rules.Exists(rule => rule.Number == update.Number))
        {
            throw new DesignException($"{Design} already has a rule {update.Number}.");
        }

        int position = !isInsert ? PositionOf(update.Number) : update.Before is { } before ? PositionOf(before) : _rules.Count;
        NumberedRule changed = isInsert ? new(update.Number, update.Rule, WordsOf(update)) : _rules[position];
        List<NumberedRule> rules = update.Change switch
        {
            RuleChange.Insert => [.. _rules[..position], changed, .. _rules[position..]],
            RuleChange.Delete => [.. _rules[..position], .. _rules[(position + 1)..]],
            _ => _rules,
        };
        long writes = Write(rules, position, update.Change, changed);
        (_rules, _updates, _writes, _worstWrites) = (rules, _updates + 1, _writes + writes, Math.Max(_worstWrites, writes));
        _readyFrom = Cycle + Math.Max(1, writes * WriteCycles);
    }

    private int PositionOf(int number) =>
        _rules.FindIndex(rule => rule.Number == number) is >= 0 and int position ? position : throw new DesignException($"{Design} has no rule {number}.");

    private TernaryWord[] WordsOf(RuleUpdate update)
    {
        if (update.Word is { } word)
        {
            return word.Width == Width ? [word] : throw new DesignException($"{Design} holds words of {Width} digits, not {word.Width}.");
        }

        try
        {
            IpFamily family = _family ?? throw new DesignException($"{Design} holds a table of words, so it cannot take a rule.");
            return NumberedRule.Of(new RuleTable([update.Rule!], family, $"rule {update.Number}"))[0].Words;
        }
        catch (InputException fault)
        {
            throw new DesignException($"{Design} cannot take {fault.Message}");
        }
    }

    private void CheckKey(SearchKey key)
    {
        if (key.Shape != Width)
        {
            throw new DesignException($"{Design} takes keys of {Width} bits, with no x.");
        }
    }

    private void FinishUpdate()
    {
        if (InFlight > 0)
        {
            throw new InvalidOperationException("A lookup that Tick started is still in flight. Tick until its result is out.");
        }

        SkipQuietCycles();
    }
}
