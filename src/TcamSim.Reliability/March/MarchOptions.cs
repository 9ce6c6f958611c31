namespace TcamSim.Reliability;

/// <summary>What a tester sees of a search.</summary>
public enum MarchOutput
{
    /// <summary>Only whether any row matched.</summary>
    Hit,

    /// <summary>The lowest matching address.</summary>
    First,

    /// <summary>Every matching address.</summary>
    All,
}

/// <summary>The faults of the array in one run of a manufacturing test.</summary>
public sealed record MarchOptions
{
    /// <summary>The faulty cells, each at most once.</summary>
    public IReadOnlyList<CellFault> Faults { get; init; } = [];

    /// <summary>Called now and then with the share of the work that is done, from 0 to 1.</summary>
    public Action<double>? OnProgress { get; init; }
}

/// <summary>What a measurement of coverage takes in.</summary>
public sealed record MarchCoverageOptions
{
    /// <summary>The kinds of fault to put at every cell; null for the test's <see cref="MarchTest.Kinds"/>.</summary>
    public IReadOnlyList<CellFaultKind>? Kinds { get; init; }

    /// <summary>
    /// How many cells get a whole run for each kind, to see whether the test locates the fault; null for as many as fit in a
    /// million operations, and at least one. A test that sees only the hit output locates nothing, and gets no such run.
    /// </summary>
    public int? LocationRuns { get; init; }

    /// <summary>Called now and then, on any thread, with the share of the work that is done, from 0 to 1.</summary>
    public Action<double>? OnProgress { get; init; }
}
