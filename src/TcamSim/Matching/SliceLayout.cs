namespace TcamSim.Matching;

/// <summary>How a key is cut into the slices that address RAMs, from the left, and how those slices form stages.</summary>
internal sealed class SliceLayout
{
    /// <summary>The most slices in a group. Four of at most 16 bits fit one 64-bit read of the key.</summary>
    public const int GroupSlices = 4;

    private readonly Slice[] _slices;

    /// <param name="stages">The bits of each slice of each stage.</param>
    private SliceLayout(IEnumerable<IEnumerable<int>> stages)
    {
        List<Slice> slices = [];
        List<SliceGroup> groups = [];
        List<SliceTap> taps = [];
        int start = 0, rows = 0;
        foreach (IEnumerable<int> stage in stages)
        {
            int groupStart = start, groupFirst = slices.Count;
            foreach (int bits in stage)
            {
                if (slices.Count - groupFirst == GroupSlices)
                {
                    groups.Add(new(groupStart, groupFirst, slices.Count, EndsStage: false));
                    (groupStart, groupFirst) = (start, slices.Count);
                }

                taps.Add(new(64 - (start + bits - groupStart), (1u << bits) - 1, (uint)rows));
                slices.Add(new(start, bits, rows));
                start += bits;
                rows += 1 << bits;
            }

            groups.Add(new(groupStart, groupFirst, slices.Count, EndsStage: true));
        }

        _slices = [.. slices];
        Groups = [.. groups];
        Taps = [.. taps];
        Rows = rows;
        FirstStageGroups = groups.FindIndex(group => group.EndsStage) + 1;
        EvenGroups = slices.TakeWhile(slice => slice.Bits == slices[0].Bits).Count() / GroupSlices;
        EvenGroups = groups.Take(EvenGroups).TakeWhile(group => group.End - group.First == GroupSlices).Count();
    }

    public int Count => _slices.Length;

    /// <summary>The rows of all the slices' RAMs together.</summary>
    public int Rows { get; }

    public SliceGroup[] Groups { get; }

    public SliceTap[] Taps { get; }

    public int FirstStageGroups { get; }

    /// <summary>The leading groups that are full and whose slices are all equally wide, so that the kernel needs no taps for them.</summary>
    public int EvenGroups { get; }

    public IReadOnlyList<Slice> Slices => _slices;

    public Slice this[int slice] => _slices[slice];

    /// <summary>Slices of <paramref name="bits"/> each; the last takes what is left.</summary>
    public static SliceLayout Uniform(int width, int bits) => new([Cut(width, bits)]);

    public static SliceLayout Of(IEnumerable<int> bits) => new([bits]);

    /// <summary>Slices of at most <paramref name="bits"/>, as even as can be, none of which straddles two stages.</summary>
    public static SliceLayout Staged(IEnumerable<int> stages, int bits) => new(stages.Select(stage =>
    {
        int count = (stage + bits - 1) / bits;
        return Enumerable.Range(0, count).Select(slice => (stage + count - 1 - slice) / count);
    }));

    /// <summary>Pieces of <paramref name="size"/> that add up to <paramref name="total"/>; the last takes what is left.</summary>
    public static IEnumerable<int> Cut(int total, int size) =>
        Enumerable.Range(0, ((total - 1) / size) + 1).Select(piece => Math.Min(size, total - (piece * size)));
}

/// <summary>The key bits that address one RAM, and where that RAM's rows start among a block's.</summary>
internal readonly record struct Slice(int Start, int Bits, int FirstRow)
{
    public int Rows => 1 << Bits;

    public int End => Start + Bits;

    /// <summary>The row that a key reads.</summary>
    public int RowOf(SearchKey key) => (int)Limbs.Read(key.Value, Start, Bits);
}

/// <summary>Slices <c>First</c> to <c>End</c> − 1, which all lie in the 64 key bits from <c>Start</c>.</summary>
internal readonly record struct SliceGroup(int Start, int First, int End, bool EndsStage);

/// <summary>Turns a group's 64 key bits into the row of one slice.</summary>
internal readonly record struct SliceTap(int Shift, uint Mask, uint FirstRow);
