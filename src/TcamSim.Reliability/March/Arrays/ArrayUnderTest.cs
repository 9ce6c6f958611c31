using TcamSim.Designs;
using TcamSim.Matching;

namespace TcamSim.Reliability;

/// <summary>The native design as a tester meets it: the same cells, clock and encoder, and some cells that compare wrongly.</summary>
/// <remarks>
/// A test of a deep array is millions of masked searches, which <see cref="NativeTcam"/> compares a row at a time. Here they are looked up
/// in the cells' index. That leaves them out of the match-line counters, which no test reports.
/// </remarks>
internal sealed class ArrayUnderTest : CellTcam
{
    private const int MostRowsToScan = 64;

    private readonly MaskedLookup _lookup;

    // For each row that has any, its faulty cells by position from the left.
    private Dictionary<int, Dictionary<int, CellFaultKind>> _faults = [];

    public ArrayUnderTest(int depth, int width, NativeOptions options)
        : base(NativeTcam.Name, depth, width, options, new(1, 1, DuringUpdate.Stall), new([width], options.Cell, options.MatchLine)) =>
        _lookup = new(Cells.Index);

    /// <summary>Makes these cells faulty, and all others sound.</summary>
    public void SetFaults(IEnumerable<CellFault> faults)
    {
        Dictionary<int, Dictionary<int, CellFaultKind>> rows = [];
        foreach (CellFault fault in faults)
        {
            if ((uint)fault.Row >= (uint)Depth || (uint)fault.Column >= (uint)Width)
            {
                throw new DesignException($"The fault {fault} is outside the array, whose rows are 0 to {Depth - 1} and columns 0 to {Width - 1}.");
            }

            rows.TryAdd(fault.Row, []);
            if (!rows[fault.Row].TryAdd(Width - 1 - fault.Column, fault.Kind))
            {
                throw new DesignException($"The fault {fault} is the second in its cell, and a cell can have only one.");
            }
        }

        (_faults, IsPlain) = (rows, rows.Count == 0);
    }

    /// <summary>Raises, in cleared lines, the rows in which no sound cell would mismatch, or at most one. Takes no cycle.</summary>
    public void FindRows(SearchKey key, bool allowsOneMismatch, MatchLines lines) => _lookup.Match(key, allowsOneMismatch, lines);

    protected override void MatchAndCount(SearchKey key, MatchLines lines)
    {
        if (key.IsMasked && Depth > MostRowsToScan)
        {
            FindRows(key, allowsOneMismatch: false, lines);
        }
        else
        {
            base.MatchAndCount(key, lines);
        }

        foreach ((int row, Dictionary<int, CellFaultKind> cells) in _faults)
        {
            lines[row] = Read(row) is { } word && StaysCharged(word, key, cells);
        }
    }

    private static bool StaysCharged(TernaryWord word, SearchKey key, Dictionary<int, CellFaultKind> faulty)
    {
        Span<ulong> discharging = stackalloc ulong[word.Value.Length];
        for (int limb = 0; limb < discharging.Length; limb++)
        {
            discharging[limb] = (word.Value[limb] ^ key.Value[limb]) & word.Care[limb] & key.CareLimb(limb);
        }

        foreach ((int position, CellFaultKind kind) in faulty)
        {
            if (kind.Mismatches(word[position], key[position]) != Limbs.Get(discharging, position))
            {
                Limbs.Flip(discharging, position);
            }
        }

        return !discharging.ContainsAnyExcept(0UL);
    }
}
