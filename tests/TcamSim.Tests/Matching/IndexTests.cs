using CsCheck;
using TcamSim.Inspection;
using TcamSim.Matching;
using TcamSim.Parts;

namespace TcamSim.Tests;

/// <summary>The host's indexes, against a plain search and against the same device without them.</summary>
[Trait("Category", "Kernel")]
public class IndexTests
{
    private static readonly IndexBudget Ample = new(1 << 30, double.MaxValue);

    public static TheoryData<string> Designs =>
    [
        .. Tcam.Designs.Select(design => design.Name),
        "native pre-search-bits=20 cell=asymmetric", "native blocks=2 searched-blocks=1", "hlpm cell=asymmetric",
        "z-tcam layers=70 slice-bits=4",
    ];

    [Theory]
    [MemberData(nameof(Designs))]
    public void An_index_changes_no_result_cycle_count_or_signal(string design) =>
        Gen.Select(Gen.OneOf(32, 40, 64, 104, 130), Gen.Enum<Priority>(), Gen.Enum<DuringUpdate>(), Gen.Int).Check(draw =>
        {
            (int width, Priority priority, DuringUpdate during, int seed) = draw;
            string settings = $"{design} priority={priority} during-update={during} update-cycles=5".ToLowerInvariant();
            ITcam indexed = Forcing(true, () => Device(settings, 140, width)), scanned = Forcing(false, () => Device(settings, 140, width));
            var stimulus = new Stimulus(indexed, seed);
            Both(tcam => Load(tcam, [.. Words(new(tcam, seed), 100)]).Cycle);
            for (int step = 0; step < 120; step++)
            {
                SearchKey[] keys = [.. Enumerable.Range(0, stimulus.Random.Next(90)).Select(_ => stimulus.NextKey())];
                (TcamInputs inputs, SearchKey key, int choice) = (stimulus.NextInputs(), stimulus.NextKey(), stimulus.Random.Next());
                SearchKey showing = step % 4 == 3 && seed % 3 != 0 ? Upset(choice) ?? key : key;
                Both(tcam => tcam.Tick(inputs));
                Both(tcam => string.Join(' ', tcam.GetMatchLines(showing)));
                Both(tcam => string.Join(' ', tcam.Probes.Take(6).Select(probe => probe.Read(key))));
                for (int i = 0; i < indexed.Timing.SearchLatency; i++)
                {
                    Both(tcam => tcam.Tick(TcamInputs.Idle));
                }

                Both(tcam => string.Join(' ', Addresses(tcam, [showing, .. keys])));
                Both(tcam => tcam.Cycle);
            }

            indexed.Activity.Should().Equal(scanned.Activity);

            void Both<T>(Func<ITcam, T> act) => Assert.Equal(act(scanned), act(indexed));

            // Few enough bits that some are flipped back.
            SearchKey? Upset(int choice)
            {
                int memory = choice % indexed.Memories.Count;
                TcamMemory bits = indexed.Memories[memory];
                (int row, int column) = (choice / 7 % Math.Min(bits.Rows, 6), choice / 61 % bits.Columns);
                indexed.Memories[memory].Flip(row, column);
                scanned.Memories[memory].Flip(row, column);
                return bits.KeyFor?.Invoke(row, column);
            }
        }, count: 4);

    // Widths at which the payload just fits a limb and just does not.
    [Theory]
    [InlineData(WordKind.Ternary, false)]
    [InlineData(WordKind.Ternary, true)]
    [InlineData(WordKind.Prefix, false)]
    [InlineData(WordKind.Prefix, true)]
    public void An_index_finds_what_a_plain_search_does_while_words_come_and_go(WordKind kind, bool isTally) =>
        Gen.Select(Gen.OneOf(3, 20, 32, 52, 53, 64, 104, 300), Gen.OneOf(0, 40, 900), Gen.Int).Check(draw =>
        {
            (int width, int first, int seed) = draw;
            var stimulus = new Stimulus(Device(kind == WordKind.Prefix ? "hlpm" : "native", 1, width), seed);
            List<(string Word, uint Rank)> held = [.. Words(stimulus, first).Select((word, i) => (word, (uint)(2 * i) + 1))];
            var index = new WordIndex(
                new(width, 12, isTally), Ample, entries => held.ForEach(entry => entries.Add(Word(entry.Word), Payload(entry.Rank))));
            for (uint step = 1; step <= 400; step++)
            {
                if (step % 40 == 1)
                {
                    index.IsReady.Should().BeTrue();
                    Agrees(index, isTally, held, [.. Enumerable.Range(0, Found.Batch).Select(_ => stimulus.NextKey())]);
                }

                held.Add((step % 3 == 0 ? held[0].Word : stimulus.NextWord(), 2 * step));
                index.Add(Word(held[^1].Word), Payload(2 * step));
                if (step % 2 == 0)
                {
                    int gone = stimulus.Random.Next(1, held.Count);
                    index.Remove(Word(held[gone].Word), Payload(held[gone].Rank));
                    held.RemoveAt(gone);
                }
            }

            uint Payload(uint rank) => isTally ? 1 : rank;
        }, count: 12);

    [Fact]
    public void Nested_prefixes_on_every_level_are_counted_and_replaced_by_the_next_best()
    {
        string address = "11001010111100001010010111000011";
        List<(string Word, uint Rank)> held =
            [.. Enumerable.Range(0, 66).Select(i => (address[..(i / 2)].PadRight(32, 'x'), (uint)(i * 29 % 67) + 1))];
        var index =
            new WordIndex(new(32, 7, IsTally: false), Ample, entries => held.ForEach(entry => entries.Add(Word(entry.Word), entry.Rank)));
        SearchKey[] keys =
            [Key(address), .. Enumerable.Range(0, 32).Select(place => Key(address).With(place, 1, address[place] - '0' ^ 1))];
        index.IsReady.Should().BeTrue();
        while (held.Count > 0)
        {
            Agrees(index, isTally: false, held, keys);
            (string word, uint rank) = held.MaxBy(entry => entry.Rank);
            held.Remove((word, rank));
            index.Remove(Word(word), rank);
        }
    }

