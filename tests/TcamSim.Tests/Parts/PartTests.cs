using TcamSim.Costs;
using TcamSim.Designs;
using TcamSim.Inspection;
using TcamSim.Matching;
using TcamSim.Parts;

namespace TcamSim.Tests;

public class PartTests
{
    [Theory]
    [InlineData(3000, 20, false)]
    [InlineData(100, 70, false)]
    [InlineData(100, 20, true)]
    public void Cells_find_the_rows_within_a_distance_of_a_masked_key(int depth, int width, bool isUpset)
    {
        var random = new Random(depth + width);
        var cells = new CellArray(depth, width);
        string[] words = [.. Enumerable.Range(0, depth).Select(_ => random.GetString("01" + new string('x', width / 4), width))];
        var lines = new MatchLines(depth);
        foreach ((int row, string word) in words.Index())
        {
            // The index is built half way, so that it has rows from before and after.
            cells.Write(row, Word(word));
            if (row == depth / 2)
            {
                cells.FindWithin(Key(word), 0, lines);
            }
        }

        // A symmetric cell with both bits set mismatches a 0 and a 1.
        for (int row = 0; isUpset && row < depth; row += 2)
        {
            foreach (var plane in cells.Memories.Take(2).Where(plane => !plane[row, width - 1]))
            {
                plane.Flip(row, width - 1);
            }

            cells.Read(row).Should().Be(Word(words[row]), "it gives what was written");
            words[row] = "!" + words[row][1..];
        }

        foreach (int most in new[] { 0, 1, 1, 2 })
        {
            string key = "0" + random.GetString("01x", width - 1);
            int[] distances =
                [.. words.Select(word => word.Zip(key).Count(pair => pair is (not 'x', not 'x') && pair.First != pair.Second))];
            cells.FindWithin(Key(key), most, lines);
            lines.Should().Equal(Enumerable.Range(0, depth).Where(row => distances[row] <= most));
            Enumerable.Range(0, depth).Select(row => cells.Mismatches(row, Key(key)).Value).Should().Equal(distances);
        }
    }

    [Theory]
    [InlineData(CellKind.Symmetric)]
    [InlineData(CellKind.Asymmetric)]
    public void Cells_take_a_word_as_numbers_and_ignore_what_is_past_the_width(CellKind kind)
    {
        var cells = new CellArray(2, 4, kind);
        cells.Write(1, [0b1011UL << 60 | 0xFF], [0b1101UL << 60 | 0xFFFF]);

        (cells.Read(0), cells.Read(1), cells.ValidRows).Should().Be((null, Word("10x1"), 1));
        (cells.Mismatches(0, Key("1001")), cells.Mismatches(1, Key("0111"))).Should().Be((null, 2));
    }

    [Theory]
    [InlineData(CellKind.Symmetric, "left=1 right=0")]
    [InlineData(CellKind.Asymmetric, "value=1 care=1")]
    public void A_wide_row_shows_each_storage_bit_and_a_write_ends_its_upset(CellKind kind, string bits)
    {
        var cells = new CellArray(1, 70, kind);
        cells.Write(0, [ulong.MaxValue, ulong.MaxValue], [0, ulong.MaxValue]);
        TcamMemory[] planes = [.. cells.Memories.Take(2)];
        SearchKey ones = Key(new('1', 70));

        cells.Read(0).Should().Be(Word(new string('x', 64) + "111111"));
        cells.Mismatches(0, Key(new('0', 70))).Should().Be(6);
        string.Join(' ', planes.Select(plane => $"{plane.Name}={(plane[0, 0] ? 1 : 0)}")).Should().Be(bits);

        planes[1].Flip(0, 69);
        cells.Mismatches(0, ones).Should().Be(1);

        cells.Write(0, null);
        cells.Write(0, null);
        (cells.Read(0), cells.ValidRows).Should().Be((null, 0));
    }

    [Fact]
    public void Wide_binary_cells_have_nothing_past_their_width()
    {
        var cells = CellArray.Binary(1, 70);
        cells.Write(0, Word(new('0', 70)));

        cells.Read(0).Should().Be(Word(new('0', 70)));
        cells.Mismatches(0, Key(new('1', 70))).Should().Be(70);
    }

