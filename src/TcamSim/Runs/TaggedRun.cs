using System.Diagnostics;
using TcamSim.Catalogue;

namespace TcamSim.Runs;

/// <summary>
/// Runs a workload's keys on a device that tags its results and whose latency varies, as <see cref="Simulation"/> does on a TCAM. It offers
/// the keys and the updates, puts the results back in the order of the keys, and keeps the totals; a subclass ticks its device.
/// </summary>
/// <remarks>Tags count the accepted keys from 0. No result may come in the cycle that accepts its key.</remarks>
/// <typeparam name="TExpected">What the subclass notes when a key is accepted, to check its result against.</typeparam>
internal abstract class TaggedRun<TExpected>(RunRequest request)
{
    private readonly Stopwatch _clock = new();
    private readonly List<ResultRow> _rows = [];

    // The searches from tag _retired on, at their tags modulo the length.
    private Search[] _searches = [new()];
    private long _accepted, _retired, _hits, _stalls, _lastResult, _mismatches;
    private string? _firstMismatch;
    private double _loadSeconds;

    protected RunRequest Request => request;

    /// <summary>The updates accepted so far.</summary>
    protected long Updates { get; private set; }

    protected abstract string Design { get; }

    /// <summary>The number of the cycle that the next tick runs.</summary>
    protected abstract long Cycle { get; }

    /// <summary>The most keys that the device accepts in a cycle.</summary>
    protected virtual int Ports => 1;

    protected abstract bool IsUpdating { get; }

    /// <summary>Whether there is another update to offer.</summary>
    protected abstract bool HasUpdate { get; }

    public RunSummary Run()
    {
        // Opened first, so that a missing file is reported before a long load.
        using IKeyReader keys = request.Workload.Keys!.Open();
        long started = Stopwatch.GetTimestamp();
        Load();
        _loadSeconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        _clock.Start();
        while (request.Workload is { UpdateEvery: 0, Updates: not null } && HasUpdate)
        {
            OfferUpdate();
        }

        Drain();
        OfferKeys(keys);
        Drain();
        Report(1);
        return Describe() with
        {
            Rules = request.Workload.Table!.RuleCount,
            Entries = request.Workload.Table.Entries,
            Searches = _accepted,
            Hits = _hits,
            Updates = Updates,
            Cycles = _accepted > 0 ? _lastResult + 1 : Cycle,
            StallCycles = _stalls,
            Mismatches = request.RunOptions.Verify ? _mismatches : null,
            FirstMismatch = request.RunOptions.Verify ? _firstMismatch : null,
            HasSyntheticKeys = request.Workload.Keys.IsSynthetic,
            Host = new() { LoadSeconds = _loadSeconds, SimulationSeconds = _clock.Elapsed.TotalSeconds },
        };
    }

    /// <summary>Builds the device, with the table in it.</summary>
    protected abstract void Load();

    /// <summary>Runs a cycle that offers keys, or none, with consecutive tags. It returns how many of the first were accepted.</summary>
    protected abstract int TickSearches(ReadOnlySpan<SearchKey> keys, long firstTag);

    /// <summary>Runs a cycle that offers update number <see cref="Updates"/>, and returns whether it was accepted.</summary>
    protected abstract bool TickUpdate();

    /// <summary>Passes the cycles before the next in which anything can happen, and returns their number.</summary>
    protected abstract long SkipQuietCycles(bool searchWaits);

    /// <summary>Called for each key just after the cycle that accepted it.</summary>
    protected abstract TExpected Expect(SearchKey key);

    /// <summary>The device and its activity, once the run is over.</summary>
    protected abstract RunSummary Describe();

    protected TExpected Expected(long tag) => At(tag).Expected!;

    /// <summary>Takes a result of the cycle that has just run. <paramref name="compared"/> is what a comparison takes for the answer.</summary>
    protected void Complete(long tag, string? answer, string? compared, bool isLast = true)
    {
        Search search = At(tag);
        (search.IsComplete, _lastResult) = (isLast, Cycle - 1);
        _hits += isLast && answer is not null ? 1 : 0;
        if (request.RunOptions.OnResult is not null)
        {
            ResultRow row = new() { Index = search.Index, Accepted = search.Accepted, Completed = _lastResult, Result = new(-1, isLast) };
            search.Rows.Add(row with { Answer = answer, UnhiddenAnswer = compared });
        }

        for (; _retired < _accepted && At(_retired) is { IsComplete: true } oldest; _retired++)
        {
            _rows.AddRange(oldest.Rows);
            oldest.Rows.Clear();
        }
    }

