using TcamSim.Costs;
using TcamSim.Designs;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Tests;

/// <summary>The verifier judges the route, not the row.</summary>
public sealed class VerifierTests
{
    private static readonly Route Specific = new(IpPrefix.Parse("10.0.0.0/8"), "old");
    private static readonly RouteTable Routes = new([Specific, new(default, "default")]);
    private static readonly RouteUpdate Change = new(Specific with { NextHop = "new" }, IsWithdrawal: false);
    private static readonly KeySource Keys = KeySource.From(Enumerable.Repeat(SearchKey.FromBits(0x0A000001, 32), 40), 32);

    [Fact]
    public void A_route_whose_next_hop_changes_is_never_missed()
    {
        List<string> answers = [];
        var workload = new Workload(Routes, Keys) { Updates = new RouteUpdates(Routes, [Change]), UpdateEvery = 2 };

        RunSummary run = Tcam.Designs["srl16"].Run(
            workload, options: new() { Verify = true, OnResult = row => answers.Add(row.Answer) }, cancellation: Cancel);

        run.Mismatches.Should().Be(0);
        answers.Should().Equal(["old", "old", .. Enumerable.Repeat("new", 38)]);
    }

    [Theory]
    [InlineData("srl16", 0, "next hop default for key 2, and the reference next hop new or next hop old.")]
    [InlineData("native", 1, "next hop old for key 2, and the reference next hop new.")]
    public void A_planner_that_hides_a_route_or_writes_the_wrong_row_is_caught(string design, int row, string mismatch)
    {
        var workload = new Workload(Routes, Keys) { Updates = new Careless(row), UpdateEvery = 2 };
        Tcam.Designs[design].Run(workload, options: new() { Verify = true }, cancellation: Cancel).FirstMismatch.Should().EndWith(mismatch);
    }

    [Theory]
    [InlineData("native", null, "old", "new")]
    [InlineData("native priority=highest", null, "default", "default")]
    [InlineData("native multi-match=all", null, "old", "default")]
    [InlineData("native blocks=2", 1, "default", "default")]
    public void A_tcam_that_is_asked_for_other_rows_than_the_best_route_is_judged_by_its_rows(
        string design, int? block, string first, string last)
    {
        ITcam tcam = Device(design, 2, 32);
        if (block is not null)
        {
            ((NativeTcam)tcam).SelectBlocks(block.Value);
        }

        var workload = new Workload(Routes, Keys) { Updates = new Careless(0), UpdateEvery = 2 };
        List<string> answers = [];

        RunSummary run = Simulation.Run(tcam, workload, new() { Verify = true, OnResult = row => answers.Add(row.Answer) }, Cancel);

        (run.FirstMismatch, answers[0], answers[^1]).Should().Be((null, first, last));
    }

    [Fact]
    public void A_key_with_an_x_is_judged_by_the_rows_of_its_tcam()
    {
        KeySource masked = KeySource.From(Enumerable.Repeat(Key($"x0001010{new string('x', 24)}"), 10), 32);
        RouteUpdate rival = new(new(IpPrefix.Parse("138.0.0.0/8"), "rival"), IsWithdrawal: false);
        var workload = new Workload(
            Routes, masked)
        { Updates = new RouteUpdates(Routes, [rival, Change with { IsWithdrawal = true }]), UpdateEvery = 3 };
        List<string> answers = [];

        RunSummary run = Tcam.Designs["native"].Run(
            workload, options: new() { Verify = true, OnResult = row => answers.Add(row.Answer) }, cancellation: Cancel);

        (run.Mismatches, answers[0], answers[^1]).Should().Be((0, "old", "rival"));
    }

    [Theory]
    [InlineData("bram search-latency=5")]
    [InlineData("srl16")]
    [InlineData("dure")]
    [InlineData("hlpm")]
    [InlineData("native multi-match=all")]
    public void A_run_that_nothing_watches_takes_shortcuts_and_gives_the_same(string design)
    {
        RouteTable table = Samples.Routes(60);
        RouteUpdate[] updates =
            [.. table.Routes.Select((route, i) => new RouteUpdate(route with { NextHop = $"{i}" }, IsWithdrawal: i % 3 == 0))];
        var workload =
            new Workload(table, KeySource.DrawnFrom(table, 9000)) { Updates = new RouteUpdates(table, updates), UpdateEvery = 97 };
        List<ResultRow> watched = [], unwatched = [];

        RunSummary[] runs = [Run(new() { Verify = true, OnResult = watched.Add }), Run(new() { OnResult = unwatched.Add }), Run(new())];

        unwatched.Should().Equal(watched);
        runs.Select(run => (run.Cycles, run.Hits, run.StallCycles, string.Join(' ', run.Activity))).Distinct().Should().ContainSingle();
        runs[0].Hits.Should().BeInRange(1, 8999);

        RunSummary Run(RunOptions options) => Simulation.Run(Device(design, table.Depth, 32), workload, options, Cancel);
    }

    /// <summary>Writes the change over one row, and lets searches go on.</summary>
    private sealed class Careless(int row) : TableUpdates(Routes, "careless"), IUpdatePlanner
    {
        public override int Depth => 2;

        public Activity Activity => Activity.Empty;

        public void Plan(IUpdate update, ICollection<IUpdate> steps) =>
            steps.Add(new EntryUpdate(row, Specific.Prefix.ToWord()) { Answer = "new" });

        protected internal override IEnumerable<IUpdate> InOrder() => [Change];

        protected internal override IUpdatePlanner CreatePlanner(ITcam tcam) => this;
    }
}
