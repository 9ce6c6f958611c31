using System.Diagnostics;
using TcamSim.Catalogue;
using TcamSim.Costs;
using TcamSim.Runs;

namespace TcamSim.Networking;

/// <summary>Runs a workload of routes on an engine, as <see cref="Simulation"/> does on a TCAM.</summary>
internal sealed class EngineRun
{
    private readonly RunRequest _request;
    private readonly RouteTable _table;
    private readonly IReadOnlyList<RouteUpdate> _updates;
    private readonly ForwardingEngine _engine;
    private readonly RouteReference? _reference;
    private readonly double _loadSeconds;
    private readonly Queue<(long Accepted, string? Before, string? After)> _inFlight = new();
    private readonly List<ResultRow> _rows = [];
    private readonly Stopwatch _clock = new();
    private long _searches, _hits, _stalls, _updatesMade, _lastResult, _mismatches;
    private string? _firstMismatch;

    public EngineRun(string design, RunRequest request, Func<EngineSetup, ForwardingEngine> build)
    {
        Workload workload = request.Workload;
        (_request, _updates) = (request, (workload.Updates as RouteUpdates)?.Updates ?? []);
        _table = workload is { Table: RouteTable routes, Keys: not null } && request.RunOptions.Observe is null ? routes : throw new DesignException(workload.Table is RouteTable
            ? $"{design} is a forwarding engine, which takes no script and has no waveform."
            : $"{design} is a forwarding engine, and needs a table of routes.");
        if (workload.UpdateEvery > 0 && workload.Updates is null)
        {
            throw new DesignException($"{design} writes nothing for a route that is only rewritten, so an update load needs updates (--updates).");
        }

        workload.CheckFits(request.Depth ?? workload.Depth, request.Width ?? workload.Width);

        // Without a depth, the TCAM is 99% full at most, as in Mishra and Sahni's experiments.
        int capacity = request.Depth ?? (workload.Depth + (_updates.Count > 0 ? workload.Depth / 99 : 0));
        int newNextHops = _updates.Where(update => !update.IsWithdrawal).DistinctBy(update => (object?)update.Route.NextHop ?? update.Route.Prefix).Count();
        long started = Stopwatch.GetTimestamp();
        _engine = build(new(design, _table, capacity, newNextHops, request.Catalogue));
        _loadSeconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        _reference = request.RunOptions.Verify || (workload.UpdateEvery > 0 && _updates.Count > 0) ? new(_table) : null;
    }

    public RunSummary Run()
    {
        using IKeyReader keys = _request.Workload.Keys!.Open();
        long every = _request.Workload.UpdateEvery;
        _clock.Start();
        while (every == 0 && _updatesMade < _updates.Count)
        {
            _request.Cancellation.ThrowIfCancellationRequested();
            OfferUpdate();
        }

        Wait(() => _engine.IsUpdating);
        var chunk = new KeyChunk(_table.Width);
        do
        {
            Report(keys.Progress, chunk, keys);
            for (int i = 0; i < chunk.Count; i++)
            {
                Offer(new() { Address = chunk[i], Tag = chunk.IndexOf(i) }, chunk.LineOf(i));
                if (every > 0 && _searches % every == 0)
                {
                    OfferUpdate();
                }
            }
        }
        while (chunk.IsFull);

        Wait(() => _inFlight.Count > 0 || _engine.IsUpdating);
        Report(1);
        return Summary();
    }

    private RunSummary Summary()
    {
        (Hardware hardware, Resources resources) = (_engine.Hardware, _engine.Resources);
        Circuit circuit = hardware.Largest is { } tcam ? Circuit.Of(tcam) : new(1, 1) { LineCells = 1 };
        TcamTiming timing = hardware.Timing with { SearchLatency = Math.Max(1, _engine.WorstLatency), LongestMatch = true };
        return new(_engine.Design, _engine.Capacity, _table.Width, _engine.Options, timing, resources,
            circuit with { Rows = hardware.Largest?.Depth ?? (int)_engine.Entries, MatchLines = hardware.Rows, IsEngine = true, ReadCycles = timing.SearchLatency - hardware.Timing.SearchLatency + circuit.ReadCycles })
        {
            Rules = _table.RuleCount,
            Entries = _table.Entries,
            Searches = _searches,
            Hits = _hits,
            Updates = _updatesMade,
            Cycles = _searches > 0 ? _lastResult + 1 : _engine.Cycle,
            StallCycles = _stalls,
            Mismatches = _request.RunOptions.Verify ? _mismatches : null,
            FirstMismatch = _request.RunOptions.Verify ? _firstMismatch : null,
            Activity = _engine.Activity,
            Host = new() { LoadSeconds = _loadSeconds, SimulationSeconds = _clock.Elapsed.TotalSeconds },
        };
    }

