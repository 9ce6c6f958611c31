using System.Numerics;
using System.Runtime.CompilerServices;
using TcamSim.Matching;

namespace TcamSim.Designs;

/// <summary>The layers' presence bits side by side, so that one AND finds the layers, 64 at a time, that a key gets past.</summary>
internal sealed class PresenceIndex(SliceLayout layout, int layers)
{
    private readonly ulong[] _bits = new ulong[Limbs.For(layers) * layout.Rows];

    // All slices but the last are equally wide, so they are taken from the key as many at a time as fit 64 bits.
    private readonly int _sliceBits = layout[0].Bits, _windowBits = 64 / layout[0].Bits * layout[0].Bits;
    private readonly Slice _last = layout[layout.Count - 1];

    public void Copy(int layer, int slice, RankedTable table, RowSet subWords)
    {
        foreach (int subWord in subWords)
        {
            ref ulong bits = ref _bits[((layer >> 6) * layout.Rows) + layout[slice].FirstRow + subWord];
            bits = table.Contains(subWord) ? bits | (1UL << layer) : bits & ~(1UL << layer);
        }
    }

    /// <summary>The number of layers that have every sub-word of the key, and 1 if the last layer is among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public (int All, int Last) Count(SearchKey key)
    {
        ref ulong limbs = ref key.FirstLimb;
        int bits = _sliceBits, count = 0;
        nuint rows = (nuint)1 << bits;
        ulong passing = 0;
        for (int origin = 0; origin < _bits.Length; origin += layout.Rows)
        {
            ref ulong slice = ref _bits[origin];
            passing = Unsafe.Add(ref slice, _last.FirstRow + (int)(Limbs.Window(ref limbs, _last.Start) >> -_last.Bits));
            for (int start = 0; start < _last.Start;)
            {
                ulong window = Limbs.Window(ref limbs, start);
                for (int end = Math.Min(start + _windowBits, _last.Start); start < end; start += bits)
                {
                    passing &= Unsafe.Add(ref slice, (nuint)(window >> -bits));
                    slice = ref Unsafe.Add(ref slice, rows);
                    window <<= bits;
                }
            }

            count += BitOperations.PopCount(passing);
        }

        return (count, (int)(passing >> (layers - 1)) & 1);
    }
}
