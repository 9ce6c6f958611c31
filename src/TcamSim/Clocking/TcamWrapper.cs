using TcamSim.Costs;
using TcamSim.Inspection;
using TcamSim.Matching;

namespace TcamSim.Clocking;

/// <summary>A device that stands in front of another. Its shortcuts go through its own <see cref="Tick"/> and <see cref="Idle"/>.</summary>
internal abstract class TcamWrapper(ITcam inner) : ITcam
{
    public string Design => inner.Design;

    public int Depth => inner.Depth;

    public int Width => inner.Width;

    public WordKind Holds => inner.Holds;

    public bool HasSearchMasks => inner.HasSearchMasks;

    public TcamOptions Options => inner.Options;

    public TcamTiming Timing => inner.Timing;

    public virtual long Cycle => inner.Cycle;

    public virtual long BusyCycles => inner.BusyCycles;

    public virtual Activity Activity => inner.Activity;

    public Resources Resources => inner.Resources;

    public MemoryMap Memories => inner.Memories;

    public virtual IReadOnlyList<Probe> Probes => inner.Probes;

    protected ITcam Inner => inner;

    /// <summary>A device, and then each that stands behind it.</summary>
    public static IEnumerable<ITcam> Layers(ITcam tcam) => tcam is TcamWrapper wrapper ? [tcam, .. Layers(wrapper.Inner)] : [tcam];

    public abstract TcamOutputs Tick(in TcamInputs inputs);

    public abstract void Idle(long cycles);

    public void Write(int address, TernaryWord word) => Shortcuts.Update(this, TcamInputs.Write(address, word));

    public void Delete(int address) => Shortcuts.Update(this, TcamInputs.Delete(address));

    public SearchResult Search(SearchKey key) => Shortcuts.Search(this, key);

    public void SearchAll(KeyBatch keys, Span<SearchResult> results)
    {
        Shortcuts.StartBatch(this, keys, results);
        Shortcuts.TickThrough(this, keys, results);
    }

    public TernaryWord? Read(int address) => inner.Read(address);

    public MatchLines GetMatchLines(SearchKey key) => inner.GetMatchLines(key);
}
