using System.Runtime.InteropServices;
using TcamSim.Inspection;

namespace TcamSim.Designs;

/// <summary>For each row, the bits of its prefix that lie in the stage where it ends, and the search for the greatest of them.</summary>
internal sealed class LengthColumn(int depth, int bits)
{
    private readonly ushort[] _lengths = new ushort[depth];

    public int Bits => bits;

    public int this[int row]
    {
        get => _lengths[row];
        set => _lengths[row] = (ushort)value;
    }

    /// <summary>A bit a cycle, from the top: if any row has a 1 there, the rows with a 0 drop out.</summary>
    public void KeepLongest(List<int> rows)
    {
        for (int bit = bits - 1; bit >= 0; bit--)
        {
            Span<int> all = CollectionsMarshal.AsSpan(rows);
            int ones = 0;
            foreach (int row in all)
            {
                if (((_lengths[row] >> bit) & 1) != 0)
                {
                    all[ones++] = row;
                }
            }

            CollectionsMarshal.SetCount(rows, ones > 0 ? ones : rows.Count);
        }
    }

    public TcamMemory AsMemory(Func<int, SearchKey> keyOf) =>
        new("length", depth, bits, (row, bit) => ((_lengths[row] >> bit) & 1) != 0, (row, bit) => this[row] ^= 1 << bit)
        {
            KeyFor = (row, _) => keyOf(row),
        };
}
