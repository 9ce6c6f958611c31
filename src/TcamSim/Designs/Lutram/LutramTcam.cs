using TcamSim.Costs;

namespace TcamSim.Designs;

/// <summary>A TCAM in distributed RAM: a LUT holds one word's column for one slice of the key.</summary>
public sealed class LutramTcam : SlicedTcam
{
    internal const string Name = "lutram";

    private readonly LutPacking _packing;

    /// <summary>Builds an empty device.</summary>
    /// <exception cref="DesignException">The size or an option is out of range.</exception>
    public LutramTcam(int depth, int width, LutramOptions? options = null)
        : base(Name, depth, width, options ??= new(), new(2, (1 << options.SliceBits) + 1, DuringUpdate.Stall), options.SliceBits) =>
        _packing = options is { Packing: LutPacking.Ram32m, SliceBits: > 5 }
            ? throw new DesignException($"{Name}: a RAM32M has 5 address bits, so slice-bits={options.SliceBits} needs packing=single.")
            : options.Packing;

    /// <inheritdoc/>
    protected override Activity AddActivity(Activity activity) => WithLutActivity(activity, Layout.Rows);

    private protected override Resources CountResources() => ResourcesOf(Depth);

    /// <summary>What the RAMs take if each has so many columns.</summary>
    internal Resources ResourcesOf(long columns)
    {
        // A RAM32M has three read ports of two bits, each with its own address. They share only the write address, which is the one
        // update counter, so a primitive can serve different slices.
        long luts = _packing == LutPacking.Ram32m
            ? 4 * Whole.Ceiling(Layout.Count * Whole.Ceiling(columns, 2L), 3)
            : columns * Layout.Slices.Sum(slice => Whole.Ceiling(slice.Rows, 64L));
        return Resources.ForLutRams(luts, Layout.Rows * columns);
    }
}
