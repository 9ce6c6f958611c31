using System.CommandLine;
using TcamSim.Catalogue;
using TcamSim.Formats;
using TcamSim.Runs;

namespace TcamSim.Cli;

/// <summary><c>tcamsim run</c>.</summary>
internal sealed class RunCommand : Command
{
    private readonly Terminal _terminal;
    private readonly WorkloadFlags _workload;
    private readonly Option<string?> _design = Flags.Text("--design", "NAME", "The design; \"tcamsim designs\" lists them.");
    private readonly Option<string[]> _set = Flags.Settings("NAME=VALUE", "An option of the design. May be repeated.");
    private readonly Option<bool> _verify = Flags.Switch("--verify", "Check every cycle against a plain reference search.");
    private readonly Option<string?> _results = Flags.Text("--results", "FILE", "Write every result as CSV.");
    private readonly Option<bool> _json = Flags.Json();

    public RunCommand(Terminal terminal, CancellationToken cancellation)
        : base("run", "Run one design on one workload.")
    {
        _terminal = terminal;
        _design.Required = true;
        Add(_design);
        Add(_set);
        _workload = new(this, terminal);
        Add(_verify);
        Add(_results);
        Add(_json);
        SetAction(parsed => Run(parsed, cancellation));
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        DesignInfo design = Tcam.Designs[parsed.GetRequiredValue(_design)!];
        string[] settings = parsed.GetValue(_set) ?? [];
        design.CheckSettings(settings);
        _workload.Check(parsed);
        ResultsCsv? results = _terminal.Outputs.Start(_results.Name, parsed.GetValue(_results)) is { } csv ? new(csv) : null;

        (Workload workload, int depth, int width) = _workload.Read(parsed, () => design.Holds);
        ITcam tcam = design.Create(depth, width, settings);
        if (workload is { Script: null, Table: Networking.RuleTable } && tcam.Timing.Priority == Priority.Highest)
        {
            _terminal.Warn("rules are loaded first to last, so with priority=highest the last one that matches wins.");
        }

        RunSummary run = Simulation.Run(tcam, workload, new()
        {
            Verify = parsed.GetValue(_verify),
            OnResult = results is null ? null : results.Write,
            OnProgress = (searches, done) => _terminal.Progress(() => $"{searches:N0} searches{(done is null ? "" : $", {done:P0}")}"),
        }, cancellation);
        _terminal.Outputs.Commit();

        if (parsed.GetValue(_json))
        {
            _terminal.Print(ReportJson.From(run));
        }
        else
        {
            _terminal.Print(RunPrinter.Describe(run, workload));
        }

        if (run.Mismatches > 0)
        {
            _terminal.Say($"Verification failed in {run.Mismatches} cycles. {run.FirstMismatch}");
        }

        return run.Mismatches > 0 ? Tool.CheckFailed : Tool.Done;
    }
}
