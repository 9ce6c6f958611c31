namespace TcamSim.Networking;

/// <summary>Prefixes and their SRAM words in a TCAM, and the control plane's record of their rows.</summary>
internal interface IPrefixStore
{
    TcamPart Part { get; }

    /// <summary>Adds a prefix, or changes its word.</summary>
    void Put(IpPrefix prefix, ulong[] data);

    void Remove(IpPrefix prefix);
}

internal static class PrefixStores
{
    /// <summary>The depth to which a full TCAM grows.</summary>
    public static int GrownDepth(int depth) => depth + 8 + (depth / 16);

    /// <summary>Adds, changes or, with 0, removes a prefix whose SRAM word is one number.</summary>
    public static void Set(this IPrefixStore store, IpPrefix prefix, int number)
    {
        if (number == 0)
        {
            store.Remove(prefix);
        }
        else
        {
            store.Put(prefix, Sram.Pack(number, store.Part.Sram.WordBits));
        }
    }
}

/// <summary>A TCAM in which any free row will do: its prefixes are disjoint, or it finds the longest itself.</summary>
internal sealed class UnorderedStore(Hardware hardware, int depth, int dataBits, bool changesInPlace = false) : IPrefixStore
{
    private readonly Dictionary<IpPrefix, int> _rowOf = [];
    private readonly Stack<int> _free = [];
    private int _neverUsed;

    public TcamPart Part { get; } = new(hardware, depth, dataBits);

    /// <summary>Unless it changes in place, a new row is written before the old is cleared, so that no lookup reads a half-written word.</summary>
    public void Put(IpPrefix prefix, ulong[] data)
    {
        bool isPresent = _rowOf.TryGetValue(prefix, out int old);
        int row = _rowOf[prefix] = isPresent && changesInPlace ? old : _free.Count > 0 ? _free.Pop() : _neverUsed++;
        if (row >= Part.Tcam.Depth)
        {
            Part.Grow(PrefixStores.GrownDepth(row));
        }

        Part.Write(row, prefix, data);
        if (isPresent && row != old)
        {
            Release(old);
        }
    }

    public void Remove(IpPrefix prefix)
    {
        _rowOf.Remove(prefix, out int row);
        Release(row);
    }

    private void Release(int row)
    {
        Part.Clear(row);
        _free.Push(row);
    }
}

/// <summary>A TCAM that is kept longest first.</summary>
internal sealed class OrderedStore : IPrefixStore
{
    private readonly RowManager _manager;
    private readonly Dictionary<IpPrefix, int> _rowOf = [];
    private readonly RowZones _zones;
    private IpPrefix[] _prefixAt;

    /// <summary>Loads entries, whose values are the SRAM words.</summary>
    public OrderedStore(Hardware hardware, List<Entry> entries, int spare, int dataBits, RowManager manager = RowManager.DlfsPlo)
    {
        _manager = manager;
        Part = new(hardware, entries.Count + spare, dataBits);
        int[] counts = new int[hardware.Family.Bits() + 1];
        entries.ForEach(entry => counts[entry.Prefix.Length]++);
        (_zones, _prefixAt) = (new(counts, Part.Tcam.Depth, manager), new IpPrefix[Part.Tcam.Depth]);
        int[] next = [.. _zones.FirstRows];

        // In row order, which keeps the host's memory accesses together.
        foreach (Entry entry in entries.OrderByDescending(entry => entry.Prefix.Length))
        {
            _prefixAt[_rowOf[entry.Prefix] = next[entry.Prefix.Length]++] = entry.Prefix;
            Part.Write(_rowOf[entry.Prefix], entry.Prefix, Sram.Pack(entry.Value, dataBits));
        }
    }

    public TcamPart Part { get; }

    public int Count => _rowOf.Count;

    public bool Has(IpPrefix prefix) => _rowOf.ContainsKey(prefix);

    public void Put(IpPrefix prefix, ulong[] data)
    {
        // Only the manager that seldom moves anything can afford to write a change to a new row first.
        if (_manager != RowManager.DlfsPlo && _rowOf.TryGetValue(prefix, out int same))
        {
            Part.Write(same, prefix, data);
            return;
        }

        if (_zones.FreeRows == 0)
        {
            // Writes may be waiting, so the rows stay where they are and the new ones come at the end.
            int depth = PrefixStores.GrownDepth(_prefixAt.Length);
            Array.Resize(ref _prefixAt, depth);
            _zones.Grow(depth);
            Part.Grow(depth);
        }

        int row = _zones.Take(prefix.Length, Move);
        bool isPresent = _rowOf.TryGetValue(prefix, out int old);
        (_prefixAt[row], _rowOf[prefix]) = (prefix, row);
        Part.Write(row, prefix, data);
        if (isPresent)
        {
            Release(prefix.Length, old);
        }
    }

    public void Remove(IpPrefix prefix)
    {
        _rowOf.Remove(prefix, out int row);
        Release(prefix.Length, row);
    }

    private void Release(int length, int row)
    {
        Part.Clear(row);
        if (_zones.Release(length, row, Move) is >= 0 and int stale)
        {
            Part.Clear(stale);
        }
    }

    private void Move(int from, int to)
    {
        _rowOf[_prefixAt[to] = _prefixAt[from]] = to;
        Part.Move(from, to);
    }
}
