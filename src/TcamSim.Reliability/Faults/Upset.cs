namespace TcamSim.Reliability;

/// <summary>What happens to a stored bit.</summary>
public enum UpsetKind
{
    /// <summary>It is inverted once, and stays so until it is written.</summary>
    Flip,

    /// <summary>It is 0 from then on, whatever is written.</summary>
    StuckAtZero,

    /// <summary>It is 1 from then on, whatever is written.</summary>
    StuckAtOne,
}

/// <summary>A fault in a stored bit, or in several adjacent bits of a row. Immutable.</summary>
/// <param name="Memory">A name from the device's <see cref="ITcam.Memories"/>.</param>
/// <param name="Row">The row in that memory.</param>
/// <param name="Column">The first column.</param>
public sealed record Upset(string Memory, int Row, int Column)
{
    /// <summary>What happens.</summary>
    public UpsetKind Kind { get; init; }

    /// <summary>The number of adjacent columns.</summary>
    public int Burst { get; init; } = 1;

    /// <summary>The first cycle whose search sees it, counted from the cycle in which it is attached.</summary>
    public long Cycle { get; init; }
}
