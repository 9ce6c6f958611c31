using TcamSim.Catalogue;
using TcamSim.Comparing;
using TcamSim.Costs;
using TcamSim.Designs;
using TcamSim.Formats;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.OutsideDesign.Tests;

/// <summary>The C# in the README and the docs. Each block there is a copy of lines here or in the example design.</summary>
public sealed class Examples
{
    [Fact]
    public void Every_block_of_csharp_in_the_docs_is_compiled_here()
    {
        string[] names = typeof(Examples).Assembly.GetManifestResourceNames();
        string code = Squeezed(string.Concat(names.Where(name => name.EndsWith(".cs", StringComparison.Ordinal)).Select(Text)));
        string[] blocks = [.. names.Where(name => name.EndsWith(".md", StringComparison.Ordinal)).SelectMany(name => Text(name).Split("```csharp")[1..])];

        blocks.Should().NotBeEmpty();
        blocks.Select(block => Squeezed(block.Split("```")[0])).Where(block => !code.Contains(block, StringComparison.Ordinal)).Should().BeEmpty();

        static string Squeezed(string text) => string.Join(' ', text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

        static string Text(string name)
        {
            using var reader = new StreamReader(typeof(Examples).Assembly.GetManifestResourceStream(name));
            return reader.ReadToEnd();
        }
    }

    [Fact]
    public void A_device_by_name()
    {
        ITcam tcam = Tcam.Create("dure", depth: 512, width: 8);
        tcam.Write(0, TernaryWord.Parse("1010xxxx"));                   // 65 cycles
        SearchResult result = tcam.Search(SearchKey.Parse("10101100")); // address 0

        // Or one clock cycle at a time, with valid and ready.
        TcamOutputs outputs = tcam.Tick(TcamInputs.Search(SearchKey.Parse("00000000")).WithDelete(0));
        bool accepted = outputs.SearchReady;  // false: DURE takes no search in the cycle that starts an update

        long lutrams = tcam.Resources.LutRams;
        double reads = tcam.Activity["lutReads"];

        (result.Address, tcam.Cycle, accepted, outputs.UpdateReady).Should().Be((0, 68, false, true));
        (lutrams, reads).Should().Be((4 * 512, 4 * 512));
    }

    [Fact]
    public void A_typed_device_and_its_memories()
    {
        var tcam = new DureTcam(depth: 4, width: 18);
        tcam.Write(0, TernaryWord.Parse("00000x 111111 00xxxx"));
        var init = tcam.Memories["slicem0.lutC"].ReadColumn(0); // 0xFFFF
        tcam.Memories["slicem0.lutC"].Flip(row: 0, column: 0);  // a key that ends in 000000 now misses

        init.Should().Be(0xFFFF);
        tcam.Search(SearchKey.Parse("000000 111111 000000")).Hit.Should().BeFalse();
    }

    [Fact]
    public void A_comparison_with_a_sweep_and_a_design_of_ones_own()
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        var page = new StringWriter();

        Table table = Samples.AccessList(rules: 50);
        var workload = new Workload(table, KeySource.DrawnFrom(table, count: 1000)) { UpdateEvery = 100 };
        var options = new CompareOptions { Settings = ["hp-tcam.layers=1,2"], Targets = [Target.Named("xc7a100t")] };
        Comparison comparison = Comparison.Run(workload, options, cancellation);
        Estimate clock = comparison.Recommended[0].Costs.ClockMHz; // Value, Low, High, Basis and Note
        HtmlReport.Write(comparison, page);

        (comparison.Agree, clock.Basis).Should().Be((true, Basis.Calibrated));
        page.ToString().Should().Contain("Sweep of layers");
        Comparison extended = Comparison.Run(workload, new() { Catalogue = Tcam.Designs.With(RowScanTcam.Info), Designs = ["bram", "row-scan"] }, cancellation);
        (extended.Agree, extended.Runs[1].Costs.ClockMHz.Note).Should().Be((true, "no published point"));
    }

    [Fact]
    public void Forwarding_from_csharp()
    {
        var table = new RouteTable([new(IpPrefix.Parse("10.0.0.0/8"), "core")]);
        IForwardingEngine engine = Forwarding.Create("duos", table, capacity: 100, settings: ["tcam=dure"]);
        engine.Announce(new(IpPrefix.Parse("10.1.0.0/16"), "edge"));
        ForwardingResult result = engine.Search(SearchKey.FromBytes([10, 1, 2, 3], 32)); // "edge"

        result.Answer.Should().Be("edge");
    }

    [Fact]
    public void Route_caches_from_csharp()
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;

        RouteTable table = Samples.Routes(1000);
        var workload = new Workload(table, KeySource.DrawnFrom(table, count: 2000, new Locality { Flows = 16 }));
        RunSummary run = AllDesigns.Catalogue.Cache("mpc").Run(AllDesigns.Catalogue["hlpm"], workload, ["cache.entries=64"], cancellation: cancellation);
        IForwardingEngine engine = Forwarding.Create("trie", table, cache: "skip-node"); // to drive cycle by cycle
        CacheSplit split = CacheSplit.Find("prefix-first", workload, ["cache.entries=24"], cancellation: cancellation);
        int expanded = RouteTransforms.ShortPrefixExpansion(table).RuleCount;

        (run.Cache.Hits + run.Cache.Misses, engine.Cache.Name, split.Points.Count).Should().Be((2000, "skip-node", 25));
        expanded.Should().BeGreaterThan(1000);
    }

    [Fact]
    public void A_design_of_ones_own_works_with_runs_verification_and_waveforms()
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        var waveform = new StringWriter();

        DesignCatalogue designs = Tcam.Designs.With(RowScanTcam.Info);
        Table table = Samples.AccessList(rules: 20);
        ITcam tcam = designs["row-scan"].Create(table.Depth, table.Width, "banks=2", "multi-match=all");
        var workload = new Workload(table, KeySource.DrawnFrom(table, count: 200)) { UpdateEvery = 10 };
        var options = new RunOptions { Verify = true, Observe = device => VcdFile.Record(device, waveform) };
        RunSummary run = Simulation.Run(tcam, workload, options, cancellation);

        (run.Hits, run.Mismatches, run.Activity["comparisons"], run.Resources.Bram36).Should().Be((200, 0, 200 * table.Depth, 6));
        waveform.ToString().Should().Contain(" first_digit ");
        designs["row-scan"].Options[0].Should().BeEquivalentTo(new { Name = "banks", Default = "1", Values = "1 or more" });
        Tcam.Designs.Select(design => design.Name).Should().NotContain("row-scan");
    }
}
