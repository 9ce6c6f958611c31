using TcamSim.Catalogue;
using TcamSim.Costs;

namespace TcamSim.Networking;

/// <summary>What an engine is built from.</summary>
internal sealed record EngineSetup(string Design, RouteTable Table, int Capacity, int NewNextHops, DesignCatalogue Catalogue);

/// <summary>The base of every engine. It keeps the ports and the counts; an engine says how its parts are searched and changed.</summary>
/// <remarks>
/// As in <see cref="TcamDevice"/>, a lookup reads all of its parts in the cycle that accepts it, and its result is then delayed. An update
/// is planned when it is accepted, and its writes are made one after another, each taking its part's cycles.
/// </remarks>
internal abstract class ForwardingEngine : IForwardingEngine
{
    private readonly NextHopTable _nextHops = new();
    private readonly Queue<(long Cycle, LookupResult Result)> _inFlight = new();
    private long _writeReadyFrom, _lookupReadyFrom, _lastResult;
    private long _lookups, _hits, _latency, _worstSearched, _updates, _worstWrites, _worstMoves, _unchanged, _absent;

    protected ForwardingEngine(EngineSetup setup, EngineOptions options, bool isDualPorted, bool isV4Only = false)
    {
        (Design, Family, Capacity) = (setup.Design, setup.Table.Family, setup.Capacity);
        OptionBinder.Validate(Design, options);
        if (options.Priority != Priority.Lowest || options.MultiMatch != MultiMatch.First || (isV4Only && Family != IpFamily.V4))
        {
            throw new DesignException(isV4Only && Family != IpFamily.V4
                ? $"{Design} is built on the lengths of IPv4 prefixes, and cannot hold IPv6. Try the design iduow."
                : $"{Design} gives the longest match, so priority and multi-match do not apply.");
        }

        Hardware = new(Design, Family, options, setup.Catalogue, isDualPorted) { IsLoading = true };
        Trie = new(Family);
        foreach (Route route in setup.Table.Routes)
        {
            Trie[route.Prefix] = _nextHops.Add(route);
        }

        HopBits = options.NextHopBits ?? Math.Max(10, Whole.BitsFor(_nextHops.Count + 1L + setup.NewNextHops));
        Options = options with { NextHopBits = HopBits };
        if (_nextHops.Count >> HopBits != 0)
        {
            throw new DesignException($"{Design}: the table has {_nextHops.Count} different answers, too many for next-hop-bits={HopBits}.");
        }
    }

    public string Design { get; }

    public IpFamily Family { get; }

    public int Capacity { get; }

    public long Cycle { get; private set; }

    public EngineOptions Options { get; protected set; }

    public Hardware Hardware { get; }

    /// <summary>The greatest latency so far.</summary>
    public int WorstLatency { get; private set; }

    public bool IsUpdating => Hardware.Steps.Count > 0 || Cycle < _writeReadyFrom;

    /// <summary>The entries that the data plane holds.</summary>
    public virtual long Entries => Hardware.Entries;

    public Resources Resources
    {
        get
        {
            Settle();
            return Hardware.Resources;
        }
    }

    public Activity Activity
    {
        get
        {
            Settle();
            return Hardware.AddActivity(AddActivity(Activity.Empty
                .With(Counters.Searches, _lookups).With(Counters.Hits, _hits).WithLevel("storedEntries", Entries)
                .WithRatio("meanEntriesSearched", Hardware.Searched, _lookups).WithLevel("worstEntriesSearched", _worstSearched)
                .WithRatio("meanLatency", _latency, _lookups)
                .With(Counters.Writes, Hardware.Writes).WithRatio("meanWrites", Hardware.Writes, _updates).WithLevel("worstWrites", _worstWrites)
                .With("moves", Hardware.Moves).WithRatio("meanMoves", Hardware.Moves, _updates).WithLevel("worstMoves", _worstMoves)
                .With("unchangedAnnouncements", _unchanged).With("absentWithdrawals", _absent)));
        }
    }

    /// <summary>The routes, as numbers of next hops.</summary>
    protected PrefixTrie Trie { get; }

    protected int HopBits { get; }

    /// <summary>The cycles of a TCAM search and the SRAM read behind it.</summary>
    protected int StageCycles => Hardware.Timing.SearchLatency + 1;

    /// <summary>The cycles left of the write in progress.</summary>
    protected long WriteCyclesLeft => Math.Max(0, _writeReadyFrom - Cycle);

    public ForwardingOutputs Tick(in ForwardingInputs inputs)
    {
        if (inputs.Address is { } key && key.Shape != Family.Bits())
        {
            throw new DesignException($"{Design} looks up {Family.Name()} addresses: {Family.Bits()} bits, with no x.");
        }

        bool updateReady = !IsUpdating, lookupReady = Cycle >= _lookupReadyFrom;
        RouteUpdate? update = updateReady ? inputs.Update : null;
        CheckUpdate(update);

        // Whether a write starts in this cycle decides the lookup's ready, but the lookup reads the parts before it.
        if (update is { } accepted)
        {
            Plan(accepted);
        }

        Step? step = Cycle >= _writeReadyFrom && Hardware.Steps.TryDequeue(out Step next) ? next : null;
        lookupReady &= step is null or { DuringUpdate: DuringUpdate.Hide };
        if (lookupReady && inputs.Address is { } address)
        {
            Launch(address, inputs.Tag);
        }

        if (step is { } write)
        {
            Start(write);
        }

        bool isShown = _inFlight.TryPeek(out (long Cycle, LookupResult Result) first) && first.Cycle == Cycle;
        Cycle++;
        return new() { LookupReady = lookupReady, UpdateReady = updateReady, Result = isShown ? _inFlight.Dequeue().Result : null };
    }

