namespace TcamSim.Networking;

/// <summary>The simple TCAM: every route in one TCAM, sorted by length unless the TCAM finds the longest match itself.</summary>
internal sealed class Stcam : DataPlane
{
    private readonly IPrefixStore _routes;

    public Stcam(EngineSetup setup, StcamOptions options)
        : base(setup, options, isDualPorted: true)
    {
        // One more row than routes, for a change that is written before the old row is cleared.
        List<Entry> entries = Trie.Within(Trie.Everything);
        if (Hardware.Timing.LongestMatch)
        {
            _routes = new UnorderedStore(Hardware, Capacity + 1, HopBits);
            entries.ForEach(entry => _routes.Set(entry.Prefix, entry.Value));
        }
        else
        {
            _routes = new OrderedStore(Hardware, entries, Capacity + 1 - entries.Count, HopBits, options.Manager);
        }
    }

    public override (int NextHop, long Latency, int Busy) Search(SearchKey address) => (_routes.Part.Find(address), StageCycles, 1);

    public override void Change(IpPrefix prefix, int before, int after) => _routes.Set(prefix, after);
}