    /// <summary>Hands out the results so far and reads more keys, off the clock.</summary>
    private void Report(double? done, KeyChunk? chunk = null, IKeyReader? keys = null)
    {
        _clock.Stop();
        _request.Cancellation.ThrowIfCancellationRequested();
        _rows.ForEach(row => _request.RunOptions.OnResult!(row));
        _rows.Clear();
        _request.RunOptions.OnProgress?.Invoke(_searches, done);
        if (chunk is not null)
        {
            chunk.Clear();
            keys!.Fill(chunk);
            _clock.Start();
        }
    }

    private void OfferUpdate()
    {
        if (_updatesMade < _updates.Count)
        {
            Offer(new() { Update = _updates[(int)_updatesMade] }, 0);
        }
    }

    private void Offer(ForwardingInputs offer, long line)
    {
        if (offer.Address is { IsMasked: true })
        {
            throw new InputException(_request.Workload.Keys!.Name, line, $"{_engine.Design} looks up addresses, which have no x.", new DesignException("A key is masked."));
        }

        for (bool isUpdating = _engine.IsUpdating; !Tick(offer, isUpdating); isUpdating = _engine.IsUpdating)
        {
            long skipped = offer.Address is not null || _engine.IsUpdating ? _engine.SkipQuietCycles(lookupWaits: offer.Address is not null) : 0;
            _stalls += offer.Address is null ? 0 : 1 + skipped;
        }
    }

    private void Wait(Func<bool> goesOn)
    {
        for (; goesOn(); _engine.SkipQuietCycles(lookupWaits: false))
        {
            Tick(default, false);
        }
    }

    /// <summary>Runs a cycle, and returns whether it accepted the offer.</summary>
    private bool Tick(in ForwardingInputs offer, bool isUpdating)
    {
        long cycle = _engine.Cycle;
        ForwardingOutputs outputs = _engine.Tick(offer);
        if (offer.Address is { } address && outputs.LookupReady)
        {
            _searches++;
            _inFlight.Enqueue((cycle, _reference?.Find(address, beforeLastUpdate: isUpdating), _reference?.Find(address, beforeLastUpdate: false)));
        }

        if (offer.Update is { } update && outputs.UpdateReady)
        {
            _updatesMade++;
            _reference?.Apply(update);
        }

        if (outputs.Result is { } result)
        {
            Receive(result, cycle);
        }

        return offer.Address is null ? outputs.UpdateReady : outputs.LookupReady;
    }

    private void Receive(LookupResult result, long cycle)
    {
        (long accepted, string? before, string? after) = _inFlight.Dequeue();
        bool isRight = _reference is not null && (result.Answer == before || result.Answer == after);
        (_hits, _lastResult) = (_hits + (result.Answer is null ? 0 : 1), cycle);
        if (_reference is not null && !isRight)
        {
            _mismatches++;
            _firstMismatch ??= $"For key {result.Tag} the engine answered {result.Answer ?? "a miss"}, and the reference {after ?? "a miss"}.";
        }

        if (_request.RunOptions.OnResult is not null)
        {
            // Beside an update either answer is right, so comparisons take the later one for both.
            _rows.Add(new() { Index = result.Tag, Accepted = accepted, Completed = cycle, Result = new(-1), Answer = result.Answer, UnhiddenAnswer = isRight ? after : result.Answer });
        }
    }
}

/// <summary>Longest match by trying every length in a dictionary, with the last update undone on request. It shares nothing with the engines.</summary>
internal sealed class RouteReference(RouteTable table)
{
    private readonly Dictionary<IpPrefix, Route> _routes = table.Routes.ToDictionary(route => route.Prefix);
    private (IpPrefix Prefix, Route? Route)? _undo;

    public void Apply(RouteUpdate update)
    {
        IpPrefix prefix = update.Route.Prefix;
        _undo = (prefix, _routes.Remove(prefix, out Route old) ? old : null);
        if (!update.IsWithdrawal)
        {
            _routes[prefix] = update.Route;
        }
    }

    public string? Find(SearchKey key, bool beforeLastUpdate)
    {
        UInt128 address = key.Width == 32 ? key.GetValue(0, 32) : new UInt128(key.GetValue(0, 64), key.GetValue(64, 64));
        for (int length = key.Width; length >= 0; length--)
        {
            var prefix = new IpPrefix(table.Family, address, length);
            if ((beforeLastUpdate && _undo?.Prefix == prefix ? _undo.Value.Route : _routes.TryGetValue(prefix, out Route route) ? route : null) is { } found)
            {
                return found.Answer;
            }
        }

        return null;
    }
}
