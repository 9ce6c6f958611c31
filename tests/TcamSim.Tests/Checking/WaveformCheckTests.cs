using System.Text;
using System.Text.Json.Nodes;
using CsCheck;
using TcamSim.Formats;
using TcamSim.Runs;

namespace TcamSim.Tests;

public class WaveformCheckTests : FileTests
{
    private static readonly WaveformCheck Tiny = new(4, 4);
    private static readonly string Sound = HandDump.Of(HandDump.Sound);

    [Fact]
    public void Pins_are_taken_before_the_edge_from_the_end_of_reset_and_unknown_values_that_do_not_matter_pass()
    {
        WaveformReport report = Tiny.RunOn(HandDump.With(0, "update_value=10xz"));

        (report.Scope, report.Cycles, report.Searches, report.Updates, report.Mismatches).Should().Be(("top.core", 5, 2, 2, 0));
    }

    [Theory]
    [InlineData(0, "update_value=x000", "update_value", "x000", "known")]
    [InlineData(0, "update_care=110z", "update_care", "110x", "known")]
    [InlineData(1, "update_address=x1", "update_address", "x1", "known")]
    [InlineData(1, "update_delete=U", "update_delete", "U", "known")]
    [InlineData(2, "search_key=z1", "search_key", "xxx1", "known")]
    [InlineData(4, "search_valid=x", "search_valid", "x", "known")]
    [InlineData(4, "update_valid=x", "update_valid", "x", "known")]
    [InlineData(0, "search_ready=1", "search_ready", "1", "0")]
    [InlineData(2, "update_ready=z", "update_ready", "z", "1")]
    [InlineData(2, "result_valid=H", "result_valid", "1", "0")]
    [InlineData(4, "result_hit=x", "result_hit", "x", "0")]
    [InlineData(3, "result_address=x1", "result_address", "x1", "1")]
    public void A_wrong_or_unknown_value_that_matters_is_a_difference(int cycle, string pin, string port, string found, string expected)
    {
        WaveformDifference first = Tiny.RunOn(HandDump.With(cycle, pin)).FirstDifference;

        (first.Cycle, first.Time, first.Signal, first.Found, first.Expected)
            .Should().Be((cycle, $"{10 * (cycle + 2)} ns", $"top.core.{port}", found, expected));
    }

    [Fact]
    public void The_first_difference_names_the_key_the_rows_and_their_writes_as_the_search_saw_them()
    {
        string dump = Save(HandDump.With(3, "result_address=10 update_valid=1 update_delete=1 update_address=1 search_ready=0"));

        (int status, string output, _) = Tcamsim("check", dump, "--depth", "4", "--width", "4");

        status.Should().Be(1);
        output.ReplaceLineEndings("\n").Should().Contain("""
            Cycle 3, at 50 ns: result_address is 2, but should be 1.
            In the dump it is top.core.result_address, just before that edge of the clock.

            This is the result of the search of cycle 2, at 40 ns. 2 rows should match, in this order:

              key    1011
              row 1  1011  written in cycle 1, at 30 ns
              row 2  10xx  written in cycle 0, at 20 ns  <- the core's answer

                 cycle  search  update        core   model
                 0              write 2 10xx
                 1              write 1 1011
                 2      1011
              >  3      (0001)  delete 1      hit 2  hit 1
            """);
    }

    [Fact]
    public void A_false_hit_shows_the_digits_that_differ()
    {
        string said = Tiny.RunOn(HandDump.With(4, "result_hit=1 result_address=1")).FirstDifference.ToString();

        said.Should().Contain("No row should match.").And
            .Contain("  row 1  1011  written in cycle 1, at 30 ns  <- the core's answer\n         ^ ^ ");
    }

