using CsCheck;
using TcamSim.Costs;
using TcamSim.Designs;
using TcamSim.Inspection;
using TcamSim.Matching;
using TcamSim.Parts;

namespace TcamSim.Tests;

/// <summary>Match lines and the length column, against words that are compared as text.</summary>
public class MatchPipelineTests
{
    private const int Depth = 31;

    public static TheoryData<int[]> Stages => new([8], [4, 4], [17, 15], [3, 60, 9], [70, 70]);

    [Theory]
    [MemberData(nameof(Stages))]
    public void Each_way_to_search_finds_the_same_rows_and_all_but_a_peek_count(int[] widths) => Gen.Int.Check(
        seed =>
        {
            foreach (bool detects in new[] { false, true })
            {
                Agree(new(widths, seed), widths, detects);
            }
        },
        count: 8);

    [Theory]
    [MemberData(nameof(Stages))]
    public void The_length_column_shows_its_rows_and_the_longest_length_a_bit_a_cycle(int[] widths) => Gen.Int.Check(
        seed =>
        {
            var table = new Prefixes(widths, seed);
            var pipeline = new MatchPipeline(table.Cells(), widths) { DetectsLastCell = true };
            var column = new LengthColumn(pipeline);
            table.WriteTo(column);
            Probe[] probes = [.. column.Probes];
            int bits = probes.Length - 1;

            probes.Select(probe => probe.Delay).Should().Equal(Enumerable.Range(widths.Length, bits + 1));
            (probes[0].Width, column.Circuit.Resources.Cells).Should().Be((5, Depth * bits));
            foreach (string key in table.Keys(20))
            {
                int[] finalists = table.Finalists(key);
                int longest = finalists.Select(table.LengthInLastStage).DefaultIfEmpty().Max();
                bool isFull = finalists is [int first, ..] && table.EndOf(first) == widths.Length;

                string.Concat(probes[1..].Select(probe => probe.Read(Key(key)))).Should().Be(longest.ToString($"b{bits}", null));
                ((int)probes[0].Read(Key(key))).Should().Be(isFull ? 0 : finalists.Length);
            }

            pipeline.Searches.Should().Be(0);
        },
        count: 8);

    [Theory]
    [InlineData(false, "17+15")]
    [InlineData(true, "17+15")]
    [InlineData(false, "3+60+9")]
    [InlineData(true, "3+60+9")]
    public void A_batch_gives_the_longest_prefixes_and_counts_those_that_need_the_column(bool isIndexed, string stages) => Gen.Int.Check(
        seed =>
        {
            int[] widths = [.. stages.Split('+').Select(int.Parse)];
            var table = new Prefixes(widths, seed);
            ITcam tcam = Load(Forcing(isIndexed, () => Device($"hlpm stages={stages}", Depth, widths.Sum())), table.Words);
            string[] keys = table.Keys(150);
            var results = new SearchResult[keys.Length];

            tcam.SearchAll(KeyBatch.From(keys.Select(Key)), results);

            results.Select(result => result.Address).Should().Equal(keys.Select(table.Longest));
            int undecided = keys.Count(key => table.Finalists(key) is [int first, _, ..] && table.EndOf(first) < widths.Length);
            tcam.Activity["lengthColumnSearches"].Should().Be(undecided);
            tcam.Activity["lengthColumnShare"].Should().BeApproximately((double)undecided / keys.Length, 1e-12);
            tcam.Activity["rowSearchesSaved"].Should().Be(
                keys.SelectMany(table.Matches).Sum(row => Math.Max(0, widths.Length - 1 - table.EndOf(row))));
        },
        count: 8);

    [Theory]
    [InlineData(0, "17+15")]
    [InlineData(1, "32")]
    public void A_batch_through_stages_counts_as_its_keys_do_one_by_one(int seed, string stages)
    {
        int[] widths = [.. stages.Split('+').Select(int.Parse)];
        var table = new Prefixes(widths, seed);
        KeyBatch keys = KeyBatch.From(table.Keys(150).Select(Key));
        MatchPipeline whole = new(table.Cells(), widths), single = new(table.Cells(), widths);
        var results = new SearchResult[keys.Count];

        whole.FirstOfEach(keys, results);

        results.Should().Equal(keys.Select(single.Find));
        whole.Searches.Should().Be(150);
        whole.Activity.Should().Equal(single.Activity);
    }

    [Theory]
    [InlineData(true, false, 5, 2)]
    [InlineData(false, true, 8, 1)]
    public void The_circuit_and_the_probes_follow_the_stages(bool isPipelined, bool detects, int lineCells, int lastDelay)
    {
        var pipeline = new MatchPipeline(new(4, 8), 3, 5)
        {
            IsPipelined = isPipelined,
            DetectsLastCell = detects,
            MatchLine = detects ? MatchLineKind.Nand : MatchLineKind.Nor,
        };
        Circuit circuit = pipeline.Circuit;

        (circuit.LineCells, circuit.IsNand, circuit.Lines.BitsBetweenStages).Should().Be((lineCells, detects, detects ? 2 : 1));
        pipeline.Probes.Select(probe => (probe.Name, probe.Width, probe.Delay))
            .Should().Equal(("stage1_matched_rows", 3, 1), ("stage2_matched_rows", 3, lastDelay));
        pipeline.Holds.Should().Be(detects ? WordKind.Prefix : WordKind.Ternary);
    }

