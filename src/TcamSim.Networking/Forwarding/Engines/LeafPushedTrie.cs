namespace TcamSim.Networking;

/// <summary>A one-bit trie in SRAM, with next hops pushed to the leaves. A lookup reads a node a cycle, and the next waits for it.</summary>
internal sealed class LeafPushedTrie : BatchEngine
{
    private Sram _nodes = null!;
    private int _fieldBits;

    public LeafPushedTrie(EngineSetup setup, EngineOptions options)
        : base(setup, options) => Settle();

    public override long Entries => _nodes.Words;

    /// <summary>A node has two fields, each a flag and then a next hop or a child's address.</summary>
    protected override (int NextHop, long Latency, int Busy) Search(SearchKey address)
    {
        for (int node = _nodes.Words - 1, reads = 1; ; reads++)
        {
            Hardware.CountRead(_nodes);
            Hardware.Searched++;
            long field = (_nodes.Number(node) >> (address.GetValue(reads - 1, 1) == 0 ? _fieldBits : 0)) & ((1L << _fieldBits) - 1);
            if ((field & 1) == 0)
            {
                return ((int)(field >> 1), reads, reads);
            }

            node = (int)(field >> 1);
        }
    }

    protected override void Build()
    {
        List<(int Zero, int One)> nodes = [];
        Node(PrefixTrie.Root, Trie.ValueAt(PrefixTrie.Root));
        _fieldBits = 1 + Math.Max(HopBits, Whole.BitsFor(nodes.Count));
        _nodes = Hardware.Add(new Sram(nodes.Count, 2 * _fieldBits));
        foreach ((int i, (int zero, int one)) in nodes.Index())
        {
            _nodes[i][0] = Sram.Pack(((long)zero << _fieldBits) + one, _nodes.WordBits)[0];
        }

        int Node(int node, int inherited)
        {
            nodes.Add((Field(Trie.Child(node, 0), inherited), Field(Trie.Child(node, 1), inherited)));
            return nodes.Count - 1;
        }

        int Field(int node, int inherited)
        {
            int nextHop = Trie.ValueAt(node) != 0 ? Trie.ValueAt(node) : inherited;
            return Trie.CountAt(node) > Math.Sign(Trie.ValueAt(node)) ? (2 * Node(node, nextHop)) + 1 : 2 * nextHop;
        }
    }
}
