using TcamSim.Inspection;
using TcamSim.Matching;

namespace TcamSim.Designs;

/// <summary>One RAM of a sliced design, a whole row at a time: what its read port gives to logic that is put behind it.</summary>
/// <param name="table">The design's storage.</param>
/// <param name="slice">The slice of the key that addresses it.</param>
/// <param name="start">The address of its first column.</param>
/// <param name="memory">The same bits, as users see them.</param>
internal sealed class SliceRam(SlicedTable table, int slice, int start, TcamMemory memory)
{
    public Slice Slice { get; } = table.Layout[slice];

    public int Start => start;

    public TcamMemory Memory => memory;

    /// <summary>Whether any bit of the design has ever been inverted other than by an update.</summary>
    public bool WasDisturbed => table.WasDisturbed;

    public bool this[int row, int column] => table.Get(slice, row, start + column);

    /// <summary>Copies a row, with column 0 as bit 0 of limb 0.</summary>
    public void Read(int row, Span<ulong> limbs) => table.Read(slice, row, start, memory.Columns, limbs);

    /// <summary>Inverts a bit even if it is stuck, as a gate behind the read port does. A second call takes the gate away.</summary>
    public void Invert(int row, int column) => table.Flip(slice, row, start + column);
}
