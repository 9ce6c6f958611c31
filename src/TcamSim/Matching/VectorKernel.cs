using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TcamSim.Matching;

/// <summary>The one search kernel: read a row for each slice, AND them a block at a time, and encode.</summary>
/// <typeparam name="TLines">512 match lines in registers.</typeparam>
/// <typeparam name="TBits">The bits in each slice of the even groups, or 0 if every slice must be looked up in the taps.</typeparam>
/// <typeparam name="THighest">1 if the highest address wins.</typeparam>
/// <typeparam name="TCounts">1 if matches are counted.</typeparam>
[SkipLocalsInit]
internal sealed class VectorKernel<TLines, TBits, THighest, TCounts>(SlicedTable table) : SliceKernel
    where TLines : struct, ILineVector<TLines>
    where TBits : struct, IConstant
    where THighest : struct, IConstant
    where TCounts : struct, IConstant
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    // The kernels skip the JIT's slow first tier, since most runs end before they would leave it. Inlined into a caller's loop they
    // would use up its inlining budget, and leave the small accessors there as calls.
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    private readonly int _evenGroups = table.Layout.EvenGroups;
    private readonly SliceGroup[] _groups = table.Layout.Groups;
    private readonly SliceTap[] _taps = table.Layout.Taps;
    private readonly MatchLines? _candidates = table.Summary is null ? null : new(table.Blocks);

    // With one block and one group there is nothing to skip, so the search has no branch that depends on the key.
    private readonly bool _isSingle = table.Blocks == 1 && table.Layout.Groups.Length == 1;

    public override uint First(ref ulong key) => _isSingle ? FirstInOneBlock(ref key) : FirstInBlocks(ref key);

    [MethodImpl(Hot)]
    public override void FirstOfEach(ref ulong keys, int stride, Span<uint> results)
    {
        if (_isSingle)
        {
            FirstOfEachInOneBlock(ref keys, results);
            return;
        }

        foreach (ref uint result in results)
        {
            result = FirstInBlocks(ref keys);
            keys = ref Unsafe.Add(ref keys, (uint)stride);
        }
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
    private static uint Encode(TLines lines, ref ulong origin, ref long matches, bool counts)
    {
        uint limbs = TLines.NonZeroLimbs(lines);
        ref ulong scratch = ref Scratch(ref origin);
        TLines.Store(lines, ref scratch);

        // On a miss any limb will do: it is zero, and the result is masked below.
        uint limb = (uint)(THighest.Value == 0 ? BitOperations.TrailingZeroCount(limbs | 0x80) : BitOperations.Log2(limbs));
        ulong bits = Unsafe.Add(ref scratch, limb);
        uint line = (uint)(THighest.Value == 0 ? BitOperations.TrailingZeroCount(bits) : BitOperations.Log2(bits));
        if (counts)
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

    /// <summary>Turns a block's result into the table's.</summary>
    [MethodImpl(Inline)]
    private static uint InBlock(int block, uint line) => ((uint)(block * MatchLines.BlockLines) + line) & (uint)(-(int)line >> 31);

    [MethodImpl(Inline)]
    private static TLines EvenGroup(ref ulong rows, ulong key) => TLines.And(
        TLines.And(EvenRow(ref rows, key, 0), EvenRow(ref rows, key, 1)),
        TLines.And(EvenRow(ref rows, key, 2), EvenRow(ref rows, key, 3)));

    [MethodImpl(Inline)]
    private static TLines EvenRow(ref ulong rows, ulong key, int slice)
    {
        // Shifted so that the row number arrives already multiplied by a row's 64 bytes.
        ulong offset = (key >> (58 - ((slice + 1) * TBits.Value))) & (((1UL << TBits.Value) - 1) << 6);
        return TLines.Load(ref Unsafe.AddByteOffset(ref rows, (nuint)offset + (nuint)(slice << (TBits.Value + 6))));
    }

    [MethodImpl(Hot)]
    private void FirstOfEachInOneBlock(ref ulong keys, Span<uint> results)
    {
        long matches = 0;
        ref ulong origin = ref table.Origin;
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = Encode(Head(ref origin, ref Unsafe.Add(ref keys, (uint)i)), ref origin, ref matches, TCounts.Value != 0);
        }

        MatchCount += matches;
    }

    [MethodImpl(Hot)]
    private uint FirstInOneBlock(ref ulong key)
    {
        long matches = 0;
        ref ulong origin = ref table.Origin;
        return Counted(Encode(Head(ref origin, ref key), ref origin, ref matches, TCounts.Value != 0), matches);
    }

    [MethodImpl(Hot)]
    private uint FirstInBlocks(ref ulong key)
    {
        if (table.Transposed is not { } words)
        {
            return Scan(ref key);
        }

        // Whether a key hits is a coin toss, and a mispredicted branch costs more than the search. But the first group often leaves at
        // most one line raised, and comparing that one word with the key needs no branch and none of the other slices' rows.
        ref ulong origin = ref table.Origin;
        long raised = 0;
        uint candidate = 0;
        for (int block = table.Blocks - 1; block >= 0; block--)
        {
            candidate |= InBlock(block, Encode(Head(ref Block(ref origin, block), ref key), ref origin, ref raised, counts: true));
        }

        if (raised > 1)
        {
            return Scan(ref key);
        }

        uint hit = (uint)raised & words.Matches(candidate - (uint)raised, ref key);
        return Counted(candidate & (uint)-(int)hit, hit);
    }

    /// <summary>Goes through the blocks that may match, in priority order.</summary>
    [MethodImpl(Hot)]
    private uint Scan(ref ulong key)
    {
        FindCandidates(ref key, _groups.Length);
        ref ulong origin = ref table.Origin;
        long matches = 0;
        uint winner = 0;
        for (int block = THighest.Value == 0 ? NextBlock(0) : PreviousBlock(table.Blocks - 1);
            block >= 0 && (TCounts.Value != 0 || winner == 0);
            block = THighest.Value == 0 ? NextBlock(block + 1) : PreviousBlock(block - 1))
        {
            uint line = Encode(Intersect(ref Block(ref origin, block), ref key, _groups.Length), ref origin, ref matches, TCounts.Value != 0);
            winner |= InBlock(block, line) & (uint)((int)(winner - 1) >> 31);
        }

        return Counted(winner, matches);
    }

    [MethodImpl(Inline)]
    private uint Counted(uint winner, long matches)
    {
        if (TCounts.Value != 0)
        {
            MatchCount += matches;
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

    /// <summary>ANDs the rows of the first groups of slices, for as long as a line is raised.</summary>
    [MethodImpl(Inline)]
    private TLines Intersect(ref ulong rows, ref ulong key, int groups)
    {
        TLines lines = Head(ref rows, ref key);
        for (int group = 1; group < groups && !TLines.IsZero(lines); group++)
        {
            lines = TLines.And(lines, Group(ref rows, ref key, group));
        }

        return lines;
    }

    [MethodImpl(Inline)]
    private TLines Head(ref ulong rows, ref ulong key) => TBits.Value == 0 ? Group(ref rows, ref key, 0) : EvenGroup(ref rows, key);

    [MethodImpl(Inline)]
    private TLines Group(ref ulong rows, ref ulong key, int index)
    {
        ref SliceGroup group = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_groups), (uint)index);
        ulong bits = Limbs.Window(ref key, group.Start);
        if (TBits.Value != 0 && index < _evenGroups)
        {
            return EvenGroup(ref Unsafe.Add(ref rows, (uint)index * (uint)(SliceLayout.GroupSlices * MatchLines.BlockLimbs << TBits.Value)), bits);
        }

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