    [Fact]
    public void A_search_within_a_distance_lowers_the_other_lines_and_compares_the_cells_after_a_row_ends()
    {
        var cells = new CellArray(3, 8);
        _ = new MatchPipeline(cells, 4, 4) { DetectsLastCell = true };
        cells.Write(0, Word("101x0000"));
        cells.Write(1, Word("101x1111"));
        var lines = new MatchLines(3) { [2] = true };

        cells.FindWithin(Key("10111111"), 0, lines);

        lines.Should().Equal(1);
    }

    [Fact]
    public void Only_the_rows_of_searched_blocks_are_precharged_whenever_they_were_written()
    {
        ITcam tcam = Load(Device("native blocks=2 searched-blocks=1", 4, 2), "1x", "0x", "11");
        ((NativeTcam)tcam).SelectBlocks(1);
        tcam.Delete(0);
        tcam.Write(3, Word("10"));

        tcam.Find("10").Should().Be(3);
        tcam.Activity[Counter.MatchLinePrecharges].Should().Be(2);
    }

    [Fact]
    public void Each_layer_of_a_ram_shows_and_flips_its_own_addresses()
    {
        ITcam tcam = Load(Device("bram layers=2 slice-bits=2", 5, 2), "00", "00", "00", "01", "1x");
        TcamMemory upper = tcam.Memories[1];

        tcam.Memories.Select(memory => $"{memory}").Should().Equal("layer0.slice0 (4×3)", "layer1.slice0 (4×2)");
        upper.Numbers().Should().Equal(0b00, 0b01, 0b10, 0b10);
        upper.KeyFor(3, 1).Should().Be(Key("11"));

        upper.Flip(3, 1);
        (tcam.Find("10"), tcam.Find("11")).Should().Be((4, -1));
    }

    [Fact]
    public void A_later_layer_shows_the_old_word_in_the_rows_that_an_update_has_not_reached()
    {
        ITcam tcam = Load(Device("bram layers=2 slice-bits=2", 4, 4), "0000", "0000", "0000", "1110");
        TcamMemory left = tcam.Memories.Single(memory => memory.Name == "layer1.slice0");
        left.KeyFor(1, 1).Should().Be(Key("0110"));

        tcam.Tick(TcamInputs.Idle.WithWrite(3, Word("0010")));
        left[3, 1].Should().BeTrue();

        // The sweep writes over an upset that is ahead of it.
        left.Flip(3, 1);
        Enumerable.Range(0, tcam.Timing.UpdateCycles).ToList().ForEach(_ => tcam.Tick(TcamInputs.Idle));
        (tcam.Find("1110"), tcam.Find("0010")).Should().Be((-1, 3));
    }

    [Theory]
    [InlineData(RamKind.BlockRam, 1, 1)]
    [InlineData(RamKind.M9k, 1, 2)]
    [InlineData(RamKind.LutRam, 0, 0)]
    public void A_block_rams_read_takes_a_cycle_and_is_counted_for_each_block(RamKind kind, int readCycles, int blockReads)
    {
        var ram = new SlicedRam(4, 8, 4, kind);
        ram.Write(2, Word("xxxx1111"));

        ram.Find(Key("00001111")).Address.Should().Be(2);
        (ram.Slices[1][15, 2], ram.Slices[1][14, 2], ram.Circuit.ReadCycles).Should().Be((true, false, readCycles));
        ram.Activity.GetValueOrDefault("blockRamReads").Should().Be(blockReads);
        ram.Activity.GetValueOrDefault("ramReads").Should().Be(2 * readCycles);
    }

    [Fact]
    public void A_matcher_of_ones_own_is_searched_in_batches_and_counted()
    {
        var cells = new CellArray(4, 8);
        var matcher = new WithinTwo(cells);
        ITcam tcam = Load(new Assembled(cells, matcher), "00000000", "11111111");
        var results = new SearchResult[3];

        tcam.SearchAll(KeyBatch.From([Key("11110011"), Key("00001111"), Key("00000001")]), results);

        results.Select(result => result.Address).Should().Equal(1, -1, 0);
        matcher.Searches.Should().Be(3);
    }

