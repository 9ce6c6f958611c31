namespace TcamSim.Designs;

/// <summary>A binary CAM: one storage bit a cell, so it cannot store a don't care. Keys may still be masked.</summary>
public sealed class Bcam : CellTcam
{
    internal const string Name = "bcam";

    /// <summary>Builds an empty array.</summary>
    /// <exception cref="DesignException">The size or an option is out of range.</exception>
    public Bcam(int depth, int width, BcamOptions? options = null)
        : base(Name, depth, width, options ??= new(), new(1, 1, DuringUpdate.Stall), new([width], Cell: null, options.MatchLine))
    {
    }

    /// <inheritdoc/>
    public override WordKind Holds => WordKind.Binary;
}

/// <summary>The options of <see cref="Bcam"/>.</summary>
public sealed record BcamOptions : TcamOptions
{
    /// <inheritdoc cref="NativeOptions.MatchLine"/>
    [Catalogue.Option(NativeOptions.MatchLineHelp)]
    public MatchLineKind MatchLine { get; init; }
}