    [Theory]
    [InlineData("1011")]
    [InlineData("x011")]
    public void A_row_that_has_ended_compares_none_of_its_later_cells(string start)
    {
        var cells = new CellArray(1, 140);
        var pipeline = new MatchPipeline(cells, 4, 136) { DetectsLastCell = true };
        cells.Write(0, Word("101x".PadRight(140, '0')));

        pipeline.Find(Key(start.PadRight(140, '1'))).Address.Should().Be(0);
    }

    private static void Agree(Prefixes table, int[] widths, bool detects)
    {
        var pipeline = new MatchPipeline(table.Cells(), widths) { DetectsLastCell = detects };
        var lines = new MatchLines(Depth);
        long[] counted = new long[widths.Length];
        foreach ((int i, string plain) in table.Keys(12).Index())
        {
            string key = i % 3 == 0 ? $"x{plain[1..]}" : plain;
            int[] matches = table.Matches(key);
            int[] perStage = [.. widths.Select((_, stage) => table.MatchedIn(stage, key, detects))];

            pipeline.Peek(Key(key), lines);
            lines.Should().Equal(matches);
            pipeline.Probes.Select(probe => (int)probe.Read(Key(key))).Should().Equal(perStage);
            pipeline.Match(Key(key), lines);
            lines.Should().Equal(matches);
            pipeline.Find(Key(key)).Address.Should().Be(matches.FirstOrDefault(-1));

            counted = [.. counted.Zip(perStage, (before, rows) => before + (2 * rows))];
            widths.Select((_, stage) => pipeline.RowsMatchedIn(stage)).Should().Equal(counted);
            pipeline.Searches.Should().Be(2 * (i + 1));
        }

        pipeline.Activity.Keys.Count(name => name.StartsWith("stage", StringComparison.Ordinal))
            .Should().Be(widths.Length > 1 ? widths.Length : 0);
    }

    /// <summary>Prefixes of two addresses, so that many nest, with lengths that are often at the edge of a stage.</summary>
    private sealed class Prefixes
    {
        private readonly Random _random;
        private readonly string[] _addresses;
        private readonly int[] _ends;

        public Prefixes(int[] widths, int seed)
        {
            _random = new(seed);
            _ends = [.. widths.Select((_, stage) => widths[..(stage + 1)].Sum())];
            int width = _ends[^1];
            _addresses = [_random.GetString("01", width), _random.GetString("01", width)];
            Words =
            [
                .. from row in Enumerable.Range(0, Depth)
                   let length = row % 3 == 0 ? _ends[_random.Next(_ends.Length)] - _random.Next(2) : _random.Next(1, width)
                   select _addresses[_random.Next(2)][..length].PadRight(width, 'x'),
            ];
        }

        public string[] Words { get; }

        /// <summary>Keys that leave one of the addresses at some bit, or not at all.</summary>
        public string[] Keys(int count) =>
        [
            .. from i in Enumerable.Range(0, count)
               let shared = i % 5 == 0 ? _ends[^1] : _random.Next(_ends[^1])
               select _addresses[i % 2][..shared] + _random.GetString("01", _ends[^1] - shared),
        ];

        public CellArray Cells() => WriteTo(new CellArray(Depth, _ends[^1]));

        public T WriteTo<T>(T part)
            where T : Part
        {
            Words.Index().ToList().ForEach(entry => part.Write(entry.Index, Word(entry.Item)));
            return part;
        }

        public int[] Matches(string key) => [.. Enumerable.Range(0, Depth).Where(row => Fits(row, key, key.Length))];

        public int Longest(string key) => Matches(key).OrderByDescending(Length).FirstOrDefault(-1);

        public int MatchedIn(int stage, string key, bool detects) =>
            Enumerable.Range(0, Depth).Count(row => Fits(row, key, _ends[stage]) && !(detects && EndOf(row) < stage));

        /// <summary>The matches that ended latest.</summary>
        public int[] Finalists(string key) => [.. Matches(key).GroupBy(EndOf).MaxBy(rows => rows.Key) ?? Enumerable.Empty<int>()];

        /// <summary>The first stage whose last digit is an x, or one past the last.</summary>
        public int EndOf(int row) => _ends.Count(end => end <= Length(row));

        public int LengthInLastStage(int row) => Length(row) - _ends.LastOrDefault(end => end <= Length(row));

        private int Length(int row) => Words[row].TrimEnd('x').Length;

        private bool Fits(int row, string key, int digits) =>
            !Words[row].Zip(key).Take(digits).Any(pair => pair is ('0', '1') or ('1', '0'));
    }
}
