using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TcamSim.Matching;

/// <summary>The one search kernel: read a row for each slice, AND them a block at a time, and encode.</summary>
/// <typeparam name="TLines">512 match lines in registers.</typeparam>
/// <typeparam name="THeadBits">The bits in each of the first four slices, or 0 if they must be looked up.</typeparam>
/// <typeparam name="THighest">1 if the highest address wins.</typeparam>
/// <typeparam name="TCounts">1 if matches are counted.</typeparam>
[SkipLocalsInit]
internal sealed class VectorKernel<TLines, THeadBits, THighest, TCounts>(SlicedTable table) : SliceKernel
    where TLines : struct, ILineVector<TLines>
    where THeadBits : struct, IConstant
    where THighest : struct, IConstant
    where TCounts : struct, IConstant
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    // The kernels skip the JIT's slow first tier, since most runs end before they would leave it.
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    private readonly SliceGroup[] _groups = table.Layout.Groups;
    private readonly SliceTap[] _taps = table.Layout.Taps;
    private readonly MatchLines? _candidates = table.Summary is null ? null : new(table.Blocks);

    // With one block and one group there is nothing to skip, so the search has no branch that depends on the key.
    private readonly bool _isSingle = table.Blocks == 1 && table.Layout.Groups.Length == 1;

    [MethodImpl(Hot)]
    public override uint First(ref ulong key)
    {
        long matches = 0;
        ref ulong origin = ref table.Origin;
        uint result = _isSingle ? Encode(Head(ref origin, ref key), ref origin, ref matches) : Scan(ref origin, ref key, ref matches);
        if (TCounts.Value != 0)
        {
            MatchCount += matches;
        }

        return result;
    }

    [MethodImpl(Hot)]
    public override void FirstOfEach(ref ulong keys, int stride, Span<uint> results)
    {
        if (_isSingle)
        {
            FirstOfEachInOneBlock(ref keys, results);
            return;
        }

        long matches = 0;
        ref ulong origin = ref table.Origin;
        foreach (ref uint result in results)
        {
            result = Scan(ref origin, ref keys, ref matches);
            keys = ref Unsafe.Add(ref keys, (uint)stride);
        }

        MatchCount += matches;
    }

    [MethodImpl(Hot)]
    public override void Match(ref ulong key, MatchLines lines, int groups)
    {
        FindCandidates(ref key, groups);
        for (int block = NextBlock(0); block >= 0; block = NextBlock(block + 1))
        {
            TLines matching = Intersect(ref Block(ref table.Origin, block), ref key, groups);
            if (!TLines.IsZero(matching))
            {
                TLines.Store(matching, ref lines.Touch(block));
            }
        }
    }

    [MethodImpl(Hot)]
    public override void Match(ref ulong key, MatchLines lines, StageGates stages)
    {
        stages.ClearCounts();
        FindCandidates(ref key, table.Layout.FirstStageGroups);
        ref ulong origin = ref table.Origin;
        for (int block = NextBlock(0); block >= 0; block = NextBlock(block + 1))
        {
            ref ulong rows = ref Block(ref origin, block);
            TLines active = Head(ref rows, ref key), final = default;
            if (stages.Enabled is { } enabled)
            {
                active = TLines.And(active, TLines.Load(ref enabled.Block(block)));
            }

            for (int group = 0, stage = 0; !TLines.IsZero(active);)
            {
                if (_groups[group].EndsStage)
                {
                    stages.Matched[stage] += Count(active, ref origin);
                    if (stages.Ending is { } ending)
                    {
                        TLines ended = TLines.And(active, TLines.Load(ref ending[stage].Block(block)));
                        stages.Ended[stage] += Count(ended, ref origin);
                        final = TLines.Or(final, ended);
                        active = TLines.AndNot(active, ended);
                    }

                    stage++;
                }

                if (++group == _groups.Length)
                {
                    break;
                }

                active = TLines.And(active, Group(ref rows, ref key, group));
            }

            final = TLines.Or(final, active);
            if (!TLines.IsZero(final))
            {
                TLines.Store(final, ref lines.Touch(block));
            }
        }
    }

    [MethodImpl(Inline)]
    private static ref ulong Scratch(ref ulong origin) => ref Unsafe.Subtract(ref origin, 2 * MatchLines.BlockLimbs);

    [MethodImpl(Inline)]
    private static int Count(TLines lines, ref ulong origin)
    {
        TLines.Store(lines, ref Scratch(ref origin));
        return MatchLines.CountBlock(ref Scratch(ref origin));
    }

    /// <summary>The priority encoder of a block: the winning line plus one, or 0.</summary>
    [MethodImpl(Inline)]
    private static uint Encode(TLines lines, ref ulong origin, ref long matches)
    {
        uint limbs = TLines.NonZeroLimbs(lines);
        ref ulong scratch = ref Scratch(ref origin);
        TLines.Store(lines, ref scratch);

        // On a miss any limb will do: it is zero, and the result is masked below.
        uint limb = (uint)(THighest.Value == 0 ? BitOperations.TrailingZeroCount(limbs | 0x80) : BitOperations.Log2(limbs));
        ulong bits = Unsafe.Add(ref scratch, limb);
        uint line = (uint)(THighest.Value == 0 ? BitOperations.TrailingZeroCount(bits) : BitOperations.Log2(bits));
        if (TCounts.Value != 0)
        {
            matches += BitOperations.PopCount(bits);
            for (uint others = limbs & (limbs - 1); others != 0; others &= others - 1)
            {
                // For the highest priority the limb counted above is the last of these, and the first is missing.
                int other = BitOperations.TrailingZeroCount(THighest.Value != 0 && (others & (others - 1)) == 0 ? limbs : others);
                matches += BitOperations.PopCount(Unsafe.Add(ref scratch, other));
            }
        }

        return ((limb * 64) + line + 1) & (uint)(-(int)limbs >> 31);
    }

    [MethodImpl(Inline)]
    private static TLines HeadRow(ref ulong rows, ulong key, int slice)
    {
        // Shifted so that the row number arrives already multiplied by a row's 64 bytes.
        ulong offset = (key >> (58 - ((slice + 1) * THeadBits.Value))) & (((1UL << THeadBits.Value) - 1) << 6);
        return TLines.Load(ref Unsafe.AddByteOffset(ref rows, (nuint)offset + (nuint)(slice << (THeadBits.Value + 6))));
    }

    [MethodImpl(Hot)]
    private void FirstOfEachInOneBlock(ref ulong keys, Span<uint> results)
    {
        long matches = 0;
        ref ulong origin = ref table.Origin;
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = Encode(Head(ref origin, ref Unsafe.Add(ref keys, (uint)i)), ref origin, ref matches);
        }

        MatchCount += matches;
    }

    /// <summary>Goes through the blocks in priority order.</summary>
    [MethodImpl(Inline)]
    private uint Scan(ref ulong origin, ref ulong key, ref long matches)
    {
        FindCandidates(ref key, _groups.Length);
        uint winner = 0;
        for (int block = THighest.Value == 0 ? NextBlock(0) : PreviousBlock(table.Blocks - 1);
            block >= 0;
            block = THighest.Value == 0 ? NextBlock(block + 1) : PreviousBlock(block - 1))
        {
            ref ulong rows = ref Block(ref origin, block);
            TLines lines = Head(ref rows, ref key);
            if (TLines.IsZero(lines))
            {
                continue;
            }

            uint line = Encode(Tail(lines, ref rows, ref key, _groups.Length), ref origin, ref matches);
            if (line != 0 && winner == 0)
            {
                winner = (uint)(block * MatchLines.BlockLines) + line;
                if (TCounts.Value == 0)
                {
                    break;
                }
            }
        }

        return winner;
    }

    [MethodImpl(Inline)]
    private void FindCandidates(ref ulong key, int groups)
    {
        if (_candidates is not null)
        {
            _candidates.Clear();
            table.Summary!.Match(ref key, _candidates, groups);
        }
    }

    [MethodImpl(Inline)]
    private int NextBlock(int from) => _candidates is not null ? _candidates.Next(from) : from < table.Blocks ? from : -1;

    [MethodImpl(Inline)]
    private int PreviousBlock(int from) => _candidates is not null ? _candidates.Previous(from) : from;

    [MethodImpl(Inline)]
    private ref ulong Block(ref ulong origin, int block) => ref Unsafe.Add(ref origin, (uint)(block * table.BlockStride));

    [MethodImpl(Inline)]
    private TLines Intersect(ref ulong rows, ref ulong key, int groups) => Tail(Head(ref rows, ref key), ref rows, ref key, groups);

    /// <summary>The AND of the first group's rows.</summary>
    [MethodImpl(Inline)]
    private TLines Head(ref ulong rows, ref ulong key)
    {
        if (THeadBits.Value == 0)
        {
            return Group(ref rows, ref key, 0);
        }

        ulong bits = key;
        return TLines.And(
            TLines.And(HeadRow(ref rows, bits, 0), HeadRow(ref rows, bits, 1)),
            TLines.And(HeadRow(ref rows, bits, 2), HeadRow(ref rows, bits, 3)));
    }

    /// <summary>ANDs in the groups after the first, for as long as a line is raised.</summary>
    [MethodImpl(Inline)]
    private TLines Tail(TLines lines, ref ulong rows, ref ulong key, int groups)
    {
        for (int group = 1; group < groups && !TLines.IsZero(lines); group++)
        {
            lines = TLines.And(lines, Group(ref rows, ref key, group));
        }

        return lines;
    }

    [MethodImpl(Inline)]
    private TLines Group(ref ulong rows, ref ulong key, int index)
    {
        ref SliceGroup group = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_groups), (uint)index);
        ref ulong limb = ref Unsafe.Add(ref key, (uint)group.Limb);
        ulong bits = (limb << group.Shift) | (Unsafe.Add(ref limb, 1) >> 1 >> ~group.Shift);
        ref SliceTap tap = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_taps), (uint)group.First);
        TLines lines = Row(ref rows, bits, ref tap);
        for (int left = group.End - group.First - 1; left > 0; left--)
        {
            tap = ref Unsafe.Add(ref tap, 1);
            lines = TLines.And(lines, Row(ref rows, bits, ref tap));
        }

        return lines;

        [MethodImpl(Inline)]
        static TLines Row(ref ulong rows, ulong bits, ref SliceTap tap) =>
            TLines.Load(ref Unsafe.AddByteOffset(ref rows, (nuint)(((uint)(bits >> tap.Shift) & tap.Mask) + tap.FirstRow) << 6));
    }
}