    [Fact]
    public void A_table_of_equal_words_is_scanned_and_one_of_distinct_words_is_indexed()
    {
        var table = new SearchTable(SliceLayout.Uniform(64, 8), 4096, countsMatches: true);
        Enumerable.Range(0, table.Depth).ToList().ForEach(column => table.Write(column, Word("x" + new string('1', 63))));
        (table.First(Key(new('1', 64))).Address, table.MatchCount, table.IsIndexed).Should().Be((0, 4096, false));

        for (int i = 0; i < 2 * table.Depth; i++)
        {
            table.Write(i % table.Depth, Word($"{(ulong)i * 0x9E3779B97F4A7C15:B64}"));
        }

        (table.First(Key($"{5000 * (UInt128)0x9E3779B97F4A7C15 & ulong.MaxValue:B64}")).Address, table.IsIndexed)
            .Should().Be((5000 - 4096, true));
    }

    // Outside a device it has no index by length, just as in one whose lengths and addresses together pass 32 bits.
    [Fact]
    public void A_length_column_without_an_index_of_its_own_finds_the_longest_through_the_tables()
    {
        var cells = new CellArray(depth: 2, width: 4);
        var column = new LengthColumn(Forcing(true, () => new MatchPipeline(cells, 2, 2) { DetectsLastCell = true }));
        foreach ((int address, string word) in ((string[])["1xxx", "101x"]).Index())
        {
            cells.Write(address, Word(word));
            column.Write(address, Word(word));
        }

        (column.Longest(Key("1010")).Address, column.Longest(Key("1110")).Address, column.Longest(Key("0000")).Address)
            .Should().Be((1, 0, -1));
        column.Activity["rowSearchesSaved"].Should().Be(2);
    }

    [Fact]
    public void Peeking_finds_the_first_matches_and_counts_nothing()
    {
        var tcam = (TcamDevice)Forcing(true, () => Loaded("native", "10x", "1xx"));
        var before = (tcam.Cycle, Counts: tcam.Activity.ToArray());
        var results = new SearchResult[3];

        tcam.TryPeekAll(KeyBatch.From([Key("101"), Key("111"), Key("000")]), results).Should().BeTrue();
        results.Select(result => result.Address).Should().Equal(0, 1, -1);
        tcam.Cycle.Should().Be(before.Cycle);
        tcam.Activity.Should().Equal(before.Counts);
        ((TcamDevice)Loaded("native", "10x")).TryPeekAll(KeyBatch.From([Key("101")]), results).Should().BeFalse();
    }

    [Theory]
    [InlineData("classbench/wustl_fw1_1K.rules", 5)]
    [InlineData("classbench/neurocuts_acl4_10k.rules.gz", 2)]
    [InlineData("classbench/generated_v6_fw1_1k.rules", 8)]
    [InlineData("routes/ris_2002_v4.txt.gz", 8)]
    [InlineData("routes/as293_2021_v6.txt.gz", 8)]
    public void A_real_table_gets_an_index_of_at_most_twice_the_memory_of_its_rams_and_words(string file, int sliceBits)
    {
        TcamSim.Runs.Table words = TcamSim.Formats.TableFile.Read(Outside.Data(file));
        var table = new SearchTable(SliceLayout.Uniform(words.Width, sliceBits), words.Depth);
        Enumerable.Range(0, words.Depth).ToList().ForEach(address => table.Write(address, words[address]));

        table.IsIndexed.Should().BeTrue();
        table.IndexBytes.Should().BeInRange(
            1, 2 * (SlicedTable.Bytes(table.Layout, table.Depth) + (table.Depth * (64L + (16 * Limbs.For(words.Width))))));
    }

    private static IEnumerable<string> Words(Stimulus stimulus, int count) => Enumerable.Range(0, count).Select(_ => stimulus.NextWord());

    private static IEnumerable<int> Addresses(ITcam tcam, SearchKey[] keys)
    {
        var results = new SearchResult[keys.Length];
        tcam.SearchAll(KeyBatch.From(keys), results);
        return results.Select(result => result.Address);
    }

    private static void Agrees(WordIndex index, bool isTally, List<(string Word, uint Rank)> held, SearchKey[] keys)
    {
        uint[][] wanted =
        [
            .. keys
                .Select(key => key.ToString())
                .Select(key => held.Where(entry => PlainModel.Matches(entry.Word, key)).Select(entry => entry.Rank).Order().ToArray()),
        ];
        var batch = KeyBatch.From(keys);
        if (isTally)
        {
            index.Count(batch).Should().Be(wanted.Sum(ranks => ranks.Length));
            return;
        }

        var found = new Found[keys.Length];
        index.Find(batch, found);
        found.Should().Equal(wanted.Select(ranks => new Found(ranks.LastOrDefault(), (uint)ranks.Length)));
        index.FindBest(batch, found).Should().Be(wanted.Sum(ranks => ranks.Length));
        found.Select(key => key.Best).Should().Equal(wanted.Select(ranks => ranks.LastOrDefault()));
        List<uint> all = [];
        foreach ((SearchKey key, uint[] ranks) in keys.Zip(wanted))
        {
            index.FindAll(key, all);
            Assert.Equal(ranks, all.Order());
        }
    }
}
