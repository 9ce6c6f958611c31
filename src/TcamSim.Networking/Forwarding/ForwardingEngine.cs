using TcamSim.Costs;
using TcamSim.Inspection;
using TcamSim.Runs;

namespace TcamSim.Networking;

/// <summary>What all engines share, with a cache or without: the checks at the ports, the shortcuts and the counts.</summary>
internal abstract class ForwardingEngine(ControlPlane routes, DataPlane table) : IForwardingEngine
{
    private long _lookups, _results, _hits, _latency, _worstSearched, _worstWrites, _worstMoves;

    public string Design => routes.Design;

    public IpFamily Family { get; } = routes.Trie.Family;

    public int Capacity => routes.Capacity;

    public long Cycle { get; private set; }

    public virtual CacheSummary? Cache => null;

    public ControlPlane Routes => routes;

    public DataPlane Table => table;

    /// <summary>The greatest latency so far.</summary>
    public int WorstLatency { get; private set; }

    /// <summary>Whether an update was accepted and is not complete.</summary>
    public abstract bool IsUpdating { get; }

    /// <summary>The inner signals, as they were in the cycle that has just run.</summary>
    public abstract IEnumerable<Signal> Signals { get; }

    public Resources Resources
    {
        get
        {
            table.Settle();
            return table.Hardware.Resources;
        }
    }

    public Activity Activity
    {
        get
        {
            table.Settle();
            Hardware hardware = table.Hardware;
            Activity shared = Activity.Empty
                .With(Counters.Searches, _lookups).With(Counters.Hits, _hits).WithLevel("storedEntries", table.Entries)
                .WithRatio("meanEntriesSearched", hardware.Searched, _lookups).WithLevel("worstEntriesSearched", _worstSearched)
                .WithRatio("meanMemoryAccesses", hardware.Accesses, _lookups).WithRatio("meanLatency", _latency, _results)
                .With(Counters.Writes, hardware.Writes).WithRatio("meanWrites", hardware.Writes, routes.Updates).WithLevel("worstWrites", _worstWrites)
                .With("moves", hardware.Moves).WithRatio("meanMoves", hardware.Moves, routes.Updates).WithLevel("worstMoves", _worstMoves);
            return hardware.AddActivity(table.AddActivity(AddActivity(routes.AddActivity(shared))));
        }
    }

    public ForwardingOutputs Tick(in ForwardingInputs inputs)
    {
        if (inputs.Key is { } key && key.Shape != Family.Bits())
        {
            throw new DesignException($"{Design} looks up {Family.Name()} addresses: {Family.Bits()} bits, with no x.");
        }

        bool updateReady = TakesUpdates;
        if (updateReady && inputs.Update is { } update)
        {
            Accept(update);
        }

        (bool searchReady, ForwardingResult? result) = Step(inputs);
        _lookups += searchReady && inputs.Key is not null ? 1 : 0;
        Cycle++;
        return new() { SearchReady = searchReady, UpdateReady = updateReady, Result = result };
    }

    public ForwardingResult Search(SearchKey key)
    {
        CheckDrained();
        for (ForwardingInputs offer = new() { Key = key }; ; SkipQuietCycles(offer.Key is not null))
        {
            ForwardingOutputs outputs = Tick(offer);
            offer = outputs.SearchReady ? default : offer;
            if (outputs.Result is { } result)
            {
                return result;
            }
        }
    }

    public void Announce(Route route) => Apply(new(route, IsWithdrawal: false));

    public void Withdraw(IpPrefix prefix) => Apply(new(new(prefix, null), IsWithdrawal: true));

    /// <summary>Passes the cycles before the next in which anything can happen, and returns their number.</summary>
    /// <param name="searchWaits">Whether a lookup is being offered, which ends the wait as soon as it can be accepted.</param>
    /// <param name="limit">A cycle not to pass.</param>
    public long SkipQuietCycles(bool searchWaits, long limit = long.MaxValue)
    {
        long next = NextEvent(searchWaits), skipped = next == long.MaxValue ? 0 : Math.Max(0, Math.Min(next, limit) - Cycle);
        Cycle += skipped;
        return skipped;
    }

    /// <summary>Whether the update port is ready in the cycle that is about to run.</summary>
    protected virtual bool TakesUpdates => !IsUpdating;

    /// <summary>Starts on a change that <see cref="Routes"/> already has, before the cycle's <see cref="Step"/>.</summary>
    protected abstract void Change(IpPrefix prefix, int before, int after);

    /// <summary>The rest of a cycle.</summary>
    protected abstract (bool SearchReady, ForwardingResult? Result) Step(in ForwardingInputs inputs);

    /// <summary>The next cycle in which anything can happen; the greatest number if there is none.</summary>
    protected abstract long NextEvent(bool searchWaits);

    protected virtual Activity AddActivity(Activity activity) => activity;

    /// <summary>Counts a lookup's result, in the cycle that shows it.</summary>
    protected ForwardingResult Show(long tag, int nextHop, long accepted, long entriesSearched)
    {
        (_results, _hits, _latency) = (_results + 1, _hits + Math.Sign(nextHop), _latency + Cycle - accepted);
        (_worstSearched, WorstLatency) = (Math.Max(_worstSearched, entriesSearched), (int)Math.Clamp(Cycle - accepted, WorstLatency, int.MaxValue));
        return new() { Tag = tag, Answer = routes.Answer(nextHop) };
    }

    private void Accept(RouteUpdate update)
    {
        routes.Check(update);
        (long writes, long moves) = (table.Hardware.Writes, table.Hardware.Moves);
        if (routes.Apply(update) is var (before, after) && before != after)
        {
            Change(update.Route.Prefix, before, after);
            (_worstWrites, _worstMoves) = (Math.Max(_worstWrites, table.Hardware.Writes - writes), Math.Max(_worstMoves, table.Hardware.Moves - moves));
        }
    }

    private void Apply(RouteUpdate update)
    {
        CheckDrained();
        routes.Check(update);
        for (ForwardingInputs offer = new() { Update = update }; offer.Update is not null || IsUpdating;)
        {
            offer = Tick(offer).UpdateReady ? default : offer;
            _ = IsUpdating ? SkipQuietCycles(searchWaits: false) : 0;
        }
    }

    private void CheckDrained()
    {
        if (_results < _lookups)
        {
            throw new InvalidOperationException("A lookup that Tick started is still in flight. Tick until its result is out.");
        }
    }
}
