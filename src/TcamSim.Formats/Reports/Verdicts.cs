using TcamSim.Comparing;
using TcamSim.Costs;
using TcamSim.Designs;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>What a comparison found, in the sentences that the terminal and the page share.</summary>
internal static class Verdicts
{
    public const string FixedTable = "Its Verilog takes no updates: the table is fixed when the Verilog is written.";

    public static string Platform(Target target) =>
        target.IsProcess ? $"As custom silicon, on the ASIC process {target.Name}" : $"As emulations, on the FPGA {target.Name}";

    /// <summary>Why a design was not run, in a sentence that does not start with its name twice.</summary>
    public static string Skipped(SkippedDesign design) =>
        design.Reason.StartsWith($"{design.Label} ", StringComparison.Ordinal)
        || design.Reason.StartsWith($"{design.Label}:", StringComparison.Ordinal)
            ? $"Skipped: {design.Reason}"
            : $"Skipped {design.Label}: {design.Reason}";

    /// <summary>What to call the pick of a platform. It is picked even if none fits.</summary>
    public static string Standing(ComparedRun pick) => pick.Costs.Shortfall is null ? "Recommended" : "The closest";

    /// <summary>The runs on the part, then those on the process.</summary>
    public static IEnumerable<(Target Target, ComparedRun[] Runs)> ByTarget(Comparison comparison) =>
        comparison.Runs.GroupBy(run => run.Costs.Target).OrderBy(runs => runs.Key.IsProcess).Select(runs => (runs.Key, runs.ToArray()));

    public static string Workload(Comparison comparison) => Workload(comparison.Workload, comparison.Runs[0].Costs.Run);

    /// <summary>The entries of a run's table, after its rules if they are another number.</summary>
    public static string Entries(RunSummary run) =>
        (run.Rules == run.Entries ? "" : $"{Wording.Count(run.Rules, "rule", "rules")} in ")
        + Wording.Count(run.Entries, "entry", "entries");

    public static string Workload(Workload workload, RunSummary run)
    {
        string table = workload.Table is null ? "" : $"{workload.Table.Name}: {Entries(run)}, on ";
        return $"{table}{Figures.Exact(run.Depth)} x {run.Width}. {Wording.Count(run.Searches, "search", "searches")} "
            + $"({workload.Keys?.Name ?? workload.Script!.Name}) and {Wording.Count(run.Updates, "update", "updates")}.";
    }

    /// <summary>
    /// A run's options, as <c>--set</c> takes them. Those of a protected design alone may be given, without the check's latency.
    /// </summary>
    public static IEnumerable<string> Settings(RunSummary run, TcamOptions? ofDesign = null) =>
    [
        .. (ofDesign ?? run.Options).ToSettings().Select(option => $"{option.Key}={option.Value}"),
        .. run.Cache?.Settings.Select(option => $"cache.{option.Key}={option.Value}") ?? [],
        .. run.Protection?.Settings.Select(option => $"protect.{option.Key}={option.Value}") ?? [],
    ];

    /// <summary>The figures of a run's protection, each with a heading, a value and a remark.</summary>
    public static string[][] Protection(CostReport costs) => costs.Run.Protection is not { } protection ? [] :
    [
        .. Figures.Overheads(costs).Select(figure => new[]
        {
            figure.Heading,
            double.IsInteger(figure.Extra) ? Figures.Exact(figure.Extra) : Figures.Short(figure.Extra),
            figure.Extra > 0 && figure.Alone > 0 ? $"{Figures.Short(100 * figure.Extra / figure.Alone)}% more than the design alone" : "",
        }),
        ["recovery cycles", Figures.Exact(protection.RecoveryCycles), ""],
    ];

    /// <summary>A cache's hits in each of its zones or levels.</summary>
    public static string Levels(CacheSummary? cache) => string.Join(
        ", ",
        from level in cache?.Levels ?? []
        where level.Hits > 0
        select $"{level.Name} {Figures.Short(100.0 * level.Hits / (cache!.Hits + cache.Misses))}%");

    /// <summary>Whether a run is of a forwarding engine, all of which count the entries that a lookup searches.</summary>
    public static bool IsEngine(RunSummary run) => run.Activity.ContainsKey(Figures.EntriesSearched.Key);

    public static string Agreement(Comparison comparison) =>
        comparison.Disagreement ?? (comparison.Runs.Count > 1 ? $"All {comparison.Runs.Count} runs gave the same answers." : "");

    /// <summary>Names a run that would have been recommended if it could be written out.</summary>
    public static string PassedOver(string label, CostReport costs, string obstacle) =>
        $"{label} looks better, with {Figures.Short(costs.MillionSearchesPerSecond)} million searches a second in "
        + $"{Figures.Short(costs.Area.Value)} {Figures.AreaUnit(costs.Target)}, but {obstacle}.";

