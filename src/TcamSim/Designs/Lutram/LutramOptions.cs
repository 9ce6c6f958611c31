using TcamSim.Catalogue;

namespace TcamSim.Designs;

/// <summary>How the columns of a LUTRAM TCAM are put into LUTs.</summary>
public enum LutPacking
{
    /// <summary>A LUT for each column.</summary>
    Single,

    /// <summary>Six columns in the four LUTs of a RAM32M primitive.</summary>
    Ram32m,
}

/// <summary>The options of <see cref="LutramTcam"/>.</summary>
public sealed record LutramOptions : TcamOptions
{
    /// <summary>The key bits that address each LUTRAM. An update takes 2^bits + 1 cycles.</summary>
    [Option("Key bits that address each LUTRAM; an update takes 2^bits + 1 cycles.", Min = 1, Max = 8)]
    public int SliceBits { get; init; } = 5;

    /// <summary>How columns are put into LUTs.</summary>
    [Option("A LUT a column, or six columns in the four LUTs of a RAM32M.")]
    public LutPacking Packing { get; init; }
}
