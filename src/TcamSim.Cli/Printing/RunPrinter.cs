using Spectre.Console.Rendering;
using TcamSim.Costs;
using TcamSim.Formats;
using TcamSim.Reliability;
using TcamSim.Runs;

namespace TcamSim.Cli;

/// <summary>A run's summary, for people.</summary>
internal static class RunPrinter
{
    private static readonly string[] ShownAbove = [Counters.Searches, Counters.Hits, Protection.RecoveryCycles.Name];

    // What the cost model prices, which means nothing to a reader.
    private static readonly string[] Hidden =
        [Counter.SearchLineCells.Name, Counter.BitLineCells.Name, Counter.RowsClocked.Name, Counter.SramRootBits.Name];

    public static IEnumerable<IRenderable> Describe(CostReport costs, Workload workload)
    {
        RunSummary run = costs.Run;
        string cache = run.Cache is null ? "" : $"{run.Cache.Name} in front of ";
        string protection = run.Protection is null ? "" : $" under {run.Protection.Name}";
        yield return Layout.Title($"{cache}{run.Design}{protection}, {run.Depth:N0} x {run.Width}");
        yield return Layout.Line("options: " + string.Join(' ', Verdicts.Settings(run)));
        if (workload.Table is { } table)
        {
            yield return Layout.Line($"table:   {table.Name} ({Verdicts.Entries(run)})");
        }

        yield return Layout.Line(workload.Script is { } script ? $"script:  {script.Name}" : $"keys:    {workload.Keys!.Name}");
        yield return Layout.Blank;
        (string Name, IEnumerable<string[]> Rows)[] sections =
        [
            ("run", Totals(run)), ("cache", Cache(costs)), ("protection", Verdicts.Protection(costs)), ("activity", Events(run)),
            ("resources", Hardware(costs)), (costs.Target.Name, Estimates(costs)), ("simulator", Host(run)),
        ];
        yield return Layout.Columns(
            ["", "figure", ">value", ""],
            sections.SelectMany(section => section.Rows.Select((row, i) => (string[])[i == 0 ? section.Name : "", .. row])));
        if (costs.Utilisation.Where(share => share.Value > 0).Select(Figures.Share).ToArray() is [_, ..] shares)
        {
            yield return Layout.Note($"It takes {string.Join(", ", shares)}.");
        }

        if (costs.Shortfall is { } shortfall)
        {
            yield return Layout.Note($"It does not fit: {shortfall}.");
        }
    }

    /// <summary>A note that every estimate has is given once, under the last.</summary>
    private static IEnumerable<string[]> Estimates(CostReport costs)
    {
        (string Heading, Estimate Estimate)[] shown =
        [
            .. from figure in Figures.Estimates
               let estimate = figure.Value(costs)
               where estimate is { Value: > 0 }
               select (figure.Heading, estimate),
        ];
        bool isOneNote = shown.Length > 1 && shown.DistinctBy(figure => figure.Estimate.Note).Count() == 1;
        foreach ((int index, (string heading, Estimate estimate)) in shown.Index())
        {
            string note = estimate.Note is null || (isOneNote && index < shown.Length - 1) ? ""
                : $"\n{(isOneNote ? "all: " : "")}{estimate.Note}";
            string basis = estimate.Basis.ToString().ToLowerInvariant();
            yield return [heading, Figures.Short(estimate.Value), $"{Figures.Range(estimate)}, {basis}{note}"];
        }
    }

    private static IEnumerable<string[]> Totals(RunSummary run)
    {
        yield return ["cycles", $"{run.Cycles:N0}", run.LoadCycles > 0 ? $"after {run.LoadCycles:N0} to load the table" : ""];
        yield return
        [
            "search latency",
            $"{run.Timing.SearchLatency:N0}",
            (run.Timing.SearchLatency == 1 ? "cycle" : "cycles") + (run.IsOfTcam ? "" : ", at worst"),
        ];
        yield return ["searches", $"{run.Searches:N0}", ""];
        yield return ["hits", $"{run.Hits:N0}", run.Searches > 0 ? $"{100.0 * run.Hits / run.Searches:F1}%" : ""];
        yield return
        [
            "updates",
            $"{run.Updates:N0}",
            $"{run.Timing.UpdateCycles:N0} {(run.Timing.UpdateCycles == 1 ? "cycle" : "cycles")} a write",
        ];
        yield return ["stall cycles", $"{run.StallCycles:N0}", ""];
        if (run.Mismatches is { } mismatches)
        {
            yield return ["mismatches", $"{mismatches:N0}", "against a plain reference search"];
        }
    }

    private static IEnumerable<string[]> Cache(CostReport costs) => costs.Run.Cache is not { } cache ? [] :
    [
        ["hits", $"{cache.Hits:N0}", ""],
        [
            "misses",
            $"{cache.Misses:N0}",
            $"{100 * cache.MissRate:F2}%" + (cache.MergedMisses > 0 ? $"; {cache.MergedMisses:N0} shared another's answer" : ""),
        ],
        .. cache.Levels.Select(level =>
            new[]
            {
                $"hits in {level.Name}",
                $"{level.Hits:N0}",
                $"{level.Misses:N0} missed, {Wording.Count(level.Entries, "entry", "entries")}",
            }),
        ["cycles a lookup", Layout.Figure(Figures.CyclesPerSearch(costs)), ""],
        ["CAM bits", $"{cache.CamBits:N0}", ""],
    ];

    private static IEnumerable<string[]> Events(RunSummary run) =>
        from counter in run.Activity.Counters
        where !ShownAbove.Contains(counter.Name) && !Hidden.Contains(counter.Name)
        let value = run.Activity[counter]
        where value > 0 || counter.Name is not (Counters.Writes or Counters.Deletes)
        let label = Layout.Spaced(counter.Name)
        select new[] { label, Layout.Figure(value), Figures.UnitAfter(label, counter) };

    private static IEnumerable<string[]> Hardware(CostReport costs) =>
        from figure in Figures.Hardware
        where figure.Value(costs) > 0
        select new[] { figure.Heading, $"{figure.Value(costs):N0}", "" };

    private static IEnumerable<string[]> Host(RunSummary run) =>
    [
        ["load", $"{run.Host.LoadSeconds:F3}", "s"],
        ["simulation", $"{run.Host.SimulationSeconds:F3}", "s"],
        [
            "speed",
            $"{run.Cycles / Math.Max(run.Host.SimulationSeconds, 1e-9) / 1e6:N2}",
            $"million cycles a second, {(run.Host.VectorBits > 64 ? $"on {run.Host.VectorBits}-bit vectors" : "without vectors")}",
        ],
    ];
}
