using TcamSim.Costs;
using TcamSim.Formats;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Tests;

/// <summary>The verifier is shown devices that are wrong in one way each, and devices that use all the freedom that they have.</summary>
public sealed class VerifierFaultTests : FileTests
{
    private static readonly Route Specific = new(IpPrefix.Parse("10.0.0.0/8"), "a");
    private static readonly RouteTable Routes = new([Specific, new(default, "d")]);

    public enum Fault
    {
        None,
        RefusesSearch,
        RefusesUpdate,
        StandsStill,
        Holds,
        Misses,
        FindsFirstRow,
    }

    [Theory]
    [InlineData("search, answer a", 0)]
    [InlineData("search, answer d", 1)]
    [InlineData("search, search, answer d d", 1)]
    [InlineData("search, search, answer d, answer d", 2)]
    [InlineData("plan b 0, search, answer b", 0)]
    [InlineData("plan b 0, search, answer a", 1)]
    [InlineData("plan b 1, search, answer b", 1)]
    [InlineData("search, plan b 1, step, answer a", 0)]
    [InlineData("search, plan b 1, step, answer b", 0)]
    [InlineData("search, plan b 1, step, answer d", 1)]
    [InlineData("plan b 1, step, busy, search, answer a", 0)]
    [InlineData("plan b 1, step, search, answer a", 1)]
    [InlineData("plan b 2, step, search, answer a", 0)]
    [InlineData("plan b 2, step, step, search, answer a", 1)]
    [InlineData("plan b 1, step, plan c 1, search, answer a", 1)]
    [InlineData("busy, plan b 1, step, plan c 1, step, search, answer b", 0)]
    [InlineData("busy, plan b 1, step, plan c 1, step, search, answer a", 1)]
    public void An_engine_may_answer_from_any_table_that_it_held_or_was_installing_and_no_other(string story, int mismatches) =>
        new Engine(new() { Verify = true }).Play(story).Verifier.Mismatches.Should().Be(mismatches);

    [Theory]
    [InlineData("search, answer a", null)]
    [InlineData("search, plan b 1, step, answer a", null)]
    [InlineData("search, plan b 1, step, answer b", "a")]
    [InlineData("search, plan b 1, step, answer d", null)]
    [InlineData("plan b 1, step, busy, search, answer a", "b")]
    [InlineData("plan b 1, step, search, answer a", null)]
    public void A_comparison_takes_one_answer_for_all_that_are_right_and_leaves_a_wrong_one(string story, string settled)
    {
        new Engine(new() { Settles = true }).Play(story).Settled.Should().Be(settled);
        new Engine(new() { Settles = true, Verify = true }).Play(story).Settled.Should().Be(settled);
    }

    [Theory]
    [InlineData(Fault.RefusesSearch, "In cycle 2 the device showed a result (search port not ready), and the clock contract has a result.")]
    [InlineData(Fault.RefusesUpdate, "In cycle 2 the device showed a result (update port not ready), and the clock contract has a result.")]
    [InlineData(Fault.StandsStill, "In cycle 2 the device showed no result (search port not ready) (update port not ready), and the*")]
    [InlineData(Fault.Misses, "In cycle 2 the device showed a miss for key 0, and the reference address 0.")]
    [InlineData(Fault.Holds, "none")]
    public void A_tcam_is_held_to_each_pin_in_each_cycle_that_it_does_not_declare_held(Fault fault, string message)
    {
        RunSummary run =
            Verify(new Faulty(Device("native", 2, 2), fault, cycle: 2), "write 0 1x\nsearch 10\nsearch 00\nwrite 0 0x\nsearch 00");

        (run.Mismatches > 0).Should().Be(message != "none");
        (run.FirstMismatch ?? "none").Should().Match(message);
    }

