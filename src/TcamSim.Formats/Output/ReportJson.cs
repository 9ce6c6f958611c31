using System.Globalization;
using System.Text.Json.Nodes;
using TcamSim.Catalogue;
using TcamSim.Costs;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>Reports as the JSON that <c>--json</c> prints. Fields may be added; none is renamed or removed within a schema.</summary>
public static class ReportJson
{
    private const int Schema = 1;

    /// <summary>The summary of a run.</summary>
    public static JsonObject From(RunSummary run)
    {
        ArgumentNullException.ThrowIfNull(run);
        var json = new JsonObject
        {
            ["schema"] = Schema,
            ["design"] = run.Design,
            ["options"] = new JsonObject(run.Options.ToSettings().Select(option => KeyValuePair.Create(option.Key, OptionValue(option.Value)))),
            ["depth"] = run.Depth,
            ["width"] = run.Width,
            ["rules"] = run.Rules,
            ["entries"] = run.Entries,
            ["searches"] = run.Searches,
            ["hits"] = run.Hits,
            ["updates"] = run.Updates,
            ["cycles"] = run.Cycles,
            ["stallCycles"] = run.StallCycles,
            ["mismatches"] = run.Mismatches,
            ["timing"] = new JsonObject
            {
                ["searchLatency"] = run.Timing.SearchLatency,
                ["updateCycles"] = run.Timing.UpdateCycles,
                ["duringUpdate"] = OptionBinder.Format(run.Timing.DuringUpdate),
            },
            ["activity"] = From(run.Activity),
            ["load"] = new JsonObject { ["cycles"] = run.LoadCycles, ["activity"] = From(run.LoadActivity) },
            ["resources"] = From(run.Resources),
            ["host"] = new JsonObject
            {
                ["loadSeconds"] = run.Host.LoadSeconds,
                ["simulationSeconds"] = run.Host.SimulationSeconds,
                ["vectorBits"] = run.Host.VectorBits,
            },
        };
        if (run.Mismatches is null)
        {
            json.Remove("mismatches");
        }

        return json;
    }

    /// <summary>What a table costs.</summary>
    public static JsonObject From(TableReport report)
    {
        ArgumentNullException.ThrowIfNull(report);
        return new()
        {
            ["schema"] = Schema,
            ["format"] = report.Table.Format,
            ["width"] = report.Table.Width,
            ["depth"] = report.Table.Depth,
            ["rules"] = report.Table.RuleCount,
            ["entries"] = report.Table.Entries,
            ["expanded"] = Array(report.Expanded, rule => new()
            {
                ["rule"] = rule.Rule,
                ["line"] = rule.Line,
                ["entries"] = rule.Entries,
                ["reason"] = rule.Reason,
            }),
            ["covered"] = Array(report.Covered, rule => new()
            {
                ["rule"] = rule.Rule,
                ["line"] = rule.Line,
                ["entries"] = rule.Entries,
                ["byRule"] = rule.ByRule,
                ["byLine"] = rule.ByLine,
            }),
            ["prefixLengths"] = Array(report.PrefixLengths, spread => new()
            {
                ["field"] = spread.Field,
                ["counts"] = new JsonObject(spread.Counts.Select(length => KeyValuePair.Create($"{length.Key}", (JsonNode?)length.Value))),
                ["notPrefixes"] = spread.NotPrefixes,
            }),
        };
    }

    /// <summary>Designs and their options.</summary>
    public static JsonObject From(IEnumerable<DesignInfo> designs) => new()
    {
        ["schema"] = Schema,
        ["designs"] = Array(designs, design => new()
        {
            ["name"] = design.Name,
            ["summary"] = design.Summary,
            ["source"] = design.Source,
            ["options"] = Array(design.Options, option => new()
            {
                ["name"] = option.Name,
                ["description"] = option.Description,
                ["values"] = option.Values,
                ["default"] = option.Default,
            }),
        }),
    };

    private static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonObject> convert) => [.. items.Select(convert)];

    private static JsonObject From(Activity activity) =>
        new(activity.Select(figure => KeyValuePair.Create(figure.Key, (JsonNode?)figure.Value)));

    private static JsonObject From(Resources resources) => new()
    {
        ["memoryBits"] = resources.MemoryBits,
        ["bram36"] = resources.Bram36,
        ["bram18"] = resources.Bram18,
        ["m9k"] = resources.M9k,
        ["lutRams"] = resources.LutRams,
        ["tableLuts"] = resources.TableLuts,
        ["tableSlices"] = resources.TableSlices,
        ["tableRegisters"] = resources.TableRegisters,
        ["cells"] = resources.Cells,
        ["copyBits"] = resources.CopyBits,
    };

    private static JsonNode? OptionValue(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number : bool.TryParse(text, out bool flag) ? flag : text;
}
