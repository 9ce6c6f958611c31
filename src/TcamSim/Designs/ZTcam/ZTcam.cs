using TcamSim.Catalogue;
using TcamSim.Costs;

namespace TcamSim.Designs;

/// <summary>
/// Z-TCAM. A validation memory in LUTs says whether a sub-word is present; an address memory gives its row, in place of HP-TCAM's ones
/// counter and adder; and that row of the address table has the words that match it.
/// </summary>
public sealed class ZTcam : LayeredTcam
{
    internal const string Name = "z-tcam";

    /// <summary>Builds an empty device.</summary>
    /// <exception cref="DesignException">The size or an option is out of range.</exception>
    public ZTcam(int depth, int width, ZTcamOptions? options = null)
        : base(
            Name, depth, width, options = Resolve(depth, Validate(Name, depth, width, options ?? new())), latency: 4,
            (options.Layers!.Value, options.SliceBits), (slice, words) => new ValidatedTable(slice, words))
    {
    }

    /// <summary>The validation memory's LUTs and their multiplexer, and the 1-bit AND.</summary>
    internal override Circuit Circuit => base.Circuit with
    {
        GateLevels = Math.Max(1, Whole.Ceiling(Layout[0].Bits - 5, 4)) + 1,
        IsSttRam = Options is ZTcamOptions { Memory: MemoryTechnology.SttRam },
    };

    private protected override Resources PresenceResources =>
        Resources.ForLutRams(Layout.Slices.Sum(slice => Whole.Ceiling(slice.Rows, 64L)), Layout.Rows);

    private protected override (int LateMemories, long RowsWritten) Traffic => (2, 3L * Layout.Rows);

    private protected override Resources TableResources(int words) => Resources.Sum(
        Layout.Slices.Select(slice => Resources.ForBlockRam(slice.Rows, slice.Bits).Plus(Resources.ForBlockRam(slice.Rows, words))));

    private static ZTcamOptions Resolve(int depth, ZTcamOptions options) => options with { Layers = LayersOf(depth, options.Layers) };
}

/// <summary>What a Z-TCAM's memories are made of.</summary>
public enum MemoryTechnology
{
    /// <summary>Static RAM.</summary>
    Sram,

    /// <summary>Spin-transfer torque magnetic RAM.</summary>
    SttRam,
}

/// <summary>The options of <see cref="ZTcam"/>.</summary>
public sealed record ZTcamOptions : TcamOptions
{
    /// <inheritdoc cref="HpTcamOptions.Layers"/>
    [Option(HpTcamOptions.LayersHelp, Min = 1, Default = HpTcamOptions.LayersDefault)]
    public int? Layers { get; init; }

    /// <inheritdoc cref="HpTcamOptions.SliceBits"/>
    [Option(HpTcamOptions.SliceBitsHelp, Min = 1, Max = 16)]
    public int SliceBits { get; init; } = 9;

    /// <summary>What the memories are made of. It changes costs only.</summary>
    [Option("What the memories are made of; it changes costs only.")]
    public MemoryTechnology Memory { get; init; }
}
