using System.Globalization;
using System.Text;
using TcamSim.Costs;
using TcamSim.Validation;

namespace TcamSim.Calibration;

/// <summary>The tables of docs/validation.md, from the constants that are built into the library.</summary>
internal static class ValidationTable
{
    public static string Markdown()
    {
        var report = ValidationReport.Run();
        var text = new StringBuilder("## Errors on points left out of the fit\n\n| Figure | Platform | Points | Median | Worst |\n|---|---|--:|--:|--:|\n");
        foreach (FitSummary fit in report.Fits)
        {
            Line($"| {fit.Figure} | {fit.Platform} | {fit.Points} | {100 * fit.MedianError:F0}% | {100 * fit.WorstError:F0}% |");
        }

        Line($"\n## Calibrated figures\n\nEach is the paper's, then ours.\n\n| Source | Device | Figures |\n|---|---|---|");
        Rows(Basis.Calibrated, row => $"{row.Figure} {row.Published:0.##}, {row.Simulated!.Value.ToString(row.Simulated < 100 ? "0.0" : "0", CultureInfo.InvariantCulture)} ({100 * row.Difference:+0;-0;0}%)");
        Line($"\n## Counted figures\n\nOurs equal the papers'.\n\n| Source | Device | Figures |\n|---|---|---|");
        Rows(Basis.Counted, row => $"{row.Figure} {row.Simulated}");
        Line($"\n## Errors in the papers\n");
        report.Errata.ToList().ForEach(erratum => Line($"- {erratum}"));
        return text.ToString();

        void Line(FormattableString line) => text.Append(FormattableString.Invariant(line)).Append('\n');

        void Rows(Basis basis, Func<ValidationRow, FormattableString> figure)
        {
            foreach (IGrouping<(string Source, string Subject), ValidationRow> device in report.Rows
                .Where(row => row.Basis == basis && row.Simulated is not null).GroupBy(row => (row.Source, row.Subject)))
            {
                Line($"| {device.Key.Source} | `{device.Key.Subject}` | {string.Join("; ", device.Select(figure).Select(FormattableString.Invariant))} |");
            }
        }
    }
}
