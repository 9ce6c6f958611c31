using TcamSim.Catalogue;

namespace TcamSim.Designs;

/// <summary>The options of <see cref="BramTcam"/>.</summary>
public sealed record BramOptions : TcamOptions
{
    /// <summary>The key bits that address each RAM. An update takes 2^bits + 1 cycles.</summary>
    [Option("Key bits that address each RAM; an update takes 2^bits + 1 cycles.", Min = 1, Max = 16)]
    public int SliceBits { get; init; } = 9;

    /// <summary>The groups of consecutive addresses that have RAMs of their own.</summary>
    [Option("Groups of addresses with RAMs of their own, as in UE-TCAM.", Min = 1)]
    public int Layers { get; init; } = 1;
}