    /// <summary>Why a run is recommended, and what does better at one thing.</summary>
    public static IEnumerable<string> Reasons(Comparison comparison, ComparedRun chosen)
    {
        CostReport costs = chosen.Costs;
        ComparedRun[] all = [.. comparison.Runs.Where(run => run.Costs.Target == costs.Target)];
        ComparedRun[] eligible = Array.FindAll(all, run => run.Obstacle is null || chosen.Obstacle is not null);
        ComparedRun[] rivals = costs.Shortfall is null ? Array.FindAll(eligible, run => run.Costs.Shortfall is null) : eligible;
        string unit = Figures.AreaUnit(costs.Target);
        yield return $"{Figures.Short(costs.MillionSearchesPerSecond)} million searches a second in {Figures.Short(costs.Area.Value)} "
            + $"{unit}, at {Figures.Short(costs.EnergyPerSearchPj.Value)} pJ "
            + $"each{(rivals.Length > 1 && costs.Run.Searches > 0 ? ": the most speed for its area" : "")}.";
        if (costs.Shortfall is not null)
        {
            string kind = all.Any(run => run.Costs.Shortfall is null) ? "design with Verilog" : "design";
            yield return $"{(eligible.Length > 1 ? $"No {kind} fits the part, this one included" : "It does not fit the part")}: "
                + $"{costs.Shortfall}.";
        }

        if (chosen.Obstacle is not null)
        {
            yield return $"It cannot be written out for this workload: {chosen.Obstacle}.";
        }
        else if (costs.Run.Options is BprOptions)
        {
            yield return FixedTable;
        }

        foreach (ComparedRun run in all.Except(eligible).Where(LooksBetter).OrderByDescending(run => SpeedForArea(run.Costs)).Take(3))
        {
            yield return PassedOver(run.Label, run.Costs, run.Obstacle!);
        }

        if (costs.Run.Searches == 0)
        {
            yield return "This workload has no searches, so it does not tell the designs apart by speed.";
        }

        if (costs.Run.Updates == 0 && (!costs.Run.IsOfTcam || costs.Run.Timing is { UpdateCycles: > 1, DuringUpdate: DuringUpdate.Stall }))
        {
            yield return costs.Run.IsOfTcam
                ? $"This workload has no updates; each would stall it for {Figures.Exact(costs.Run.Timing.UpdateCycles)} cycles. "
                    + $"Try {Terms.For("Workload.UpdateEvery")}."
                : "This workload has no updates; one may take many writes. "
                    + $"Try {(IsEngine(costs.Run) ? Terms.For("Workload.Updates") : Terms.For("Workload.UpdateEvery"))}.";
        }

        if (!costs.Run.IsOfTcam
            && rivals.Where(run => run.Costs.Run.IsOfTcam).MaxBy(run => Worth(run.Costs, run.Costs.ClockMHz.Value)) is { } tcam)
        {
            yield return $"It is no plain TCAM, and its clock and energy are estimated from theirs. The best of those is {tcam.Label}, "
                + $"with {Figures.Short(tcam.Costs.MillionSearchesPerSecond)} million searches a second in "
                + $"{Figures.Short(tcam.Costs.Area.Value)} {unit}.";
        }

        (string Title, Func<CostReport, double> Badness, string Unit)[] merits =
        [
            ("Fastest", other => -other.MillionSearchesPerSecond, "million searches a second"),
            ("Smallest", other => other.Area.Value, unit),
            ("Least energy", other => other.EnergyPerSearchPj.Value, "pJ a search"),
        ];
        foreach ((string title, Func<CostReport, double> badness, string of) in merits)
        {
            if (rivals.MinBy(run => badness(run.Costs))! is var best && badness(best.Costs) < badness(costs))
            {
                yield return $"{title}: {best.Label}, with {Figures.Short(Math.Abs(badness(best.Costs)))} {of}.";
            }
        }

        // The clock is the least certain part of speed for area.
        string[] close =
        [
            .. rivals
                .Where(run => run != chosen && Worth(run.Costs, run.Costs.ClockMHz.Value) >= Worth(costs, costs.ClockMHz.Low))
                .Select(run => run.Label),
        ];
        if (close.Length > 0)
        {
            yield return "As much speed for area, within the error of its clock estimate: "
                + $"{string.Join(", ", close.Take(5))}{(close.Length > 5 ? " and more" : "")}.";
        }

        bool LooksBetter(ComparedRun run) =>
            run.Costs.Shortfall is null && (costs.Shortfall is not null || SpeedForArea(run.Costs) > SpeedForArea(costs));

        static double SpeedForArea(CostReport run) => run.MillionSearchesPerSecond / run.Area.Value;

        static double Worth(CostReport run, double clock) => clock * run.Run.Searches / Math.Max(1, run.Run.Cycles) / run.Area.Value;
    }
}
