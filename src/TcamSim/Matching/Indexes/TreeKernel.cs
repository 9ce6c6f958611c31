using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TcamSim.Matching;

/// <summary>
/// The search of a <see cref="HashTree"/>: it compares keys with the leaves that a <see cref="TreeWalker"/> leads them to.
/// </summary>
/// <remarks>It takes at most <see cref="Found.Batch"/> keys at once.</remarks>
[SkipLocalsInit]
internal sealed class TreeKernel(HashTree tree)
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    private readonly TreeWalker _walker = new(tree);
    private readonly int _limbs = tree.Format.Limbs;

    // For each key, a Found for each lane that it has been compared in.
    private readonly Vector<uint>[] _found = new Vector<uint>[Found.Batch];

    /// <summary>The nodes and leaves that the latest search visited.</summary>
    public int Visits => _walker.Visits;

    /// <summary>Whether a leaf is one vector or two.</summary>
    private static bool HasVectors => Vector.IsHardwareAccelerated && Vector<ulong>.Count <= Leaves.Slots;

    /// <summary>Adds each key's matches to what it has found.</summary>
    public void Find(KeySpan keys, Span<Found> found) => Search<Two>(keys, found);

    /// <summary>Like <see cref="Find"/>, but returns the matches of all keys together, and need not add to each key's count.</summary>
    public long FindBest(KeySpan keys, Span<Found> found) => Search<One>(keys, found);

    /// <summary>The payloads of all keys' matches, summed.</summary>
    public long Sum(KeySpan keys) => Search<Zero>(keys, []);

    /// <summary>Lists the payloads of one key's matches.</summary>
    [MethodImpl(Hot)]
    public void FindAll(KeySpan key, List<uint> payloads)
    {
        foreach (uint visit in _walker.Walk(key))
        {
            int first = (int)(visit >> Link.TagBits) * Leaves.Slots;
            for (int slot = first; slot < first + Leaves.Slots; slot++)
            {
                if (tree.Leaves.PayloadIfMatching(slot, ref key[0]) is not 0 and uint payload)
                {
                    payloads.Add(payload);
                }
            }
        }
    }

    [MethodImpl(Inline)]
    private static Vector<ulong> Number(ref ulong lanes, nuint at) => Vector.LoadUnsafe(ref lanes, at * Leaves.Slots);

    [MethodImpl(Inline)]
    private static Vector<ulong> Mismatches(ref ulong lanes, ref ulong key, nuint limb) =>
        (new Vector<ulong>(Unsafe.Add(ref key, limb)) ^ Number(ref lanes, 2 * limb)) & Number(ref lanes, (2 * limb) + 1);

    /// <summary>The last value of each entry in a vector's lanes, or 0 where it does not match.</summary>
    [MethodImpl(Inline)]
    private static Vector<ulong> Matching<TLimbs>(ref ulong lanes, ref ulong key, nuint limbs)
        where TLimbs : struct, IConstant
    {
        Vector<ulong> mismatches = Mismatches(ref lanes, ref key, 0);
        if (TLimbs.Value != 1)
        {
            mismatches |= Mismatches(ref lanes, ref key, 1);
        }

        for (nuint limb = 2; TLimbs.Value == 0 && limb < limbs; limb++)
        {
            mismatches |= Mismatches(ref lanes, ref key, limb);
        }

        return Vector.Equals(mismatches, default) & Number(ref lanes, (2 * limbs) - 2);
    }

    /// <summary>Adds the payloads of some lanes to what a key has found in them, and returns what they add to the total.</summary>
    [MethodImpl(Inline)]
    private static Vector<ulong> Note<TFigures>(Vector<ulong> payloads, ref Vector<uint> found)
        where TFigures : struct, IConstant
    {
        if (TFigures.Value == 0)
        {
            return payloads;
        }

        var matches = (Vector<ulong>)Vector.Min((Vector<uint>)payloads, Vector<uint>.One);
        found = Vector.Max(found, (Vector<uint>)payloads) + (TFigures.Value == 1 ? default : (Vector<uint>)(matches << 32));
        return matches;
    }

    /// <summary>The sum of each of two pairs of <see cref="Found"/>. Where the counts on the left are 0, a maximum does it.</summary>
    [MethodImpl(Inline)]
    private static Vector128<uint> Combine<TFigures>(Vector128<uint> left, Vector128<uint> right)
        where TFigures : struct, IConstant => TFigures.Value == 1
            ? Vector128.Max(left, right)
            : Vector128.ConditionalSelect(Vector128.Create(uint.MaxValue, 0, uint.MaxValue, 0), Vector128.Max(left, right), left + right);

    /// <typeparam name="TFigures">What is kept for each key: 0 for nothing, 1 for its best payload, 2 for its count too.</typeparam>
    [MethodImpl(Hot)]
    private long Search<TFigures>(KeySpan keys, Span<Found> found)
        where TFigures : struct, IConstant
    {
        ReadOnlySpan<uint> visits = _walker.Walk(keys);
        found = found[..(TFigures.Value == 0 ? 0 : keys.Count)];
        if (!HasVectors)
        {
            return CompareEachSlot(keys, visits, found);
        }

        long total = _limbs == 1 ? Compare<One, TFigures>(keys, visits)
            : _limbs == 2 ? Compare<Two, TFigures>(keys, visits)
            : Compare<Zero, TFigures>(keys, visits);
        ref Vector<uint> lanes = ref MemoryMarshal.GetArrayDataReference(_found);
        foreach (ref Found key in found)
        {
            Vector128<uint> pair = lanes.AsVector128();
            if (Vector<ulong>.Count == Leaves.Slots)
            {
                pair = Combine<TFigures>(pair, lanes.AsVector256().GetUpper());
            }

            pair = Combine<TFigures>(pair, Vector128.Shuffle(pair, Vector128.Create(2u, 3, 0, 1)));
            ref ulong earlier = ref Unsafe.As<Found, ulong>(ref key);
            earlier = Combine<TFigures>(pair, Vector128.CreateScalarUnsafe(earlier).AsUInt32()).AsUInt64().ToScalar();
            lanes = default;
            lanes = ref Unsafe.Add(ref lanes, 1);
        }

        return total;
    }

    /// <typeparam name="TLimbs">The limbs of an entry, or 0 if they must be looked up.</typeparam>
    /// <typeparam name="TFigures">As for <see cref="Search"/>.</typeparam>
    [MethodImpl(Hot)]
    private long Compare<TLimbs, TFigures>(KeySpan keys, ReadOnlySpan<uint> visits)
        where TLimbs : struct, IConstant
        where TFigures : struct, IConstant
    {
        nuint limbs = (uint)(TLimbs.Value > 0 ? TLimbs.Value : _limbs), stride = (uint)keys.Stride;
        Vector<ulong> payloadMask = new(tree.Format.PayloadMask), total = default;
        ref ulong origin = ref tree.Leaves.Origin, firstKey = ref keys[0];
        ref Vector<uint> foundByKeys = ref MemoryMarshal.GetArrayDataReference(_found);
        foreach (nuint visit in visits)
        {
            // A limb of a leaf is 64 bytes, which is what the tag's bits multiply its number by.
            nuint keyNumber = visit % Found.Batch;
            ref ulong leaf = ref Unsafe.AddByteOffset(ref origin, (visit - keyNumber) * limbs);
            ref ulong key = ref Unsafe.Add(ref firstKey, keyNumber * stride);
            ref Vector<uint> found = ref Unsafe.Add(ref foundByKeys, keyNumber);
            total += Note<TFigures>(Matching<TLimbs>(ref leaf, ref key, limbs) & payloadMask, ref found);
            if (Vector<ulong>.Count < Leaves.Slots)
            {
                total += Note<TFigures>(Matching<TLimbs>(ref Unsafe.Add(ref leaf, 2), ref key, limbs) & payloadMask, ref found);
            }
        }

        return (long)Vector.Sum(total);
    }

    /// <summary>The scalar twin. With nothing to find for each key, it sums the payloads.</summary>
    [MethodImpl(Hot)]
    private long CompareEachSlot(KeySpan keys, ReadOnlySpan<uint> visits, Span<Found> found)
    {
        long total = 0;
        foreach (uint visit in visits)
        {
            int key = (int)(visit % Found.Batch), first = (int)(visit >> Link.TagBits) * Leaves.Slots;
            for (int slot = first; slot < first + Leaves.Slots; slot++)
            {
                uint payload = tree.Leaves.PayloadIfMatching(slot, ref keys[key]), matches = payload != 0 ? 1u : 0;
                total += found.IsEmpty ? payload : matches;
                if (!found.IsEmpty)
                {
                    found[key] += new Found(payload, matches);
                }
            }
        }

        return total;
    }
}