    protected void CountMismatch(long tag, string? answer, string? expected)
    {
        _mismatches++;
        _firstMismatch ??= $"For key {At(tag).Index} {Design} answered {answer ?? "a miss"}, and the reference {expected ?? "a miss"}.";
    }

    private Search At(long tag) => _searches[tag & (_searches.Length - 1)];

    private void OfferKeys(IKeyReader keys)
    {
        // The keys on offer may straddle two chunks, so the chunks take turns.
        (KeyChunk chunk, KeyChunk spare) = (new(request.Workload.Width), new(request.Workload.Width));
        var offered = new SearchKey[Ports];
        long[] indexes = new long[Ports];
        long every = request.Workload.UpdateEvery, untilUpdate = every > 0 ? every : long.MaxValue;
        Refill(chunk, keys);
        for (int next = 0, count = 0; ;)
        {
            while (count < Math.Min(offered.Length, untilUpdate) && (next < chunk.Count || chunk.IsFull))
            {
                if (next == chunk.Count)
                {
                    (chunk, spare, next) = (spare, chunk, 0);
                    Refill(chunk, keys);
                    continue;
                }

                (offered[count], indexes[count]) = (Checked(chunk, next), chunk.IndexOf(next));
                (count, next) = (count + 1, next + 1);
            }

            if (count == 0)
            {
                return;
            }

            int taken = OfferUntilAccepted(offered.AsSpan(0, count), indexes);
            (count, untilUpdate) = (count - taken, untilUpdate - taken);
            offered.AsSpan(taken, count).CopyTo(offered);
            indexes.AsSpan(taken, count).CopyTo(indexes);
            if (untilUpdate == 0)
            {
                untilUpdate = every;
                OfferUpdate();
            }
        }
    }

    private SearchKey Checked(KeyChunk chunk, int i)
    {
        if (chunk[i].Shape == chunk.Width)
        {
            return chunk[i];
        }

        string place = chunk.LineOf(i) == 0 ? $"key {chunk.IndexOf(i)}: " : "";
        var refusal = new DesignException($"{Design} takes keys of {chunk.Width} bits, with no x.");
        throw new InputException(request.Workload.Keys!.Name, chunk.LineOf(i), place + refusal.Message, refusal);
    }

    private int OfferUntilAccepted(ReadOnlySpan<SearchKey> keys, long[] indexes)
    {
        int taken;
        while ((taken = TickSearches(keys, _accepted)) == 0)
        {
            _stalls += 1 + SkipQuietCycles(searchWaits: true);
        }

        for (int i = 0; i < taken; i++)
        {
            if (_accepted - _retired == _searches.Length)
            {
                Grow();
            }

            Search search = At(_accepted++);
            (search.Index, search.Accepted, search.Expected, search.IsComplete) = (indexes[i], Cycle - 1, Expect(keys[i]), false);
        }

        return taken;
    }

    private void Grow()
    {
        Search[] grown = [.. Enumerable.Range(0, 2 * _searches.Length).Select(_ => new Search())];
        for (long tag = _retired; tag < _accepted; tag++)
        {
            grown[tag & (grown.Length - 1)] = At(tag);
        }

        _searches = grown;
    }

    private void OfferUpdate()
    {
        request.Cancellation.ThrowIfCancellationRequested();
        if (HasUpdate)
        {
            while (!TickUpdate())
            {
                _ = IsUpdating ? SkipQuietCycles(searchWaits: false) : 0;
            }

            Updates++;
        }
    }

    private void Drain()
    {
        for (; _retired < _accepted || IsUpdating; SkipQuietCycles(searchWaits: false))
        {
            TickSearches([], _accepted);
        }
    }

    private void Refill(KeyChunk chunk, IKeyReader keys)
    {
        Report(keys.Progress);
        chunk.Clear();
        keys.Fill(chunk);
        _clock.Start();
    }

    /// <summary>Stops the clock, and hands out the results so far.</summary>
    private void Report(double? done)
    {
        _clock.Stop();
        request.Cancellation.ThrowIfCancellationRequested();
        _rows.ForEach(row => request.RunOptions.OnResult!(row));
        _rows.Clear();
        request.RunOptions.OnProgress?.Invoke(_accepted, done);
    }

    private sealed class Search
    {
        public long Index { get; set; }

        public long Accepted { get; set; }

        public TExpected? Expected { get; set; }

        public bool IsComplete { get; set; }

        public List<ResultRow> Rows { get; } = [];
    }
}
