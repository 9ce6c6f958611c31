using TcamSim.Designs;
using TcamSim.Matching;

namespace TcamSim.Networking;

/// <summary>A native CAM or TCAM that holds the first bits of addresses. Its search and write allocate nothing.</summary>
internal sealed class CacheCam : CellTcam
{
    private readonly ulong[] _key = new ulong[3];
    private readonly TernaryWord _word;

    // Only where entries nest and the longest must win.
    private readonly byte[]? _lengths;

    private CacheCam(int rows, int[] stages, CellKind? cell, bool findsLongest = false)
        : base("cache", rows, stages.Sum(), new(), new(1, 1, DuringUpdate.Stall), new(stages, cell, MatchLineKind.Nor))
    {
        _word = new(_key, _key, Width);
        _lengths = findsLongest ? new byte[rows] : null;
        IsPlain &= !findsLongest;
    }

    /// <summary>The rows that matched in the first part of a split CAM, in the latest search.</summary>
    public int FirstPartMatches => Gates.Matched[0];

    public int Entries => Cells.ValidRows;

    /// <summary>A binary CAM. With two parts, the second is searched only in the rows that matched in the first.</summary>
    public static CacheCam Binary(int rows, params int[] parts) => new(rows, parts, cell: null);

    public static CacheCam Ternary(int rows, int width, bool findsLongest = false) => new(rows, [width], CellKind.Symmetric, findsLongest);

    /// <summary>The winning row, or −1.</summary>
    public int Search(in IpPrefix address)
    {
        address.CopyTo(_key, Width);
        return Search(new SearchKey(_key, 0, Width)).Address;
    }

    /// <summary>Stores a prefix in the cells. <see cref="TcamDevice.Read"/> does not give it back, since one word is used for all writes.</summary>
    public void Write(int row, in IpPrefix prefix)
    {
        prefix.CopyTo(_key, Width);
        _word.Overwrite(_key, [Limbs.Leading(prefix.Length), Limbs.Leading(prefix.Length - 64)]);
        _lengths?[row] = (byte)prefix.Length;
        Write(row, _word);
    }

    protected override int Encode(MatchLines lines)
    {
        int longest = lines.Next(0);
        for (int row = longest; _lengths is not null && row >= 0; row = lines.Next(row + 1))
        {
            longest = _lengths[row] > _lengths[longest] ? row : longest;
        }

        return longest;
    }
}
