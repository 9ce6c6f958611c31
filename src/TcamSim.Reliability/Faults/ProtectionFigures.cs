using TcamSim.Catalogue;
using TcamSim.Runs;
using TcamSim.Validation;

namespace TcamSim.Reliability;

/// <summary>The papers' figures beside ours.</summary>
internal static class ProtectionFigures
{
    public static IEnumerable<ValidationRow> Check(CancellationToken cancellation) =>
        [.. DuplicateCases.Rows(), .. SingleUpsets(cancellation), FalsePositives(), .. LutRams(), .. ColumnWeights(cancellation), .. SameTag(cancellation)];

    /// <summary>The table has copies of words and words a bit apart, which is where a flip can change the winner or the number of matches.</summary>
    private static IEnumerable<ValidationRow> SingleUpsets(CancellationToken cancellation)
    {
        Table table = Words("00100110", "00100111", "00100110", "11111110", "11111111", "00110000", "11111110", "00100100");
        var everyKey = KeySource.From(Enumerable.Range(0, 256).Select(key => SearchKey.FromBytes([(byte)key], 8)), 8);
        return
            from scheme in (string[])["parity-duplicate", "ram-parity-duplicate"]
            from policy in (string[])["multi-match=first", "multi-match=all"]
            let counts = Exhaust("bcam", scheme, table, everyKey, [policy], cancellation)
            select new ValidationRow(Papers.Pontarelli, $"{scheme}, {policy}", "upsets not put right") { Published = 0 }.Counted(counts.Silent + counts.Detected);
    }

    private static ValidationRow FalsePositives()
    {
        const int Words = 4096, Misses = 50_000, CountersPerWord = 8, Hashes = 6;
        var filter = new CountingFilter(Words * CountersPerWord, Hashes);
        var random = new SeededRandom(1);
        for (int word = 0; word < Words; word++)
        {
            filter.Count([random.Next()], +1);
        }

        double measured = 100.0 * Enumerable.Range(0, Misses).Count(_ => filter.MayHold([random.Next()])) / Misses;
        double formula = Math.Round(100 * Math.Pow(1 - Math.Exp(-(double)Hashes / CountersPerWord), Hashes), 2);
        return new ValidationRow(Protection.Manoj, "bloom, n/m = 1/8, k = 6", "false positives, %")
        {
            Published = formula,
            IsAsAsked = Math.Abs((measured / formula) - 1) < 0.1,
            Note = "The paper's figure is from its formula, (1 - e^(-kn/m))^k. Ours is drawn, on 50,000 absent keys, and must be within a tenth of it.",
        }.Counted(measured);
    }

    private static IEnumerable<ValidationRow> LutRams() =>
        from point in ((int Depth, int Parity, int Sec)[])[(64, 520, 568), (512, 4104, 4176), (1024, 8200, 8280)]
        from scheme in ((string Name, int LutRams)[])[("parity", point.Parity), ("sec", point.Sec)]
        select new ValidationRow(Papers.Reviriego + ", Table III", $"lutram {point.Depth}x40, {scheme.Name}", "LUTRAMs") { Published = scheme.LutRams }
            .Counted(Protection.Create(scheme.Name, "lutram", point.Depth, 40).Resources.LutRams);

