using TcamSim.Costs;

namespace TcamSim.Networking;

/// <summary>
/// The minimum independent prefix set: the fewest disjoint prefixes that forward as the table does. No order is needed, so nothing ever
/// moves. A lookup that hits an entry while it is being written is suspended until the write ends.
/// </summary>
internal sealed class Mips : DataPlane
{
    private const int Mixed = -1;

    private static readonly Counter SuspendedHits = new("suspendedHits", "searches");

    private readonly PrefixTrie _stored;
    private readonly UnorderedStore _store;
    private long _suspended;

    public Mips(EngineSetup setup, TcamEngineOptions options)
        : base(setup, options, isDualPorted: true)
    {
        _stored = new(Family);
        List<Entry> entries = Independent(Trie.Everything);
        int spare = (int)((long)entries.Count * (Capacity - Trie.Count) / Math.Max(1, Trie.Count));
        _store = new(Hardware, entries.Count + 1 + spare, HopBits, changesInPlace: SuspendsHits);
        entries.ForEach(entry => Set(entry.Prefix, entry.Value));
    }

    /// <summary>
    /// A custom array keeps a state with each entry. An emulation that hides the row being written gives no hit to suspend.
    /// </summary>
    private bool SuspendsHits => Hardware.IsOnProcess || !Hardware.HidesRows;

    public override Lookup Search(SearchKey address)
    {
        int row = _store.Part.Search(address, seesWrite: SuspendsHits);
        long wait = _store.Part.IsBeingWritten(row) ? Hardware.WriteCyclesLeft : 0;
        _suspended += wait > 0 ? 1 : 0;
        return new(row < 0 ? 0 : (int)_store.Part.Sram.Number(row), StageCycles + wait, (int)Math.Min(int.MaxValue, 1 + wait));
    }

    public override void Change(IpPrefix prefix, int before, int after)
    {
        IpPrefix top = _stored.Above(prefix) is { Value: > 0 } wider ? wider.Prefix : prefix;
        List<Entry> wanted = Independent(top);

        // A region with one next hop joins its sibling, and so on upwards, for as long as that has the same.
        while (wanted is [Entry only] && only.Prefix == top && top.Length > 0 && _stored[top.Sibling] == only.Value)
        {
            top = top.Shortened(top.Length - 1);
            wanted = [only with { Prefix = top }];
        }

        List<Entry> held = _stored.Within(top);
        wanted.Except(held).ToList().ForEach(entry => Set(entry.Prefix, entry.Value));
        held.ExceptBy(wanted.Select(entry => entry.Prefix), entry => entry.Prefix).ToList().ForEach(entry => Set(entry.Prefix, 0));
    }

    public override Activity AddActivity(Activity activity) => activity.With(SuspendedHits, _suspended);

    private void Set(IpPrefix prefix, int nextHop) => _store.Put(prefix, _stored[prefix] = nextHop);

    /// <summary>The independent prefixes of a region: next hops pushed to the leaves, and equal siblings joined.</summary>
    private List<Entry> Independent(IpPrefix top)
    {
        List<Entry> entries = [];
        Emit(top, Visit(Trie.Find(top), top, Trie.Above(top).Value));
        return entries;

        // The one next hop of a whole subtree, which its caller may yet join; or Mixed, once its entries are out.
        int Visit(int node, IpPrefix at, int inherited)
        {
            inherited = Trie.ValueAt(node) != 0 ? Trie.ValueAt(node) : inherited;
            if (!Trie.HasPrefixesBelow(node))
            {
                return inherited;
            }

            int zero = Visit(Trie.Child(node, 0), at.Extended(0), inherited);
            int one = Visit(Trie.Child(node, 1), at.Extended(1), inherited);
            if (zero == one)
            {
                return zero;
            }

            Emit(at.Extended(0), zero);
            Emit(at.Extended(1), one);
            return Mixed;
        }

        void Emit(IpPrefix prefix, int nextHop)
        {
            if (nextHop > 0)
            {
                entries.Add(new(prefix, nextHop));
            }
        }
    }
}
