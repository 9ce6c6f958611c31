using System.Globalization;
using TcamSim.Comparing;
using TcamSim.Costs;

namespace TcamSim.Formats;

// The section on route caches, with the curves of Kasnavi's and Ravinder's theses.
public static partial class HtmlReport
{
    private static string Caches(Comparison comparison)
    {
        if (comparison.Runs.All(run => run.Costs.Run.Cache is null))
        {
            return "";
        }

        string table = Table(comparison.Runs,
        [
            .. Figures.Cache.Select(figure =>
                (
                    figure.Heading,
                    (Func<ComparedRun, string>)(run => figure.Value(run.Costs) is { } value
                        ? Number(value, value >= 1000 ? Figures.Exact(Math.Round(value)) : null)
                        : Number(0, "")))),
            ("hits", run => Tag("td", Verdicts.Levels(run.Costs.Run.Cache), "note")),
        ]);
        (string Option, string Caption, string X, Func<string, CostReport, double> XOf, string Y, Func<CostReport, double> YOf)[] charts =
        [
            (
                "cache.entries",
                "Miss rate at equal area",
                "CAM bits",
                (_, costs) => costs.Run.Cache!.CamBits,
                "misses, less merged ones, %",
                costs => Figures.OwnMissPercent(costs.Run.Cache!)),
            (
                "cache.entries",
                "Memory accesses at equal area",
                "CAM bits",
                (_, costs) => costs.Run.Cache!.CamBits,
                "accesses a lookup",
                costs => costs.Run.Activity["meanMemoryAccesses"]),
            (
                "cache.miss-latency",
                "Cycles against miss latency",
                "miss latency, cycles",
                (value, _) => double.Parse(value, CultureInfo.InvariantCulture),
                "cycles a lookup",
                Figures.CyclesPerSearch),
        ];
        IEnumerable<string> figures =
            from chart in charts
            let points = Curves(comparison)
                .Where(point => point.Option == chart.Option)
                .Select(point => (point.Curve, chart.XOf(point.Value, point.Costs), chart.YOf(point.Costs)))
                .ToArray()
            where points.Length > 0
            let lines = Charts.Lines(chart.X, chart.Y, points, isDoubling: chart.Option == "cache.entries")
            select $"<figure>{Tag("figcaption", chart.Caption)}{lines}</figure>";
        return $"""
            <h2>Route caches</h2>
            {Each(figures.Chunk(2), pair => $"<div class=\"row\">{pair[0]}{pair.ElementAtOrDefault(1) ?? "<div></div>"}</div>")}
            {table}
            <p class="note">Cycles and memory accesses are for a lookup. A binary CAM cell is one bit, and a ternary one two.
            A merged miss waited in the miss buffer for another's answer, and would have hit in a blocking cache.</p>
            """;
    }
}