    [Fact]
    public void The_rows_of_a_difference_start_with_the_models_answer_under_any_timing() =>
        Gen.Select(Gen.Int[0, 6], FinerTimingTests.Settings(3), Gen.Int[0, 1000]).Check(
            each =>
            {
                string timing = $"search-latency={each.Item1} update-cycles=3{each.Item2}";
                string dump = OwnDumps.Random($"native {timing} priority=highest", each.Item3, cycles: 600);
                WaveformDifference first =
                    new WaveformCheck(OwnDumps.Depth, OwnDumps.Width) { Settings = timing.Split(' ') }.RunOn(dump).FirstDifference;

                ($"{first.Rows[0].Address}", $"{first.Rows[^1].Address}", first.SearchCycle)
                    .Should().Be((first.Expected, first.Found, first.Cycle - each.Item1));
            },
            count: 30);

    [Fact]
    public void A_reset_drops_searches_in_flight_and_keeps_the_table()
    {
        string[] again = ["search_valid=1 search_key=1011", "rst=1 result_valid=1", "", .. HandDump.Sound[3..]];

        WaveformReport report = Tiny.RunOn(HandDump.Of(["search_ready=x", .. HandDump.Sound, .. again]));

        (report.Cycles, report.Searches, report.Mismatches).Should().Be((11, 5, 0));
    }

    [Fact]
    public void A_stretch_in_which_the_dump_is_off_is_counted_and_warned_of()
    {
        string dump = HandDump.Of([.. HandDump.Sound[..3], "", "", "", "", "", .. HandDump.Sound[3..]]);
        dump = dump[..dump.IndexOf("#450", StringComparison.Ordinal)] + "#420\n$dumpoff\nx!\nxa\nxb\n$end\n#700\n$dumpon\n"
            + dump[(dump.IndexOf("#700\n", StringComparison.Ordinal) + 5)..].Replace("#750", "$end\n#750", StringComparison.Ordinal);

        WaveformReport report = (Tiny with { OnWarning = Warnings.Add }).RunOn(dump);

        (report.Cycles, report.Searches, report.Mismatches).Should().Be((10, 2, 0));
        Warnings.Should().ContainSingle().Which.Should().Contain("stretches in which the dump is off, which are taken as idle: 1");
    }

    [Fact]
    public void Pins_may_be_inverted_joined_cut_from_a_bus_or_declared_a_bit_at_a_time()
    {
        string dump = Sound.Replace("$var wire 4 c search_key $end", "$var wire 4 c Bus[2:5] $end", StringComparison.Ordinal)
            .Replace(
                "$var wire 2 m result_address $end",
                "$var wire 1 m result_address [0] $end $var wire 1 hi! result_address [1] $end",
                StringComparison.Ordinal)
            .Replace("b1 m", "1m 0hi!", StringComparison.Ordinal).Replace("bx m", "xm", StringComparison.Ordinal)
            .Replace("1a\n", "La\n", StringComparison.Ordinal).Replace("0a\n", "Ha\n", StringComparison.Ordinal);

        (Tiny with { Pins = ["rst=~top.core.rst", "search_key=!{!bus[2], !bus[3:5]}", "update_delete=0"] }).RunOn(dump).Mismatches
            .Should().Be(0);
        (Tiny with { Pins = ["rst=!rst", "search_key=bus[5:2]"] }).RunOn(dump).FirstDifference.Key.Should().Be(Key("1101"));
    }

    [Fact]
    public void A_ready_pin_that_the_core_lacks_is_compared_only_when_something_is_offered()
    {
        WaveformCheck check = Tiny with { Pins = ["search_ready=1"] };

        check.RunOn(Sound).Mismatches.Should().Be(0);
        check.RunOn(HandDump.With(1, "search_valid=1 search_key=0")).FirstDifference.Port.Should().Be("search_ready");
    }