    [Fact]
    public void Last_cell_detection_and_the_length_column_pick_the_longest_prefix()
    {
        string[] prefixes = ["1xxxxxxx", "101101xx", "10xxxxxx", "1011xxxx", "10110xxx"];
        var cells = new CellArray(prefixes.Length, 8);
        prefixes.Index().ToList().ForEach(entry => cells.Write(entry.Index, Word(entry.Item)));
        var stages = new MatchPipeline(cells, 4, 4) { DetectsLastCell = true };
        var lengths = new LengthColumn(stages);
        prefixes.Index().ToList().ForEach(entry => lengths.Write(entry.Index, Word(entry.Item)));
        var lines = new MatchLines(prefixes.Length);

        stages.Match(Key("10110100"), lines);
        lengths.Encode(lines).Should().Be(1);
        (stages.RowsMatchedIn(0), stages.RowsMatchedIn(1), lengths.Activity["rowSearchesSaved"]).Should().Be((5, 3, 2));

        stages.Match(Key("10000000"), lines);
        lengths.Encode(lines).Should().Be(2);
    }

    [Fact]
    public void A_sliced_ram_answers_from_its_rows_and_counts_only_real_searches()
    {
        var ram = new SlicedRam(depth: 70, width: 5, sliceBits: 3, RamKind.LutRam);
        var lines = new MatchLines(70);
        ram.Write(66, Word("1x0_01"));
        ulong[] row = new ulong[2];
        ram.Slices[0].Read(0b110, row);
        row.Should().Equal(0, 1UL << 2);

        ram.Find(Key("110_01")).Address.Should().Be(66);
        ram.Slices[1].Invert(0b01, 66);
        ram.Peek(Key("110_01"), lines);

        lines.Should().BeEmpty();
        (ram.Activity[Counter.LutReads], ram.Activity[Counter.LutWrites]).Should().Be((2 * 70, 8 + 4));
        ram.ResourcesWith(extraColumns: 1).LutRams.Should().Be(2 * 71);
    }

    [Fact]
    public void Two_parts_of_a_kind_add_their_counts_and_keep_their_names_apart()
    {
        var tcam = new Assembled(new SlicedRam(4, 8, 4) { Prefix = "spare." }, new SlicedRam(4, 8, 8));
        tcam.Write(2, Word("1111xxxx"));

        tcam.Find("11110000").Should().Be(2);
        tcam.Memories.Select(memory => memory.Name).Should().Equal("spare.slice0", "spare.slice1", "slice0");
        (tcam.Activity[Counter.RamWrites], tcam.Activity[Counter.RamReads]).Should().Be((16 + 16 + 256, 1));
        (tcam.GetCircuit().AndInputs, tcam.GetCircuit().EncoderRows, tcam.Resources.Bram18).Should().Be((3, 4, 3));
    }

