namespace TcamSim.Networking;

/// <summary>One array of a cache: a CAM, the RAM that its matching row reads, and the replacement order.</summary>
/// <remarks>
/// Every entry is a true statement about all of its addresses, so where several match, any will do. An update keeps that so by removing
/// each entry that shares an address with its prefix.
/// </remarks>
internal sealed class CacheZone
{
    private readonly Hardware _hardware;
    private readonly CacheLine[] _lines;
    private readonly Replacement _replacement;
    private readonly int _dataBits;

    // Stands for the search that comes before a write, so that nothing is stored twice.
    private readonly Dictionary<IpPrefix, int> _rowOf;

    /// <summary>A zone may have no entries, and then has no CAM.</summary>
    public CacheZone(string name, int entries, Func<int, CacheCam> cam, int dataBits, ReplacementPolicy policy, Hardware hardware)
    {
        (Name, _hardware, _dataBits) = (name, hardware, dataBits);
        (_lines, _replacement, _rowOf) = (new CacheLine[entries], new(entries, policy), new(entries));
        if (entries > 0)
        {
            hardware.AddCache(Cam = cam(entries), dataBits);
        }
    }

    public string Name { get; }

    public int Size => _lines.Length;

    public CacheCam? Cam { get; }

    /// <summary>The entries, the next victim first.</summary>
    public IEnumerable<CacheLine> Lines => _replacement.Rows.Select(row => _lines[row]);

    public ref readonly CacheLine this[int row] => ref _lines[row];

    /// <summary>The row that holds an address, or −1.</summary>
    public int Search(in IpPrefix address)
    {
        _hardware.Searched += Cam?.Entries ?? 0;
        int row = Cam?.Search(address) ?? -1;
        if (row >= 0)
        {
            _replacement.Touch(row);
            _hardware.CountCacheRead(Size, _dataBits);
        }

        return row;
    }

    public void Put(in CacheLine line)
    {
        if (Cam is null || _rowOf.ContainsKey(line.Prefix))
        {
            return;
        }

        bool isFull = _rowOf.Count == Size;
        int row = _replacement.Take();
        _ = isFull && _rowOf.Remove(_lines[row].Prefix);
        (_lines[row], _rowOf[line.Prefix]) = (line, row);
        Cam.Write(row, line.Prefix);
    }

    /// <summary>Clears the entries that share an address with a prefix, which a search masked to its length finds, and returns their number.</summary>
    public int Invalidate(IpPrefix changed)
    {
        int before = _rowOf.Count;
        foreach (int row in _replacement.Rows)
        {
            if (changed.Contains(_lines[row].Prefix) || _lines[row].Prefix.Contains(changed))
            {
                _rowOf.Remove(_lines[row].Prefix);
                _replacement.Free(row);
                Cam!.Delete(row);
            }
        }

        return before - _rowOf.Count;
    }
}

/// <summary>A prefix and what is cached for it: a next hop, where 0 is no route, or a trie node's address.</summary>
internal readonly record struct CacheLine(IpPrefix Prefix, int Value)
{
    /// <summary>For a skip-node, the longer prefix within it that has another next hop; else a value with no length.</summary>
    public Entry Skip { get; init; }

    public int NextHopOf(in IpPrefix address) => Skip.Prefix.Length > 0 && Skip.Prefix.Contains(address) ? Skip.Value : Value;
}
