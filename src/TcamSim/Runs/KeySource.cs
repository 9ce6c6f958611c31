namespace TcamSim.Runs;

/// <summary>Keys to search for. They are read a few thousand at a time, afresh for each run, so a stream may be of any length.</summary>
public sealed class KeySource
{
    private readonly Func<IKeyReader> _open;

    internal KeySource(string name, int width, Func<IKeyReader> open) => (Name, Width, _open) = (name, width, open);

    /// <summary>Where the keys come from, for messages and reports.</summary>
    public string Name { get; }

    /// <summary>The bits in each key.</summary>
    public int Width { get; }

    /// <summary>A stream of the given keys, which are enumerated once for each run.</summary>
    public static KeySource From(IEnumerable<SearchKey> keys, int width, string name = "keys")
    {
        ArgumentNullException.ThrowIfNull(keys);
        Matching.Limbs.CheckWidth(width);
        return new(name, width, () => new Listed(Numbered().GetEnumerator()));

        IEnumerable<(long, SearchKey)> Numbered()
        {
            long index = 0;
            foreach (SearchKey key in keys)
            {
                yield return (index++, key);
            }
        }
    }

    /// <summary>Seeded keys that all hit: each picks a rule, one of its entries, and a bit for each x, all uniformly.</summary>
    public static KeySource DrawnFrom(Table table, long count, long seed = 1)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return new($"drawn from the table, seed {seed}", table.Width, () => new Drawn(table, count, seed));
    }

    /// <summary>Reads the keys, each with its 0-based position in the source. Keys that were left out leave gaps.</summary>
    public IEnumerable<(long Index, SearchKey Key)> Read()
    {
        using IKeyReader reader = Open();
        KeyChunk chunk;
        do
        {
            // A fresh chunk each time, because the caller may keep the keys.
            reader.Fill(chunk = new(Width));
            for (int i = 0; i < chunk.Count; i++)
            {
                yield return (chunk.IndexOf(i), chunk[i]);
            }
        }
        while (chunk.IsFull);
    }

    /// <summary>The same keys, read now and kept in memory, for a source such as a pipe that can be read only once.</summary>
    public KeySource Buffered()
    {
        (long, SearchKey)[] keys = [.. Read()];
        return new(Name, Width, () => new Listed(keys.AsEnumerable().GetEnumerator()));
    }

    internal IKeyReader Open() => _open();

    private sealed class Listed(IEnumerator<(long Index, SearchKey Key)> keys) : IKeyReader
    {
        public double? Progress => null;

        public void Fill(KeyChunk chunk)
        {
            while (!chunk.IsFull && keys.MoveNext())
            {
                chunk.Add(keys.Current.Key, keys.Current.Index, line: 0);
            }
        }

        public void Dispose() => keys.Dispose();
    }

    private sealed class Drawn : IKeyReader
    {
        private readonly Table _table;
        private readonly long _count;
        private readonly SeededRandom _random;

        // The addresses in use, and where each rule's run of them starts.
        private readonly List<int> _addresses = [], _runs = [];
        private long _index;

        public Drawn(Table table, long count, long seed)
        {
            // Inverted, so that a random table and its keys can share a seed without sharing a sequence.
            (_table, _count, _random) = (table, count, new(~seed));
            foreach (int address in Enumerable.Range(0, table.Depth).Where(address => table[address] is not null))
            {
                if (_addresses.Count == 0 || table.RuleAt(_addresses[^1]) != table.RuleAt(address))
                {
                    _runs.Add(_addresses.Count);
                }

                _addresses.Add(address);
            }

            _runs.Add(_addresses.Count);
        }

        public double? Progress => _count == 0 ? 1 : (double)_index / _count;

        public void Fill(KeyChunk chunk)
        {
            while (!chunk.IsFull && _index < _count)
            {
                int run = _random.Below(_runs.Count - 1);
                TernaryWord word = _table[_addresses[_runs[run] + _random.Below(_runs[run + 1] - _runs[run])]]!;
                Span<ulong> key = chunk.Add(_index++, line: 0);
                for (int i = 0; i < key.Length; i++)
                {
                    key[i] = word.Value[i] | (_random.Next() & ~word.Care[i] & Matching.Limbs.Leading(word.Width - (64 * i)));
                }
            }
        }

        public void Dispose()
        {
        }
    }
}
