using TcamSim.Inspection;

namespace TcamSim.Networking;

/// <summary>An engine with no cache: every lookup goes to the data plane, and results come in order.</summary>
/// <remarks>
/// As in <see cref="TcamDevice"/>, a lookup reads all of its parts in the cycle that accepts it, and its result is then delayed. An update
/// is planned when it is accepted, and its writes are made one after another, each taking its part's cycles.
/// </remarks>
internal sealed class DirectEngine(ControlPlane routes, DataPlane table) : ForwardingEngine(routes, table)
{
    private readonly Queue<(long Due, long Tag, int NextHop, long Accepted, long Searched)> _inFlight = new();
    private long _writeReadyFrom, _lookupReadyFrom, _lastResult;

    public override bool IsUpdating => Table.Hardware.Steps.Count > 0 || Cycle < _writeReadyFrom;

    public override IEnumerable<Signal> Signals =>
    [
        new("lookups_in_flight", 32, () => _inFlight.Count),
        Signal.Bit("writing", () => Cycle <= _writeReadyFrom),
        new("writes_waiting", 32, () => Table.Hardware.Steps.Count),
    ];

    protected override void Change(IpPrefix prefix, int before, int after) => Table.Change(prefix, before, after);

    protected override (bool SearchReady, ForwardingResult? Result) Step(in ForwardingInputs inputs)
    {
        // Whether a write starts in this cycle decides the lookup's ready, but the lookup reads the parts before it.
        Step? step = Cycle >= _writeReadyFrom && Table.Hardware.Steps.TryDequeue(out Step next) ? next : null;
        bool searchReady = Cycle >= _lookupReadyFrom && step is null or { DuringUpdate: DuringUpdate.Hide };
        if (searchReady && inputs.Key is { } address)
        {
            Launch(address, inputs.Tag);
        }

        if (step is { } write)
        {
            write.Apply();
            _writeReadyFrom = Cycle + write.Cycles;
            _lookupReadyFrom = Math.Max(_lookupReadyFrom, write.DuringUpdate == DuringUpdate.Stall ? _writeReadyFrom : 0);
        }

        if (_inFlight.Count == 0 || _inFlight.Peek().Due > Cycle)
        {
            return (searchReady, null);
        }

        (_, long tag, int nextHop, long accepted, long searched) = _inFlight.Dequeue();
        return (searchReady, Show(tag, nextHop, accepted, searched));
    }

    protected override long NextEvent(bool searchWaits)
    {
        long next = Math.Min(IsUpdating ? _writeReadyFrom : long.MaxValue, _inFlight.Count > 0 ? _inFlight.Peek().Due : long.MaxValue);
        return searchWaits ? Math.Min(next, _lookupReadyFrom) : next;
    }

    private void Launch(SearchKey address, long tag)
    {
        Table.Settle();
        Table.WriteCyclesLeft = Math.Max(0, _writeReadyFrom - Cycle);
        long before = Table.Hardware.Searched;
        (int nextHop, long latency, int busy) = Table.Search(address);
        (_lastResult, _lookupReadyFrom) = (Math.Max(_lastResult + 1, Cycle + latency), Cycle + busy);
        _inFlight.Enqueue((_lastResult, tag, nextHop, Cycle, Table.Hardware.Searched - before));
    }
}
