namespace TcamSim.Runs;

/// <summary>What to do beside running a workload.</summary>
public sealed record RunOptions
{
    /// <summary>Whether to check every cycle's outputs against a plain reference search under the clock contract.</summary>
    public bool Verify { get; init; }

    /// <summary>Called with each result, in the order of the keys.</summary>
    public Action<ResultRow>? OnResult { get; init; }

    /// <summary>Called every few thousand searches with their number so far and, if it is known, the share of the run that is done.</summary>
    public Action<long, double?>? OnProgress { get; init; }

    /// <summary>Wraps the device once the table is loaded, for instance to record a waveform from cycle 0.</summary>
    public Func<ITcam, ITcam>? Observe { get; init; }

    /// <summary>What takes the signals, in place of <see cref="Observe"/>, of a device that is no <see cref="ITcam"/>.</summary>
    internal Inspection.ISignalRecorder? Recorder { get; init; }
}

/// <summary>One result of a run. Cycles count from the end of the table's load.</summary>
public readonly record struct ResultRow
{
    /// <summary>The key's 0-based position in its source, or among a script's searches.</summary>
    public long Index { get; init; }

    /// <summary>The cycle that took the search.</summary>
    public long Accepted { get; init; }

    /// <summary>The cycle that showed the result.</summary>
    public long Completed { get; init; }

    /// <summary>What the device showed. A forwarding engine has no one address, so it shows a miss here whatever its <see cref="Answer"/>.</summary>
    public SearchResult Result { get; init; }

    /// <summary>What that means to the user: a rule's number, a next hop, or a script's address. Null on a miss.</summary>
    public string? Answer { get; init; }

    /// <summary>The winning address, or −1, had no row been hidden by an update in progress.</summary>
    internal int UnhiddenAddress { get; init; }

    /// <summary>The answer at that address.</summary>
    internal string? UnhiddenAnswer { get; init; }
}
