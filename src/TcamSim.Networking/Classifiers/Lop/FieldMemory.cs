using TcamSim.Matching;

namespace TcamSim.Networking;

/// <summary>LOP's SRAM of M rows. Row p holds fields p, p + M, p + 2M and so on of every entry, one from each segment, in two bits each.</summary>
/// <remarks>A field's two bits say whether it accepts a 0 and a 1, which makes this a sliced table of one-bit slices.</remarks>
internal sealed class FieldMemory
{
    private readonly int _width;

    public FieldMemory(IEnumerable<TernaryWord> words, int columns, int width, int segments)
    {
        (_width, Rows, Bits) = (width, RowsFor(width, segments), new(SliceLayout.Uniform(width, 1), Math.Max(1, columns)));
        foreach ((int column, TernaryWord word) in words.Index())
        {
            Bits.Rewrite(column, default, word);
        }
    }

    public int Rows { get; }

    public SlicedTable Bits { get; }

    public static int RowsFor(int width, int segments) => Whole.Ceiling(width, segments);

    /// <summary>Where the bits lie that accept a key's bit in each field of a row. It returns the groups of four that it filled.</summary>
    public int Locate(int row, ReadOnlySpan<ulong> key, Span<GroupRows> groups)
    {
        int count = 0;
        for (int field = row; field < _width; field += SliceLayout.GroupSlices * Rows)
        {
            groups[count++] = new(Accepting(key, field), Accepting(key, field + Rows), Accepting(key, field + (2 * Rows)), Accepting(key, field + (3 * Rows)));
        }

        return count;

        // A field past the width repeats the row's first, which changes no AND.
        nuint Accepting(ReadOnlySpan<ulong> bits, int field)
        {
            field = field < _width ? field : row;
            return (nuint)((2 * field) + (int)((bits[field >> 6] >> ~field) & 1)) * MatchLines.BlockLimbs * sizeof(ulong);
        }
    }
}