    [Theory]
    [InlineData("native update-cycles=3 delete-cycles=6", "3 4 11 12", "0 0 - -")]
    [InlineData("native update-cycles=6 delete-cycles=2", "6 7 10 11", "0 0 - -")]
    [InlineData("native update-cycles=3 during-update=hide", "1 2 4 5", "- - - -")]
    [InlineData("native update-cycles=2 during-update=hide", "1 2 4 5", "- 0 - -")]
    public void A_write_and_a_delete_each_keep_their_own_window(string design, string accepted, string answers)
    {
        List<ResultRow> rows = [];
        Verify(Device(design, 2, 2), "write 0 1x\nsearch 10\nsearch 10\ndelete 0\nsearch 10\nsearch 10", rows).Mismatches.Should().Be(0);

        string.Join(' ', rows.Select(row => row.Accepted)).Should().Be(accepted);
        string.Join(' ', rows.Select(row => row.Answer ?? "-")).Should().Be(answers);
    }

    [Theory]
    [InlineData(Fault.None, "none")]
    [InlineData(Fault.Misses, "*showed a miss for key 0, and the reference address 1.")]
    [InlineData(Fault.FindsFirstRow, "*showed address 0 for key 0, and the reference address 1.")]
    public void A_hidden_row_lets_the_next_match_win_and_nothing_else(Fault fault, string message)
    {
        ITcam tcam = new Faulty(Device("native update-cycles=3 during-update=hide", 2, 2), fault, cycle: 12);
        RunSummary run = Verify(tcam, "write 0 1x\nwrite 1 xx\n@10 write 0 1x\nsearch 10\nsearch 10\nsearch 10");
        (run.FirstMismatch ?? "none").Should().Match(message);
    }

    [Theory]
    [InlineData(Fault.None)]
    [InlineData(Fault.Holds)]
    public void A_row_is_hidden_for_just_its_window_however_long_the_device_holds(Fault fault)
    {
        List<ResultRow> rows = [];
        ITcam tcam = new Faulty(Device("native update-cycles=3 during-update=hide", 2, 2), fault, cycle: 12);

        Verify(tcam, "write 0 1x\nwrite 1 xx\n@10 write 0 1x\nsearch 10\nsearch 10\nsearch 10\nsearch 10", rows)
            .FirstMismatch.Should().BeNull();
        string.Join(' ', rows.Select(row => row.Answer)).Should().Be("1 1 0 0");
    }

    [Theory]
    [InlineData("a b", "a b", true)]
    [InlineData("a a b", "a b b", true)]
    [InlineData("a b a", "a b", false)]
    [InlineData("a b", "a", false)]
    [InlineData("a b", "b a", false)]
    [InlineData("a", "a b", false)]
    public void Every_match_must_come_in_order_and_the_rows_of_one_rule_count_once(string wanted, string shown, bool fits)
    {
        var expected = new Expectation(width: 2);
        expected.Reset(Key("10"));
        expected.Start([.. wanted.Split(' ')]);
        string[] answers = shown.Split(' ');

        answers[..^1].Select(answer => expected.Show(answer, isLast: false)).Should().NotContain(false);
        expected.Show(answers[^1], isLast: true).Should().Be(fits);
    }

    [Fact]
    public void A_search_in_flight_keeps_its_key_when_the_source_reuses_the_memory()
    {
        ulong[] memory = [.. Key("10").Value, 0];
        var expected = new Expectation(width: 2);

        expected.Reset(SearchKey.Over(memory, 2));
        Array.Clear(memory);

        expected.Key.Should().Be(Key("10"));
    }

    [Fact]
    public void Each_match_of_a_key_is_due_in_a_cycle_of_its_own()
    {
        const string Script = "write 0 1x\nwrite 1 xx\nwrite 2 x0\nsearch 10";
        Verify(Device("native multi-match=all search-latency=3", 3, 2), Script).Mismatches.Should().Be(0);
        Verify(new Faulty(Device("native multi-match=all search-latency=3", 3, 2), Fault.StandsStill, cycle: 7), Script).FirstMismatch
            .Should().Match("In cycle 7 *the clock contract has a result with more to follow.");
    }