    [Fact]
    public void Parts_refuse_what_does_not_fit_them()
    {
        var cells = CellArray.Binary(4, 8);
        var stages = new MatchPipeline(cells);
        var ram = new SlicedRam(4, 8, 4);
        var column = new LengthColumn(new(new(4, 8)) { DetectsLastCell = true });
        (Action Act, string Message)[] mistakes =
        [
            (() => stages.Find(Key("0")), "*1 bit, but the part is 8 wide*"),
            (() => ram.Find(default), "*0 bits*"),
            (() => ram.Find(Key("0000000x")), "*no search masks*"),
            (() => ram.Match(Key("00000000"), new(5)), "*5 match lines*"),
            (() => ram.Write(4, null), "*address*"),
            (() => ram.Write(0, Word("0")), "*1 digit*"),
            (() => ram.Slices[0].Invert(16, 0), "*row*"),
            (() => cells.Write(0, Word("0000000x")), "*0 and 1 only*"),
            (() => _ = new MatchPipeline(cells), "*match lines already*"),
            (() => _ = new MatchPipeline(new(4, 8), 4, 3), "*add up to the width, 8*"),
            (() => _ = new LengthColumn(stages), "*detects last cells*"),
            (() => _ = new SlicedRam(1 << 24, 4096, 16), "*GiB*"),
            (() => _ = new CellArray(1 << 24, 4096), "*GiB*"),
            (() => _ = new CellArray(0, 8), "*depth*"),
            (() => _ = new PriorityEncoder((1 << 24) + 1), "*depth*"),
            (() => _ = new CellArray(4, 0), "*width*"),
            (() => _ = new CellArray(4, 8, (CellKind)9), "*kind*"),
            (() => _ = new SlicedRam(4, 0, 4), "*width*"),
            (() => _ = new SlicedRam(4, 8, 0), "*sliceBits*"),
            (() => _ = new SlicedRam(4, 8, 17), "*sliceBits*"),
            (() => _ = new MatchPipeline(new(4, 8), 8, 0), "*must each have a cell*"),
            (() => _ = new MatchPipeline(new(4, 8)) { MatchLine = MatchLineKind.SerialParallel }, "*two stages or more*"),
            (() => _ = new MatchPipeline(new(4, 8)) { SearchLine = SearchLineKind.Hierarchical }, "*two stages or more*"),
            (() => cells.Write(4, [0], [0]), "*address*"),
            (() => cells.Write(0, [0], []), "*value*"),
            (() => cells.Mismatches(0, Key("0")), "*1 bit*"),
            (() => cells.FindWithin(Key("0"), 0, new(4)), "*1 bit*"),
            (() => cells.FindWithin(Key("00000000"), 0, new(5)), "*5 match lines*"),
            (() => cells.FindWithin(Key("00000000"), -1, new(4)), "*mismatches*"),
            (() => ram.Peek(Key("0"), new(4)), "*1 bit*"),
            (() => ram.Peek(Key("00000000"), null), "*lines*"),
            (() => ram.ResourcesWith(-1), "*extraColumns*"),
            (() => _ = ram.Slices[0][0, 4], "*column*"),
            (() => ram.Slices[0].Read(16, new ulong[1]), "*row*"),
            (() => ram.Slices[0].Read(0, []), "*bits*"),
            (() => stages.RowsMatchedIn(1), "*stage*"),
            (() => new PriorityEncoder(4).Encode(new(5)), "*5 match lines*"),
            (() => column.Encode(new(5)), "*5 match lines*"),
            (() => column.Write(0, Word("x0000000")), "*prefix*"),
        ];

        mistakes.Should().AllSatisfy(mistake => mistake.Act.Should().Throw<ArgumentException>().WithMessage(mistake.Message));
    }

    [Fact]
    public void A_device_refuses_parts_that_would_give_wrong_answers()
    {
        var cells = new CellArray(4, 8);
        var stages = new MatchPipeline(cells) { DetectsLastCell = true };
        var shared = new SlicedRam(4, 8, 4);
        (Part[] Parts, string Message)[] mistakes =
        [
            ([new SlicedRam(5, 8, 4)], "The part is 5×8*"),
            ([new CellArray(4, 9)], "The part is 4×9*"),
            ([new MatchPipeline(new(4, 8))], "Add the cells*"),
            ([new PriorityEncoder(4, Priority.Highest)], "*priority is Highest*"),
            ([cells, stages, new LengthColumn(stages)], "*LongestMatch*"),
            ([shared, shared], "*in a device already*"),
        ];

        mistakes.Should().AllSatisfy(mistake => FluentActions.Invoking(() => new Assembled(mistake.Parts))
            .Should().Throw<ArgumentException>().WithMessage(mistake.Message));
    }

    [Fact]
    public void A_length_column_needs_its_devices_priority_and_its_pipeline_in_that_device()
    {
        var cells = new CellArray(4, 8);
        var stages = new MatchPipeline(cells) { DetectsLastCell = true };
        var timing = new TcamTiming(1, 1, DuringUpdate.Stall) { LongestMatch = true };

        FluentActions.Invoking(() => new Assembled(timing, new LengthColumn(stages)))
            .Should().Throw<ArgumentException>().WithMessage("Add the pipeline*");
        FluentActions.Invoking(() => new Assembled(timing, cells, stages, new LengthColumn(stages, Priority.Highest)))
            .Should().Throw<ArgumentException>().WithMessage("*priority is Highest*");
    }

    private sealed class WithinTwo(CellArray cells) : Matcher(cells.Depth, cells.Width)
    {
        protected override void Compare(SearchKey key, MatchLines lines, bool counts) => cells.FindWithin(key, 2, lines);
    }

    private sealed class Assembled : ComposedTcam
    {
        public Assembled(params Part[] parts)
            : this(new TcamTiming(1, 1, DuringUpdate.Stall), parts)
        {
        }

        public Assembled(TcamTiming timing, params Part[] parts)
            : base("assembled", 4, 8, new(), timing) => Array.ForEach(parts, part => Add(part));
    }
}
