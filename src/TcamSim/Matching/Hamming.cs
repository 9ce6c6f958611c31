using System.Numerics;
using System.Runtime.CompilerServices;

namespace TcamSim.Matching;

/// <summary>Counts differing bits.</summary>
internal static class Hamming
{
    /// <summary>The bits in which two equally long spans differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Distance(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right)
    {
        long distance = 0;
        int i = 0;
        if (Vector.IsHardwareAccelerated)
        {
            // The runtime has no vector population count, so bits are summed in ever wider fields. A byte takes 31 sums of 8.
            const int Rounds = 31;
            Vector<ulong> ones = new(0x5555555555555555), twos = new(0x3333333333333333), fours = new(0x0F0F0F0F0F0F0F0F);
            while (left.Length - i >= Rounds * Vector<ulong>.Count)
            {
                Vector<ulong> bytes = default;
                for (int round = 0; round < Rounds; round++, i += Vector<ulong>.Count)
                {
                    Vector<ulong> bits = Vector.LoadUnsafe(in left[0], (nuint)i) ^ Vector.LoadUnsafe(in right[0], (nuint)i);
                    bits -= (bits >>> 1) & ones;
                    bits = (bits & twos) + ((bits >>> 2) & twos);
                    bytes += (bits + (bits >>> 4)) & fours;
                }

                Vector.Widen(Vector.AsVectorByte(bytes), out Vector<ushort> low, out Vector<ushort> high);
                distance += Vector.Sum(low + high);
            }
        }

        for (; i < left.Length; i++)
        {
            distance += BitOperations.PopCount(left[i] ^ right[i]);
        }

        return distance;
    }
}
