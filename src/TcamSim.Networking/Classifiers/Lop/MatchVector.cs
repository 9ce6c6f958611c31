using System.Numerics;
using System.Runtime.CompilerServices;
using TcamSim.Matching;

namespace TcamSim.Networking;

/// <summary>A stage's feedback XNOR units: a flip-flop for each entry, which stays set while the entry matches every field compared.</summary>
/// <remarks>The host lists the blocks of 512 that still have a set flip-flop, and visits no others.</remarks>
internal abstract class MatchVector(FieldMemory memory, int segments)
{
    private readonly ulong[] _lines = new ulong[memory.Bits.Blocks * MatchLines.BlockLimbs];
    private readonly int[] _liveBlocks = new int[memory.Bits.Blocks];
    private readonly GroupRows[] _groups = new GroupRows[Whole.Ceiling(segments, SliceLayout.GroupSlices)];
    private int _live;
    private bool _isReset;

    public bool IsZero => _live == 0;

    /// <summary>The one-hot detector's answer, which is the same whether it works on the whole vector or on blocks and then within one.</summary>
    public bool IsOneHot => _live == 1 && MatchLines.CountBlock(ref _lines[_liveBlocks[0] * MatchLines.BlockLimbs]) == 1;

    /// <summary>The priority encoder's answer: the first entry that is left, or −1.</summary>
    public int First
    {
        get
        {
            if (IsZero)
            {
                return -1;
            }

            int limb = _liveBlocks[0] * MatchLines.BlockLimbs;
            limb += _lines.AsSpan(limb, MatchLines.BlockLimbs).IndexOfAnyExcept(0UL);
            return (64 * limb) + BitOperations.TrailingZeroCount(_lines[limb]);
        }
    }

    /// <summary>Whether an entry is left, once a row has been compared.</summary>
    public bool this[int entry] => ((_lines[entry >> 6] >> entry) & 1) != 0;

    /// <summary>A vector on the kernel of this many bits, or with 0 on the machine's widest.</summary>
    public static MatchVector Create(FieldMemory memory, int segments, int vectorBits = 0) => (vectorBits == 0 ? Tcam.VectorBits : vectorBits) switch
    {
        512 => new On<Lines512>(memory, segments),
        256 => new On<Pair<Lines256>>(memory, segments),
        128 => new On<Pair<Pair<Lines128>>>(memory, segments),
        _ => new On<Pair<ScalarLines>>(memory, segments),
    };

    /// <summary>Sets every flip-flop, for a new packet.</summary>
    public void Reset() => (_live, _isReset) = (_liveBlocks.Length, true);

    /// <summary>Clears the flip-flops of the entries whose fields in a row differ from the key's bits.</summary>
    public abstract void Compare(int row, ReadOnlySpan<ulong> key);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare<TLines>(int row, ReadOnlySpan<ulong> key)
        where TLines : struct, ILineVector<TLines>
    {
        ReadOnlySpan<GroupRows> groups = _groups.AsSpan(0, memory.Locate(row, key, _groups));
        ref ulong origin = ref memory.Bits.Origin;
        (int stride, int kept) = (memory.Bits.BlockStride, 0);
        for (int i = 0; i < _live; i++)
        {
            int block = _isReset ? i : _liveBlocks[i];
            ref ulong fields = ref Unsafe.Add(ref origin, block * stride), held = ref _lines[block * MatchLines.BlockLimbs];
            TLines lines = groups[0].Intersect<TLines>(ref fields);
            for (int group = 1; group < groups.Length; group++)
            {
                lines = TLines.And(lines, groups[group].Intersect<TLines>(ref fields));
            }

            lines = _isReset ? lines : TLines.And(lines, TLines.Load(ref held));
            TLines.Store(lines, ref held);
            _liveBlocks[kept] = block;
            kept += TLines.IsZero(lines) ? 0 : 1;
        }

        (_live, _isReset) = (kept, false);
    }

    private sealed class On<TLines>(FieldMemory memory, int segments) : MatchVector(memory, segments)
        where TLines : struct, ILineVector<TLines>
    {
        public override void Compare(int row, ReadOnlySpan<ulong> key) => Compare<TLines>(row, key);
    }
}
