using TcamSim.Networking;
using TcamSim.Reliability;
using TcamSim.Runs;

namespace TcamSim.OutsideDesign.Tests;

/// <summary>The C# of docs/soft-errors.md.</summary>
public sealed class SoftErrorExamples
{
    [Fact]
    public void An_upset_in_a_protected_device()
    {
        ITcam tcam = Protection.Create("sec", "lutram", depth: 64, width: 5, "protect.scrub-every=10");
        tcam.Write(0, TernaryWord.Parse("101xx"));
        tcam = Injection.Attach(tcam, new Upset("slice0", row: 0b10100, column: 0) { Kind = UpsetKind.StuckAtZero });
        SearchResult result = tcam.Search(SearchKey.Parse("10100")); // address 0, status Corrected

        (result.Address, result.Status).Should().Be((0, SearchStatus.Corrected));
    }

    [Fact]
    public void A_campaign_on_two_schemes_and_one_on_a_design_of_ones_own()
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;

        Table table = Samples.AccessList(rules: 20);
        KeySource keys = KeySource.DrawnFrom(table, count: 100);
        var options = new CampaignOptions { Schemes = ["none", "sec"], Upsets = 500 };
        CampaignResult campaign = Campaign.Run(Tcam.Designs["lutram"], table, keys, options, cancellation);
        UpsetCounts unprotected = campaign.Schemes[0].Counts;
        (double low, double high) = unprotected.Interval(unprotected.Silent);

        low.Should().BePositive().And.BeLessThan(high);
        campaign.Schemes[1].Counts.Silent.Should().Be(0);

        // Each of the four digits has one bit that its own word needs.
        Table word = Table.FromWords([TernaryWord.Parse("1010")]);
        Campaign.Run(RowScanTcam.Info, word, KeySource.DrawnFrom(word, 1), new() { Exhaustive = true }, cancellation).Schemes[0].Counts
            .Should().BeEquivalentTo(new { Injected = 8, FalseMisses = 4 });
    }
}
