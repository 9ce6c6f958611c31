using TcamSim.Designs;
using TcamSim.Inspection;
using TcamSim.Matching;

namespace TcamSim.Reliability;

/// <summary>One RAM of a sliced design, widened by the check bits of each row.</summary>
internal sealed class CheckedRam
{
    private readonly int[] _checks;
    private readonly ulong[] _row;

    public CheckedRam(SliceRam data, RowCode code)
    {
        (Data, Code, _checks, _row) = (data, code, new int[data.Slice.Rows], new ulong[code.RowLimbs]);
        Checks = new(data.Memory.Name + ".check", Rows, code.CheckBits, (row, bit) => ((_checks[row] >> bit) & 1) != 0, (row, bit) =>
        {
            _checks[row] ^= 1 << bit;
            ChecksWereDisturbed = true;
        })
        {
            Role = MemoryRole.Check,
        };
    }

    public SliceRam Data { get; }

    public TcamMemory Checks { get; }

    public RowCode Code { get; }

    public int Rows => _checks.Length;

    public int Columns => Data.Memory.Columns;

    /// <summary>False while every syndrome is sure to be 0, which spares the host from working them all out in each update.</summary>
    public bool WasDisturbed => ChecksWereDisturbed || Data.WasDisturbed;

    private bool ChecksWereDisturbed { get; set; }

    /// <summary>The check bits of a row that disagree with its data.</summary>
    public int Syndrome(int row)
    {
        Data.Read(row, _row);
        return Code.Encode(_row) ^ _checks[row];
    }

    /// <summary>Changes a row's check bits for a column that is about to be inverted.</summary>
    public void Follow(int row, int column) => _checks[row] ^= Code.ChecksOf(column);

    public void Follow(RowSet rows, int column)
    {
        foreach (int row in rows)
        {
            Follow(row, column);
        }
    }
}
