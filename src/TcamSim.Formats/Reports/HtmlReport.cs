using System.Globalization;
using System.Net;
using TcamSim.Comparing;
using TcamSim.Costs;

namespace TcamSim.Formats;

/// <summary>Writes a comparison or a campaign as one page that needs no network: the findings, sortable tables, and charts.</summary>
public static partial class HtmlReport
{
    /// <summary>Writes the page.</summary>
    /// <param name="comparison">What it shows.</param>
    /// <param name="writer">Takes the text, which must be saved as UTF-8.</param>
    /// <param name="command">The command that made it, to be shown at the end.</param>
    public static void Write(Comparison comparison, TextWriter writer, string? command = null)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        ArgumentNullException.ThrowIfNull(writer);
        string title = $"TCAM designs for {Path.GetFileName(comparison.Workload.Table?.Name ?? comparison.Workload.Script!.Name)}";
        string skipped = Each(comparison.Skipped, design => Tag("li", Verdicts.Skipped(design)));
        WritePage(writer, title, command, $"""
            {Tag("p", Verdicts.Workload(comparison), "lead")}
            {Tag("p", Verdicts.Agreement(comparison), comparison.Agree ? "lead" : "alarm")}
            <div class="row">{Each(comparison.Recommended, run => Recommendation(comparison, run))}</div>
            {Caches(comparison)}
            {Each(comparison.Runs.Where(run => run.Costs.Run.Protection is not null), run => Overheads(run.Costs))}
            {Each(Verdicts.ByTarget(comparison), platform => Platform(platform.Target, platform.Runs))}
            {Sweeps(comparison)}
            {(skipped == "" ? "" : $"<h2>Not run</h2><ul>{skipped}</ul>")}
            <h2>Figures of merit, and how far to trust the estimates</h2>
            {Merit(comparison)}
            <p class="note">Cycles, stalls, RAMs and table LUTs are counted. Clock, logic and energy come from physical formulas fitted to
            published points, and each range covers its design's worst error there; a process's area is assumed. Energy is dynamic only.
            Figures of merit are scaled to 40 nm and 1 V, as by I. Ullah and others, 2019.</p>
            """);
    }

    private static void WritePage(TextWriter writer, string title, string? command, string body)
    {
        writer.Write($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            {Tag("title", title)}
            <style>
            {Embedded.Text("report.css")}</style>
            </head>
            <body>
            {Tag("h1", title)}
            {body}
            {(command is null ? "" : $"<h2>Made by</h2>{Tag("pre", command)}")}
            <script>
            {Embedded.Text("report.js")}</script>
            </body>
            </html>

            """);
    }

    private static string Tag(string name, string text, string? style = null) =>
        $"<{name}{(style is null ? "" : $" class=\"{style}\"")}>{WebUtility.HtmlEncode(text)}</{name}>";

    private static string Each<T>(IEnumerable<T> items, Func<T, string> html) => string.Join('\n', items.Select(html));

    private static string Where(Target target) => $"{(target.IsProcess ? "as an ASIC, on" : "on the FPGA")} {target.Name}";

    private static string Recommendation(Comparison comparison, ComparedRun run) => $"""
        <section class="card">
        {Tag("p", $"{Verdicts.Standing(run)} {Where(run.Costs.Target)}", "note")}
        {Tag("h2", run.Label)}
        {Each(Verdicts.Reasons(comparison, run), reason => Tag("p", reason))}
        </section>
        """;

    private static string Platform(Target target, ComparedRun[] runs)
    {
        (string, Func<ComparedRun, string>)[] hardware = target.IsProcess ? [("cells", run => Count(run.Costs.Run.Resources.Cells))] :
        [
            ("BRAMs", run => Rams(run.Costs.Run.Resources)),
            ("table LUTs", run => run.Costs.Run.Resources.TableLuts is > 0 and long luts ? Count(luts) : Number(0, "")),
            ("logic LUTs", run => Number(run.Costs.LogicLuts!.Value)),
            ("utilisation", run => Utilisation(run.Costs)),
            (
                "fits",
                run => run.Costs.Shortfall is { } shortfall
                    ? $"<td>{Tag("span", "no", "alarm")}{Tag("small", shortfall)}</td>"
                    : Tag("td", "yes")),
        ];
        string table = Table(runs,
        [
            .. Figures.Counted[..3].Select(
                figure => (figure.Heading, (Func<ComparedRun, string>)(run => Count(figure.Value(run.Costs)!.Value)))),
            ("clock, MHz", run => Ranged(run.Costs.ClockMHz)),
            ("M searches/s", run => Number(run.Costs.MillionSearchesPerSecond)),
            ("pJ a search", run => Ranged(run.Costs.EnergyPerSearchPj)),
            ("dynamic power, mW", run => Ranged(run.Costs.PowerMw)),
            ($"area, {Figures.AreaUnit(target)}", run => Number(run.Costs.Area.Value)),
            .. hardware,
        ]);
        string areaChart = Charts.Scatter(
            runs,
            $"area, {Figures.AreaUnit(target)}",
            costs => costs.Area.Value,
            "million searches a second",
            costs => costs.MillionSearchesPerSecond);
        return $"""
            {Tag("h2", Verdicts.Platform(target))}
            {table}
            <p class="note">★ Nothing beats it on speed, area and energy together.
            {(target.IsProcess ? "" : "Area counts a 36K BRAM as 24 slices.")}</p>
            <div class="row">
            <figure><figcaption>Area against throughput</figcaption>{areaChart}</figure>
            <figure><figcaption>Energy by component</figcaption>{Charts.Energy(runs)}</figure>
            </div>
            {(runs.Any(run => Verdicts.IsEngine(run.Costs.Run)) ? Engines(runs) : "")}
            """;
    }

    private static string Engines(ComparedRun[] runs)
    {
        ComparedRun[] engines = Array.FindAll(runs, run => Verdicts.IsEngine(run.Costs.Run));
        string table = Table(engines, [.. Figures.Engine.Select(Column)]);
        return runs[0].Costs.Run.Updates == 0 ? $"<h2>Forwarding engines</h2>{table}" : $"""
            <h2>Forwarding engines</h2>{table}
            <div class="row"><figure><figcaption>Power against update cost</figcaption>
            {Chart()}
            </figure><div></div></div>
            """;

        string Chart() => Charts.Scatter(
            runs, "cycles of writing an update", costs => costs.CyclesPerUpdate, "mW at 100 million lookups a second", LookupMilliwatts);

        (string, Func<ComparedRun, string>) Column(Figure<double?> figure)
        {
            Counter? counter = engines.SelectMany(run => run.Costs.Run.Activity.Counters).FirstOrDefault(known => known.Name == figure.Key);
            string unit = counter is null ? "" : Figures.UnitAfter(figure.Heading, counter);
            return (unit.Length == 0 ? figure.Heading : $"{figure.Heading}, {unit}", run => Number(figure.Value(run.Costs) ?? 0));
        }

        static double LookupMilliwatts(CostReport costs) =>
            costs.EnergyByComponentPj.Where(part => part.Key != "updates").Sum(part => part.Value) / 10;
    }

    private static string Merit(Comparison comparison) => Table(Verdicts.ByTarget(comparison).SelectMany(platform => platform.Runs),
    [
        .. Figures.Merit[1..].Select(figure =>
            (figure.Heading, (Func<ComparedRun, string>)(run => figure.Value(run.Costs) is { } value ? Number(value) : Number(0, "")))),
        (
            "wider range because",
            run => Tag("td", string.Join("; ", new[] { ("clock", run.Costs.ClockMHz.Note), ("energy", run.Costs.EnergyPerSearchPj.Note) }
            .Where(figure => figure.Note is not null).GroupBy(figure => figure.Note, figure => figure.Item1)
            .Select(doubt => doubt.Count() > 1 ? doubt.Key : $"{doubt.First()}: {doubt.Key}")), "note")),
    ]);

    private static string Sweeps(Comparison comparison)
    {
        (string Title, Func<CostReport, double> Value)[] figures =
            [
                ("M searches/s", costs => costs.MillionSearchesPerSecond),
                ("area", costs => costs.Area.Value),
                ("pJ a search", costs => costs.EnergyPerSearchPj.Value),
            ];
        var sweeps = Curves(comparison).GroupBy(point => (Name: point.Option, point.Costs.Target));
        return Each(sweeps, sweep =>
        {
            (string name, Target target) = sweep.Key;
            string charts = Each(figures, figure =>
            {
                string title = figure.Title == "area" ? $"area, {Figures.AreaUnit(target)}" : figure.Title;
                var points = sweep.Select(point => (point.Curve, point.Value, figure.Value(point.Costs)));
                return $"<figure>{Charts.Sweep(name, title, [.. points])}</figure>";
            });
            return $"{Tag("h2", $"Sweep of {name}, on {target.Name}")}<div class=\"row\">{charts}</div>";
        });
    }

    /// <summary>A point for each swept option of each run, on the curve of the runs that differ in that option alone.</summary>
    private static IEnumerable<(string Option, string Curve, string Value, CostReport Costs)> Curves(Comparison comparison) =>
        from run in comparison.Runs
        from setting in run.Swept
        let option = setting.Split('=', 2)
        select (option[0], run.Label.Replace($" {setting}", "", StringComparison.Ordinal), option[1], run.Costs);

    private static string Table(IEnumerable<ComparedRun> runs, (string Heading, Func<ComparedRun, string> Cell)[] columns) => Table(
        columns.Select(column => column.Heading).Prepend("design"),
        runs.Select(run => (run.IsUnbeaten ? "<tr class=\"unbeaten\">" : "<tr>") + Tag("td", run.Label + (run.IsUnbeaten ? "\u00A0★" : ""))
            + string.Concat(columns.Select(column => column.Cell(run))) + "</tr>"));

    /// <summary>The first <paramref name="labels"/> headings stand over text.</summary>
    private static string Table(IEnumerable<string> headings, IEnumerable<string> rows, int labels = 0) =>
        "<div class=\"scroll\"><table><thead><tr>"
        + string.Concat(headings.Select((heading, i) => $"<th{(i < labels ? " class=\"label\"" : "")}>{Tag("button", heading)}</th>"))
        + $"</tr></thead><tbody>\n{string.Join('\n', rows)}\n</tbody></table></div>";

    /// <summary>It sorts by capacity, in which an M9K is a quarter of a 36K BRAM.</summary>
    private static string Rams(Resources resources) => Number(resources.Brams + (resources.M9k / 4.0), Figures.Rams(resources));

    private static string Utilisation(CostReport costs)
    {
        string[] words = Figures.Fullest(costs).Split(' ', 2);
        return Number(Figures.FullestPercent(costs), words[0] + Tag("small", words.ElementAtOrDefault(1) ?? ""));
    }

    private static string Count(double count) => Number(count, Figures.Exact(count));

    private static string Ranged(Estimate estimate) =>
        Number(estimate.Value, $"{Figures.Short(estimate.Value)}<small>{Figures.Range(estimate)}</small>");

    private static string Number(double value, string? html = null) =>
        string.Create(CultureInfo.InvariantCulture, $"<td data-value=\"{value}\">{html ?? Figures.Short(value)}</td>");
}