    private RunSummary Verify(ITcam tcam, string script, List<ResultRow> rows = null) =>
        Simulation.Run(tcam, new(ScriptFile.Read(Save(script))), new() { Verify = true, OnResult = row => rows?.Add(row) }, Cancel);

    /// <summary>A sound TCAM, but for one cycle.</summary>
    private sealed class Faulty(ITcam inner, Fault fault, long cycle) : TcamWrapper(inner)
    {
        private long _lost;

        public override long Cycle => Inner.Cycle + _lost;

        public override long HeldCycles => fault == Fault.Holds ? _lost : 0;

        public override TcamOutputs Tick(in TcamInputs inputs)
        {
            Fault now = Cycle == cycle ? fault : Fault.None;
            if (now is Fault.StandsStill or Fault.Holds)
            {
                _lost++;
                return default;
            }

            TcamOutputs sound = Inner.Tick(now == Fault.RefusesSearch ? TcamInputs.Idle : inputs);
            SearchResult? result = now switch
            {
                _ when !sound.ResultValid => null,
                Fault.Misses => new(-1),
                Fault.FindsFirstRow => new(0),
                _ => sound.Result,
            };
            return new(sound.SearchReady && now != Fault.RefusesSearch, sound.UpdateReady && now != Fault.RefusesUpdate, result);
        }
    }

    /// <summary>
    /// An engine that does what a story says. It searches for one address, whose route's next hop is a, under a default route to d.
    /// <c>plan b 2</c> changes that hop to b in two steps, and <c>busy</c> says that it is installing from then on.
    /// </summary>
    private sealed class Engine : IDevice
    {
        private static readonly SearchKey[] Keys = [SearchKey.FromBits(0x0A000001, 32)];

        private long _cycle, _searches, _answers;

        public Engine(RunOptions options) =>
            Verifier = Verifier.For(this, new(Routes, KeySource.From(Keys, 32)) { UpdateEvery = 1 }, options);

        public Verifier Verifier { get; }

        /// <summary>What a comparison takes in place of the last answer.</summary>
        public string Settled { get; private set; }

        public string Design => "story";

        public int Depth => 2;

        public int Width => 32;

        public TcamOptions Options { get; } = new();

        public TcamTiming Timing { get; } = new(1, 1, DuringUpdate.Stall);

        public bool IsUpdating { get; private set; }

        public Activity Activity => Activity.Empty;

        public (long Cycles, Activity Activity) Load => (0, Activity.Empty);

        public Resources Resources => throw new NotSupportedException();

        public DeviceOutputs Tick(scoped in DeviceInputs inputs) => throw new NotSupportedException();

        public void Plan(IUpdate update, ICollection<IUpdate> steps) => throw new NotSupportedException();

        public string Explain(int answer) => $"{(char)answer}";

        public Engine Play(string story)
        {
            foreach (string[] words in story.Split(", ").Select(step => step.Split(' ')))
            {
                IsUpdating |= words is ["busy"];
                if (words is ["plan", string hop, [char steps]])
                {
                    Verifier.Planned(new RouteUpdate(Specific with { NextHop = hop }, IsWithdrawal: false), steps - '0');
                }
                else if (words is not ["busy"])
                {
                    RunCycle(words[0], words[1..]);
                }
            }

            return this;
        }

        private void RunCycle(string verb, string[] hops)
        {
            var offer = new DeviceInputs
            {
                Keys = verb == "search" ? Keys : [],
                Tag = _searches,
                Update = verb == "step" ? new EntryUpdate(0, null) : null,
            };
            var outputs = new DeviceOutputs { SearchesReady = 1, UpdateReady = true };
            _searches += offer.Keys.Length;
            Verifier.BeforeCycle();
            Verifier.BeforeResults(_cycle, offer, outputs);
            foreach (string hop in hops)
            {
                Settled = Verifier.Judge(new(_answers, hop[0]) { Result = new(-1) }, _answers++, _cycle)?.Answer;
            }

            Verifier.AfterResults(offer, outputs);
            _cycle++;
        }
    }
}
