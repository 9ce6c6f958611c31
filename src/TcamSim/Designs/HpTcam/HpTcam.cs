using TcamSim.Catalogue;
using TcamSim.Costs;

namespace TcamSim.Designs;

/// <summary>
/// The hybrid partitioned TCAM (HP-TCAM). A bit position table says whether a sub-word is present; a ones counter and an adder turn its
/// position into its rank, and the rank addresses the table of the words that match it.
/// </summary>
public sealed class HpTcam : LayeredTcam
{
    internal const string Name = "hp-tcam";

    private readonly int _rowBits;

    /// <summary>Builds an empty device.</summary>
    /// <exception cref="DesignException">The size or an option is out of range.</exception>
    public HpTcam(int depth, int width, HpTcamOptions? options = null)
        : base(
            Name, depth, width, options = Resolve(depth, Validate(Name, depth, width, options ?? new())), latency: 5,
            (options.Layers!.Value, options.SliceBits), (slice, words) => new BitPositionTable(slice, options.RowBits!.Value, words)) =>
        _rowBits = options.RowBits!.Value;

    /// <summary>The ones counter has a level for every two row bits, and the adder and the 1-bit AND one each.</summary>
    internal override Circuit Circuit => base.Circuit with { GateLevels = Whole.Ceiling(_rowBits, 2) + 2 };

    private protected override Resources PresenceResources => Resources.Sum(
        Layout.Slices.Select(slice => BitPositionTable.ShapeOf(slice, _rowBits)).Select(bpt => Resources.ForBlockRam(bpt.Rows, bpt.Columns)));

    private protected override (int LateMemories, long RowsWritten) Traffic =>
        (1, Layout.Rows + Layout.Slices.Sum(slice => BitPositionTable.ShapeOf(slice, _rowBits).Rows));

    private protected override Resources TableResources(int words) =>
        Resources.Sum(Layout.Slices.Select(slice => Resources.ForBlockRam(slice.Rows, words)));

    private static HpTcamOptions Resolve(int depth, HpTcamOptions options) => options.RowBits > options.SliceBits
        ? throw new DesignException($"{Name}: row-bits={options.RowBits} is more than the {Wording.Count(options.SliceBits, "bit", "bits")} of a sub-word (slice-bits).")
        : options with { Layers = LayersOf(depth, options.Layers), RowBits = options.RowBits ?? Math.Min(6, options.SliceBits) };
}

/// <summary>The options of <see cref="HpTcam"/>.</summary>
public sealed record HpTcamOptions : TcamOptions
{
    internal const string LayersHelp = "Groups of addresses, each with its own tables and its own early miss.", LayersDefault = "one for each 128 rows";
    internal const string SliceBitsHelp = "Key bits in a sub-word; an update takes 2^bits + 1 cycles.";

    /// <summary>The groups of consecutive addresses, each with its own tables; null for one for each 128 rows.</summary>
    [Option(LayersHelp, Min = 1, Default = LayersDefault)]
    public int? Layers { get; init; }

    /// <summary>The key bits in a sub-word. An update takes 2^bits + 1 cycles.</summary>
    [Option(SliceBitsHelp, Min = 1, Max = 16)]
    public int SliceBits { get; init; } = 9;

    /// <summary>The low bits of a sub-word that pick a bit in a row of the bit position table; null for 6, or all if it has fewer.</summary>
    [Option("Low bits of a sub-word that pick a bit within a row of the bit position table.", Max = 16)]
    public int? RowBits { get; init; }
}
