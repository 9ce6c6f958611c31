using TcamSim.Comparing;
using TcamSim.Costs;
using TcamSim.Formats;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.OutsideDesign.Tests;

/// <summary>The C# of docs/first-jobs.md.</summary>
public sealed class FirstJobExamples : IDisposable
{
    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("tcamsim-");

    public void Dispose() => _scratch.Delete(recursive: true);

    [Fact]
    public void Choosing_a_design_for_an_access_list()
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        string rulesPath = Save("access-list 101 permit tcp any any range 1 6\naccess-list 101 deny ip any any\n");
        string trafficPath = Save("1 2 1000 3 6\n1 2 1000 7 6\n");

        Table rules = TableFile.Read(rulesPath);
        var workload = new Workload(rules, KeyFile.Open(trafficPath, rules)) { UpdateEvery = 1000 };
        Comparison comparison = Comparison.Run(workload, new() { Targets = [Target.Named("xc7a100t")] }, cancellation);
        ComparedRun best = comparison.Recommended[0];
        string verdict = $"{best.Label}: {best.Costs.MillionSearchesPerSecond} million searches a second in {best.Costs.Area.Value} slices";

        (rules.Entries, comparison.Agree, best.Costs.Target.Name, best.Costs.Run.Hits).Should().Be((5, true, "xc7a100t", 2));
        verdict.Should().StartWith(best.Costs.Run.Design);
    }

    [Fact]
    public void Sizing_an_engine_for_a_dump()
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        string dumpPath = Save("10.0.0.0/8 a\n10.1.0.0/16 b\n"), updatesPath = Save("A 10.2.0.0/16 c\nW 10.1.0.0/16\n");

        var routes = (RouteTable)TableFile.Read(dumpPath, new() { Family = IpFamily.V4 });
        var workload = new Workload(routes, KeySource.DrawnFrom(routes, count: 100_000)) { Updates = UpdateFile.Read(updatesPath, routes) };
        RunSummary run = AllDesigns.Catalogue["duos"].Run(workload, cancellation: cancellation);
        (long cells, double worstWrites) = (run.Resources.Cells, run.Activity["worstWrites"]);

        (run.Updates, run.Hits).Should().Be((2, 100_000));
        cells.Should().BeGreaterThanOrEqualTo(3 * 32);
        worstWrites.Should().BePositive();
        FluentActions.Invoking(() => Comparison.Run(workload, new() { Designs = ["duos"] })).Should().Throw<DesignException>().WithMessage("*AllDesigns.Catalogue*");
    }

    private string Save(string text)
    {
        string path = Path.Join(_scratch.FullName, Path.GetRandomFileName());
        File.WriteAllText(path, text);
        return path;
    }
}
