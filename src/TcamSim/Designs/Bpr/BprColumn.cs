namespace TcamSim.Designs;

/// <summary>The FPGA slices that hold one pair of words in a BPR-TCAM, and the key bits that each of their LUTs takes.</summary>
/// <remarks>
/// A dual-output LUT matches five key bits against two words. One word's results (O6) are ANDed by the carry chain. The other's (O5)
/// are ANDed by a LUT of the next slice, which then has one input left for a key bit. The last slice has no next, so its own LUT D
/// does that, and LUT C gives up an input to take the slice before.
/// </remarks>
internal sealed class BprColumn
{
    private static readonly int[] First = [5, 5, 5, 5], Middle = [1, 5, 5, 5], Last = [5, 5, 4];

    private readonly List<(string Name, int Bits)> _keyLuts = [];

    public BprColumn(int width)
    {
        int left = width - Fill(First, width);
        while (left > Last.Sum())
        {
            left -= Fill(Middle, left);
        }

        Fill(Last, left);
    }

    public int Slices { get; private set; }

    /// <summary>The LUTs that take key bits, from the left of the key.</summary>
    public IReadOnlyList<(string Name, int Bits)> KeyLuts => _keyLuts;

    /// <summary>Those, and the one that only merges.</summary>
    public int Luts => _keyLuts.Count + 1;

    /// <summary>Adds a slice, and returns the key bits that it took.</summary>
    private int Fill(int[] luts, int bits)
    {
        int taken = 0;
        for (int lut = 0; lut < luts.Length && taken < bits; taken += _keyLuts[^1].Bits, lut++)
        {
            _keyLuts.Add(($"slice{Slices}.lut{(char)('A' + lut)}", Math.Min(luts[lut], bits - taken)));
        }

        Slices++;
        return taken;
    }
}
