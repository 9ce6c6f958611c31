using TcamSim.Inspection;
using TcamSim.Matching;

namespace TcamSim.Designs;

/// <summary>One row of an EE-TCAM's RAMs, and the memory that gives the address of the word in each of its columns.</summary>
internal sealed class SubTable(SliceLayout layout, int columns, int depth)
{
    private readonly SlicedTable _rams = new(layout, columns);
    private readonly MatchLines _lines = new(columns);
    private readonly int[] _addressAt = new int[columns];
    private readonly Dictionary<int, int> _columnOf = new(columns);
    private readonly Stack<int> _free = new(Enumerable.Range(0, columns).Reverse());

    public void Add(int address, TernaryWord word)
    {
        int column = _columnOf[address] = _free.Pop();
        _addressAt[column] = address;
        _rams.Rewrite(column, default, word);
    }

    public void Remove(int address, TernaryWord word)
    {
        _columnOf.Remove(address, out int column);
        _free.Push(column);
        _rams.Rewrite(column, word, default);
    }

    public void Match(SearchKey key, MatchLines lines)
    {
        _lines.Clear();
        _rams.Match(key, _lines);
        for (int column = _lines.Next(0); column >= 0; column = _lines.Next(column + 1))
        {
            // Only an upset can name an address that does not exist.
            if (_addressAt[column] < depth)
            {
                lines[_addressAt[column]] = true;
            }
        }
    }

    /// <param name="prefix">The start of their names.</param>
    /// <param name="keyOf">A key for the word at an address that picks this sub-table.</param>
    public IEnumerable<TcamMemory> Memories(string prefix, Func<int, SearchKey> keyOf) =>
    [
        .. layout.Slices.Select((slice, i) => new TcamMemory(
            $"{prefix}slice{i}", slice.Rows, columns, (row, column) => _rams.Get(i, row, column), (row, column) => _rams.Flip(i, row, column))
        {
            KeyFor = (row, column) => keyOf(AddressAt(column)).With(slice, row),
        }),
        new(prefix + "address", columns, Whole.BitsFor(depth), (column, bit) => ((_addressAt[column] >> bit) & 1) != 0, (column, bit) => _addressAt[column] ^= 1 << bit)
        {
            KeyFor = (column, _) => keyOf(AddressAt(column)),
        },
    ];

    private int AddressAt(int column) => Math.Min(_addressAt[column], depth - 1);
}
