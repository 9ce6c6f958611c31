using TcamSim.Costs;
using TcamSim.Inspection;

namespace TcamSim.Designs;

/// <summary>A TCAM in block RAMs: one cycle to read a row for each slice of the key, and one to AND and encode.</summary>
public sealed class BramTcam : SlicedTcam
{
    internal const string Name = "bram";

    private readonly Partition _layers;

    /// <summary>Builds an empty device.</summary>
    /// <exception cref="DesignException">The size or an option is out of range.</exception>
    public BramTcam(int depth, int width, BramOptions? options = null)
        : base(Name, depth, width, options ??= new(), new(2, (1 << options.SliceBits) + 1, DuringUpdate.Stall), options.SliceBits) =>
        _layers = Partition.Into(Name, "layers", options.Layers, depth);

    internal override Circuit Circuit => base.Circuit with { EncoderRows = _layers.Size, GatedMemories = _layers.Count == 1 ? 0 : _layers.Count * Layout.Count };

    /// <inheritdoc/>
    protected override Activity AddActivity(Activity activity) => WithRamActivity(activity, _layers.Count, Resources.Brams);

    /// <inheritdoc/>
    protected override IEnumerable<TcamMemory> ListMemories() => _layers.Count == 1
        ? base.ListMemories()
        : from layer in Enumerable.Range(0, _layers.Count)
          from slice in Enumerable.Range(0, Layout.Count)
          select SliceMemory($"layer{layer}.slice{slice}", slice, _layers.Start(layer), _layers.Rows(layer));

    private protected override Resources CountResources() =>
        _layers.Sum(words => Resources.Sum(Layout.Slices.Select(slice => Resources.ForBlockRam(slice.Rows, words))));
}
