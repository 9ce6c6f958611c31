using System.CommandLine;
using TcamSim.Catalogue;
using TcamSim.Comparing;
using TcamSim.Costs;
using TcamSim.Formats;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Cli;

/// <summary><c>tcamsim run</c>.</summary>
internal sealed class RunCommand : Command
{
    private readonly Terminal _terminal;
    private readonly WorkloadFlags _workload;
    private readonly ReportFlags _reports;
    private readonly Option<string?> _design = Flags.Text("--design", "NAME", "The design; \"tcamsim designs\" lists them.");
    private readonly Option<string?> _cache = Flags.Text("--cache", "NAME", "A route cache to put in front of it.");
    private readonly Option<string[]> _set = Flags.Settings("NAME=VALUE", "An option of the design, or cache.NAME of the cache. May be repeated.");
    private readonly Option<bool> _verify = Flags.Verify();
    private readonly Option<string?> _results = Flags.Text("--results", "FILE", "Write every result as CSV.");
    private readonly Option<string?> _vcd = Flags.Text("--vcd", "FILE", "Write a waveform of the ports and the inner stages.");
    private readonly Option<long?> _vcdFrom = Flags.Number("--vcd-from", "The waveform's first cycle [default: 0].", 0);
    private readonly Option<long?> _vcdTo = Flags.Number("--vcd-to", "The waveform's last cycle [default: the run's].", 0);

    public RunCommand(Terminal terminal, string[] arguments, CancellationToken cancellation)
        : base("run", "Run one design on one workload.")
    {
        _terminal = terminal;
        _design.Required = true;
        Add(_design);
        Add(_cache);
        Add(_set);
        _workload = new(this, terminal);
        Array.ForEach<Option>([_verify, _results, _vcd, _vcdFrom, _vcdTo], Add);
        _reports = new(this, terminal, arguments);
        SetAction(parsed => Run(parsed, cancellation));
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        DesignInfo design = Forwarding.Designs[parsed.GetRequiredValue(_design)!];
        var configuration = new Configuration(design, parsed.GetValue(_cache) is { } cache ? Forwarding.Designs.Cache(cache) : null, parsed.GetValue(_set) ?? []);
        configuration.Check();
        _workload.Check(parsed);
        Target[] targets = _reports.Start(parsed);
        ResultsCsv? results = _terminal.Outputs.Start(_results.Name, parsed.GetValue(_results)) is { } csv ? new(csv) : null;
        TextWriter? vcd = _terminal.Outputs.Start(_vcd.Name, parsed.GetValue(_vcd));
        (long firstCycle, long lastCycle) = (parsed.GetValue(_vcdFrom) ?? 0, parsed.GetValue(_vcdTo) ?? long.MaxValue);
        if (lastCycle < firstCycle || (vcd is null && (firstCycle, lastCycle) != (0, long.MaxValue)))
        {
            throw new UsageException(vcd is null ? "--vcd-from and --vcd-to need --vcd." : "--vcd-to is before --vcd-from.");
        }

        (Workload workload, int? depth, int width) = _workload.Read(parsed, () => design.Holds, isForCache: configuration.Cache is not null);
        TcamOptions options = design.Bind(configuration.DesignSettings);
        if (options.Priority == Priority.Highest && design.Holds != WordKind.Prefix && workload.Table is RuleTable or RouteTable)
        {
            _terminal.Warn($"with priority=highest the {(workload.Table is RuleTable ? "last rule" : "shortest route")} that matches wins.");
        }

        var watching = new RunOptions
        {
            Verify = parsed.GetValue(_verify),
            OnResult = results is null ? null : results.Write,
            OnProgress = (searches, done) => _terminal.Progress(() => $"{searches:N0} searches{(done is null ? "" : $", {done:P0}")}"),
        };
        watching = vcd is null ? watching : VcdFile.Record(watching, vcd, firstCycle, lastCycle);
        RunSummary run = configuration.Run(workload, watching, Tcam.Designs, cancellation, depth, width);
        var costs = CostReport.Of(run, targets);
        _reports.Write(Comparison.Of(configuration, workload, costs));
        if (targets.Length > 0 && !targets.Contains(costs.Target))
        {
            _terminal.Warn($"{design.Name} is costed on {(costs.Target.IsProcess ? "an ASIC process" : "an FPGA part")}, so {costs.Target.Name} is used, not {targets[0].Name}.");
        }

        if (run.Cache is { HasIdleSubstrides: true })
        {
            _terminal.Warn($"only the design trie can go on from a substride, so in front of {design.Name} a hit on one is a miss.");
        }

        if (workload.Updates is RouteUpdates all && run.Updates < all.Updates.Count)
        {
            _terminal.Warn($"the keys ran out after {run.Updates} of the {all.Updates.Count} updates.");
        }

        if (vcd is not null && firstCycle >= run.Cycles)
        {
            _terminal.Warn($"the waveform is empty: the run has only {run.Cycles} cycles.");
        }

        if (_reports.WantsJson(parsed))
        {
            _terminal.Print(ReportJson.From(costs));
        }
        else
        {
            _terminal.Print(RunPrinter.Describe(costs, workload));
        }

        if (run.Mismatches > 0)
        {
            _terminal.Say($"Verification failed in {run.Mismatches} cycles. {run.FirstMismatch}");
        }

        return run.Mismatches > 0 ? Tool.CheckFailed : Tool.Done;
    }
}
