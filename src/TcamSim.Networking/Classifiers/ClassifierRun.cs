using TcamSim.Catalogue;
using TcamSim.Runs;

namespace TcamSim.Networking;

/// <summary>Runs a workload on a classifier. Its updates rewrite the rules in turn, so the right answers never change.</summary>
internal sealed class ClassifierRun : TaggedRun<Queue<int>?>
{
    private readonly Table _table;
    private readonly Func<Classifier> _build;
    private readonly int[] _addressOfRule;
    private readonly string?[] _answers;
    private Classifier _classifier = null!;
    private RuleUpdate? _update;

    public ClassifierRun(string design, RunRequest request, Func<Table, Classifier> build)
        : base(request)
    {
        Workload workload = request.Workload;
        if (workload.Keys is null || request.RunOptions.Observe is not null || workload.Updates is not null)
        {
            throw new DesignException(workload.Updates is null
                ? $"{design} is a classifier, which takes no script and has no waveform."
                : $"{design} is a classifier, and cannot follow route updates. Try the design duos.");
        }

        workload.CheckFits(request.Depth ?? workload.Depth, request.Width ?? workload.Width);
        (Design, _table, _build) = (design, workload.Table!, () => build(workload.Table!));
        (_addressOfRule, _answers) = (new int[_table.RuleCount], new string?[_table.RuleCount]);
        foreach (int address in Enumerable.Range(0, _table.Depth).Where(address => _table[address] is not null))
        {
            _addressOfRule[_table.RuleAt(address)] = address;
        }
    }

    protected override string Design { get; }

    protected override long Cycle => _classifier.Cycle;

    protected override int Ports => _classifier.Ports;

    protected override bool IsUpdating => _classifier.IsUpdating;

    protected override bool HasUpdate => true;

    protected override void Load() => _classifier = _build();

    protected override int TickSearches(ReadOnlySpan<SearchKey> keys, long firstTag) =>
        Math.Min(keys.Length, Tick(new() { Keys = keys, Tag = firstTag }).SearchesReady);

    protected override bool TickUpdate()
    {
        _update ??= RuleUpdate.Rewrite(_classifier.Rules[(int)(Updates % _classifier.Rules.Count)].Number);
        bool isAccepted = Tick(new() { Update = _update }).UpdateReady;
        _update = isAccepted ? null : _update;
        return isAccepted;
    }

    protected override long SkipQuietCycles(bool searchWaits) => _classifier.SkipQuietCycles();

    /// <summary>The matching rules, by trying the table's words one after another.</summary>
    protected override Queue<int>? Expect(SearchKey key)
    {
        if (!Request.RunOptions.Verify)
        {
            return null;
        }

        Queue<int> matches = [];
        int most = Request.Options.MultiMatch == MultiMatch.All ? int.MaxValue : 1;
        for (int address = 0, last = -1; address < _table.Depth && matches.Count < most; address++)
        {
            if (_table[address]?.Matches(key) == true && _table.RuleAt(address) != last)
            {
                matches.Enqueue(last = _table.RuleAt(address));
            }
        }

        return matches;
    }

    protected override RunSummary Describe() => new(
        Design, Request.Depth ?? _table.Depth, _table.Width, _classifier.Options, _classifier.Timing, _classifier.Resources, _classifier.Circuit)
    { Activity = _classifier.Activity };

    private ClassifierOutputs Tick(scoped in ClassifierInputs inputs)
    {
        ClassifierOutputs outputs = _classifier.Tick(inputs);
        foreach (ClassifierResult result in outputs.Results)
        {
            string? answer = Answer(result.Rule);
            if (Expected(result.Tag) is { } matches)
            {
                int? expected = matches.TryDequeue(out int rule) ? rule : null;
                if (result.Rule != expected || result.IsLast != (matches.Count == 0))
                {
                    CountMismatch(result.Tag, answer, result.Rule == expected ? $"{Answer(expected)} with {matches.Count} more" : Answer(expected));
                }
            }

            Complete(result.Tag, answer, answer, result.IsLast);
        }

        return outputs;
    }

    private string? Answer(int? rule) => rule is { } number ? _answers[number] ??= _table.AnswerAt(_addressOfRule[number]) : null;
}