    [Theory]
    [InlineData(" clk ", " i_clk ", "", "the scope top.core has no signal \"clk\". Near names: i_clk. Give --pin clk=SIGNAL")]
    [InlineData("", "", "--pin result_hit=result_hti", "has no signal \"result_hti\" for result_hit. Near names: result_hit")]
    [InlineData("", "", "--pin serach_key=a", "--pin names \"serach_key\", which is no port. Did you mean search_key?")]
    [InlineData("", "", "--pin rst", "--pin takes PORT=SIGNAL")]
    [InlineData("", "", "--pin rst=0 --pin rst=1", "--pin names rst twice.")]
    [InlineData("", "", "--pin rst=1", "never ends")]
    [InlineData("", "", "--pin clk=update_delete", "top.core.update_delete never rises")]
    [InlineData("", "", "--pin clk=0", "clk must be a signal")]
    [InlineData("", "", "--pin rst=search_key", "top.core.search_key has 4 bits, but rst has 1. To take a part")]
    [InlineData("", "", "--pin search_key=search_key[2:0]", "at a width of 4. If the core is that wide, give --width 3.")]
    [InlineData("", "", "--pin rst=search_key[4]", "top.core.search_key has no bit 4: its range is [3:0].")]
    [InlineData("", "", "--scope top.cor", "there is no scope \"top.cor\". The nearest are top.core, top")]
    [InlineData("", "", "--design bcam", ":69: the update of cycle 0, at 20 ns, does not fit. bcam stores 0 and 1 only")]
    [InlineData("wire 1 a rst", "real 1 a rst", "", "top.core.rst is a real number or a string")]
    [InlineData("wire 4 c", "wire four c", "", ":7: \"$var wire four c search_key $end\" is not $var KIND WIDTH CODE NAME $end.")]
    [InlineData("100 ps", "100 parsecs", "", ":1: \"$timescale 100 parsecs $end\" is not a timescale")]
    [InlineData("$timescale", "timescale", "", ":1: it starts with \"timescale\", so it is no value change dump.")]
    [InlineData("b1000 h", "b1020 h", "", ":46: \"b1020\" is no binary value: it has \"2\".")]
    [InlineData("b1000 h", "b11000 h", "", ":46: \"b11000\" has 5 digits, but top.core.update_value is 4 wide.")]
    [InlineData("b1000 h", "b1000", "", ":46: the value \"b1000\" has no identifier code after it.")]
    [InlineData("b1000 h", "b1000 ?", "", ":46: \"b1000\" changes \"?\", a code that no $var declares.")]
    [InlineData("b1000 h", "r1.5 h", "", ":46: \"r1.5\" is a real number or a string")]
    [InlineData("b1000 h", "Finished", "", ":46: \"Finished\" is neither a time nor a value change.")]
    [InlineData("#150", "#15", "", ":53: the time goes back, from #100 to #15.")]
    [InlineData("#600\n1!\n", "#600\n1", "", ":124: the dump is cut off within \"1\"")]
    [InlineData("#600\n1!\n", "#600\n$dumpall\n1!\n", "", ":125: the dump is cut off: the values from line 124 have no $end.")]
    public void A_bad_dump_or_pin_is_refused_by_line_or_by_name(string text, string instead, string flags, string message)
    {
        string dump = Save(text == "" ? Sound : Sound.Replace(text, instead, StringComparison.Ordinal));

        (int status, string output, string error) =
            Tcamsim(["check", dump, "--depth", "4", "--width", "4", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        error.Should().Contain(message);
        (status, output).Should().Be((2, ""));
    }

    [Fact]
    public void A_dump_that_is_cut_within_a_line_is_always_refused()
    {
        foreach (int length in Enumerable.Range(0, Sound.Length).Where(length => length == 0 || Sound[length - 1] != '\n'))
        {
            FluentActions.Invoking(() => Tiny.RunOn(Sound[..length])).Should().Throw<InputException>($"it has {length} bytes");
        }
    }

    [Fact]
    public void A_damaged_dump_is_judged_or_refused_and_nothing_else() =>
        Gen.Select(Gen.Int[0, Sound.Length - 1], Gen.Char["01xb#$ \n[:!9-"], Gen.Bool).Check(
            damage =>
            {
                string dump = Sound.Remove(damage.Item1, 1).Insert(damage.Item1, $"{damage.Item2}");
                Exception thrown = Record.Exception(() => damage.Item3 ? Tiny.RunOn(dump) : Tiny.InferFrom(dump));
                (thrown is null or InputException).Should().BeTrue(thrown?.ToString());
            },
            count: 200);

    [Fact]
    public void A_fault_far_into_a_dump_has_its_line()
    {
        string dump = OwnDumps.Random("native", seed: 1, cycles: 5000) + $"$comment {new string('c', 200_000)} $end\n";

        FluentActions.Invoking(() => new WaveformCheck(OwnDumps.Depth, OwnDumps.Width).RunOn(dump + "?\n"))
            .Should().Throw<InputException>().Which.Line.Should().Be(dump.AsSpan().Count('\n') + 1);
    }

    [Fact]
    public void A_dump_may_be_compressed_or_saved_by_windows()
    {
        string windows = Sound.ReplaceLineEndings("\r\n");
        byte[][] files =
            [Gzip(Sound), [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(windows)], Encoding.Unicode.GetBytes($"\uFEFF{windows}")];

        files.Select(file => Tiny.Run(Save(file), Cancel)).Should().OnlyContain(report => report.Cycles == 5 && report.Mismatches == 0);
    }

    [Theory]
    [InlineData("dure", 70)]
    [InlineData("native multi-match=all search-latency=3", 129)]
    [InlineData("hlpm", 64)]
    [InlineData("bcam", 1)]
    public void Our_own_waveforms_agree_and_give_their_timing(string design, int width)
    {
        string[] words = design.Split(' ');
        var check = new WaveformCheck(OwnDumps.Depth, width) { Design = Tcam.Designs[words[0]] };
        string dump = OwnDumps.Random(design, seed: 1, cycles: 600, width);

        (check with { Settings = words[1..] }).RunOn(dump).FirstDifference.Should().BeNull();
        check.InferFrom(dump).FirstDifference.Should().BeNull();
    }

    [Fact]
    public void The_waveform_of_a_run_agrees_with_its_table_its_masked_keys_and_its_long_idle_stretch()
    {
        string[] device = ["--design", "native", "--table", Save("10xx\n0xxx\n", "table"), "--set", "old-cycles=50"];
        string script = Save("search 1011\nsearch x111\nwrite 0 1111\nidle 5000\nsearch 1111\nsearch 1011\n", "script");
        JsonNode run = Json(["run", .. device, "--script", script, "--vcd", PathOf("run.vcd")]);

        JsonNode check = Json(["check", PathOf("run.vcd"), .. device]);

        ((int)check["cycles"], (int)check["searches"], (int)check["mismatches"]).Should().Be(((int)run["cycles"] - 1, 4, 0));
    }

    [Fact]
    public void Cycles_without_a_write_allocate_nothing()
    {
        Allocated(10);

        // Less than a byte a cycle, over so many cycles that what the runtime allocates on this thread cannot reach it.
        const int Cycles = 50_000;
        (Allocated(1000 + Cycles) - Allocated(1000)).Should().BeLessThan(Cycles);

        static long Allocated(int cycles)
        {
            // The padding fills the sample that every file's start is read into.
            string[] searches = [.. Enumerable.Repeat("search_valid=1 search_key=1 result_valid=1 result_hit=0", cycles)];
            using var dump = new MemoryStream(Encoding.UTF8.GetBytes(
                $"$comment {new string('c', 300_000)} $end\n{HandDump.Of([.. HandDump.Sound[..^1], .. searches])}"));
            long before = GC.GetAllocatedBytesForCurrentThread();
            long mismatches = Tiny.Run(dump, "dump", Cancel).Mismatches;
            long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            mismatches.Should().Be(0);
            return bytes;
        }
    }
}