    public LookupResult Lookup(SearchKey address)
    {
        CheckDrained();
        for (ForwardingInputs offer = new() { Address = address }; ; SkipQuietCycles(offer.Address is not null))
        {
            ForwardingOutputs outputs = Tick(offer);
            offer = outputs.LookupReady ? default : offer;
            if (outputs.Result is { } result)
            {
                return result;
            }
        }
    }

    public void Announce(Route route) => Apply(new(route, IsWithdrawal: false));

    public void Withdraw(IpPrefix prefix) => Apply(new(new(prefix, null), IsWithdrawal: true));

    /// <summary>Passes the cycles before the next in which anything can happen, and returns their number.</summary>
    /// <param name="lookupWaits">Whether a lookup is being offered, which ends the wait as soon as it can be accepted.</param>
    public long SkipQuietCycles(bool lookupWaits)
    {
        long next = Math.Min(IsUpdating ? _writeReadyFrom : long.MaxValue, _inFlight.Count > 0 ? _inFlight.Peek().Cycle : long.MaxValue);
        next = lookupWaits ? Math.Min(next, _lookupReadyFrom) : next;
        long skipped = next == long.MaxValue ? 0 : Math.Max(0, next - Cycle);
        Cycle += skipped;
        return skipped;
    }

    /// <summary>Searches the parts. The next hop is 0 on a miss, and the lookup port is busy for <c>Busy</c> cycles.</summary>
    protected abstract (int NextHop, long Latency, int Busy) Search(SearchKey address);

    /// <summary>Plans the writes for a change that <see cref="Trie"/> already has. A next hop of 0 stands for no route.</summary>
    protected abstract void Change(IpPrefix prefix, int before, int after);

    protected virtual Activity AddActivity(Activity activity) => activity;

    /// <summary>Brings parts up to date that the host had left stale while nothing looked at them.</summary>
    protected virtual void Settle()
    {
    }

    private void Launch(SearchKey address, long tag)
    {
        Settle();
        long before = Hardware.Searched;
        (int nextHop, long latency, int busy) = Search(address);
        _lastResult = Math.Max(_lastResult + 1, Cycle + latency);
        _inFlight.Enqueue((_lastResult, new() { Tag = tag, Answer = _nextHops.Answer(nextHop) }));
        (_lookups, _hits, _latency, _lookupReadyFrom) = (_lookups + 1, _hits + Math.Sign(nextHop), _latency + _lastResult - Cycle, Cycle + busy);
        (_worstSearched, WorstLatency) = (Math.Max(_worstSearched, Hardware.Searched - before), (int)Math.Clamp(_lastResult - Cycle, WorstLatency, int.MaxValue));
    }

    private void Start(Step write)
    {
        write.Apply();
        _writeReadyFrom = Cycle + write.Cycles;
        _lookupReadyFrom = Math.Max(_lookupReadyFrom, write.DuringUpdate == DuringUpdate.Stall ? _writeReadyFrom : 0);
    }

    private void Plan(RouteUpdate update)
    {
        IpPrefix prefix = update.Route.Prefix;
        (int before, int after, long writes, long moves) = (Trie[prefix], update.IsWithdrawal ? 0 : _nextHops.Add(update.Route), Hardware.Writes, Hardware.Moves);
        _updates++;
        if (before == after)
        {
            _ = update.IsWithdrawal ? _absent++ : _unchanged++;
            return;
        }

        Trie[prefix] = after;
        Change(prefix, before, after);
        (_worstWrites, _worstMoves) = (Math.Max(_worstWrites, Hardware.Writes - writes), Math.Max(_worstMoves, Hardware.Moves - moves));
    }

    private void Apply(RouteUpdate update)
    {
        CheckDrained();
        CheckUpdate(update);
        for (ForwardingInputs offer = new() { Update = update }; offer.Update is not null || IsUpdating; SkipQuietCycles(lookupWaits: false))
        {
            offer = Tick(offer).UpdateReady ? default : offer;
        }
    }

    private void CheckUpdate(RouteUpdate? update)
    {
        string? refusal = update is not (var route, var isWithdrawal) ? null
            : route.Prefix.Family != Family ? $"holds {Family.Name()} routes, so it cannot take {route.Prefix}"
            : isWithdrawal ? null
            : Trie.Count >= Capacity && Trie[route.Prefix] == 0 ? $"is full, with {Capacity} routes, so it cannot take {route.Prefix}"
            : _nextHops.Find(route) == 0 && (_nextHops.Count + 1) >> HopBits != 0 ? $"has no number left for the next hop of {route.Prefix}; raise next-hop-bits"
            : null;
        if (refusal is not null)
        {
            throw new DesignException($"{Design} {refusal}.");
        }
    }

    private void CheckDrained()
    {
        if (_inFlight.Count > 0)
        {
            throw new InvalidOperationException("A lookup that Tick started is still in flight. Tick until its result is out.");
        }
    }
}