    /// <summary>Two slices, with the same column in each. The empty address of weight 0 is counted by its difference from a table without it.</summary>
    private static IEnumerable<ValidationRow> ColumnWeights(CancellationToken cancellation)
    {
        (int Weight, double[] Percent)[] published =
            [(0, [100, 100, 100, 100, 100]), (1, [84.4, 90.6, 94.5, 96.9, 98.2]), (2, [93.8, 96.9, 98.4, 99.2, 99.6]), (4, [100, 100, 100, 100, 100])];
        return
            from row in published
            from bits in Enumerable.Range(5, 5)
            select new ValidationRow(Papers.Reviriego + ", Table II", $"parity-weight, b = {bits}, weight {row.Weight}", "corrected, %") { Published = row.Percent[bits - 5] }
                .Counted(Math.Round(100 * Corrected(row.Weight, bits), 1, MidpointRounding.AwayFromZero));

        double Corrected(int weight, int bits)
        {
            string slice = new string('x', weight == 0 ? bits : int.Log2(weight)) + "101100101"[..(weight == 0 ? 0 : bits - int.Log2(weight))];
            Table table = Words(slice + slice);
            (string design, string[] settings) = (bits == 9 ? "bram" : "lutram", [$"slice-bits={bits}"]);
            UpsetCounts used = Exhaust(design, "parity-weight", table, null, settings, cancellation);
            UpsetCounts? both = weight == 0 ? Exhaust(design, "parity-weight", table, null, settings, cancellation, depth: 2) : null;
            return both is null ? used.Share(used.Corrected) : (double)(both.Corrected - used.Corrected) / (both.Injected - used.Injected);
        }
    }

    private static IEnumerable<ValidationRow> SameTag(CancellationToken cancellation)
    {
        const string Source = Protection.Naveen, Note = "The paper's traces are not public, and it gives this as a claim, not a figure. Ours is on a made-up program.";

        // Every line is dirty, so it cannot be dropped and fetched again, and has its tag in the next set too.
        var filling = new AccessTrace(Enumerable.Range(0, 2 * 64).Select(time => new MemoryAccess(32 * (ulong)(time % 64), isWrite: true)));
        TagArrayOptions shape = new TagArrayOptions { Sets = 16 }.For(filling);
        var trials = new TagTrials(new(shape, sameTag: true), filling, TagTrials.AccessesNearEachSet(shape, filling));
        int corrected = Enumerable.Range(0, shape.Lines * shape.TagBits).Count(bit =>
            trials.Run(new(0, bit / shape.TagBits, bit % shape.TagBits, bit % shape.TagBits, 1), time: 64) is { Status: SearchStatus.Corrected, Effects: Effects.None });
        cancellation.ThrowIfCancellationRequested();
        TagArrayFigures figures = TagArray.Measure(AccessTrace.Sample(50_000));
        double ratio = Math.Round(figures.WriteThroughVulnerability / figures.WriteBackVulnerability, 3);
        return
        [
            new ValidationRow(Source, "same-tag, 4 ways", "bits in a pointer") { Published = 4 }.Counted(TagStore.FieldsOf(shape, sameTag: true)[^1].Bits),
            new ValidationRow(Source, "same-tag, tags with an equal", "corrected, %") { Published = 100 }.Counted(100.0 * corrected / (shape.Lines * shape.TagBits)),
            new ValidationRow(Source, "tag-array, more than", "hits with an equal tag, %") { Published = 50, IsAsAsked = figures.SameTagShare > 0.5, Note = Note }
                .Counted(Math.Round(100 * figures.SameTagShare, 1)),
            new ValidationRow(Source, "tag-array, less than", "CVF, write-through / -back") { Published = 1, IsAsAsked = ratio < 1, Note = Note }.Counted(ratio),
        ];
    }

    private static Table Words(params string[] words) => Table.FromWords(words.Select(word => TernaryWord.Parse(word)));

    /// <summary>Each upset is followed by the search that shows it, and then by all the <paramref name="keys"/>.</summary>
    private static UpsetCounts Exhaust(string design, string scheme, Table table, KeySource? keys, string[] settings, CancellationToken cancellation, int? depth = null) =>
        Campaign.Run(
            Tcam.Designs[design],
            table,
            keys ?? KeySource.DrawnFrom(table, 1),
            new() { Schemes = [scheme], Settings = settings, Exhaustive = true, Window = keys is null ? 0 : int.MaxValue, Depth = depth, Threads = 1 },
            cancellation).Schemes[0].Counts;
}
