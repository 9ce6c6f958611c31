using TcamSim.Catalogue;
using TcamSim.Runs;

namespace TcamSim.Networking;

/// <summary>Builds packet classifiers by name.</summary>
public static class Classifiers
{
    internal const string He = "He, Peddersen and Parameswaran, LOP, 2009", Yu = "Yu, Sivakumar and Pao, Pseudo-TCAM, 2019";

    private static readonly OrderedDictionary<DesignInfo, Func<Table, TcamOptions, Classifier>> Builders = new(
    [
        Describe<LopOptions>(
            Lop.Name, "A classifier: SRAM rows of fields, read until one rule is left.", He, "search-latency", table => table is not RouteTable,
            (table, options, depth, _) => new Lop(table, options.WithDepth(depth))),
        Describe<PseudoTcamOptions>(
            PseudoTcam.Name, "A classifier: coded rules in RAMs that chosen key bits address.", Yu, "multi-match", table => table is RuleTable,
            (table, options, depth, cancellation) => (depth ?? table.Depth) == table.Depth
                ? new PseudoTcam(table, options, cancellation)
                : throw new DesignException($"{PseudoTcam.Name} has no depth. Its size is set by match-units.")),
    ]);

    internal static IEnumerable<DesignInfo> Designs => Builders.Keys;

    /// <summary>Builds a classifier that holds a table.</summary>
    /// <param name="design"><c>lop</c>, which takes any table, or <c>pseudo-tcam</c>, which takes a <see cref="RuleTable"/>.</param>
    /// <param name="table">The first rules.</param>
    /// <param name="settings">Options as <c>name=value</c>, such as <c>system=hppm</c>. A size that is not set grows with the rules.</param>
    /// <exception cref="DesignException">The name or an option is wrong, or the classifier cannot hold the table.</exception>
    public static IClassifier Create(string design, Table table, params IEnumerable<string> settings)
    {
        ArgumentNullException.ThrowIfNull(design);
        ArgumentNullException.ThrowIfNull(table);
        DesignInfo named = Builders.Keys.FirstOrDefault(known => known.Name.Equals(design, StringComparison.OrdinalIgnoreCase))
            ?? throw new DesignException($"There is no classifier {Wording.Quote(design)}. {Wording.Suggest(design, Builders.Keys.Select(known => known.Name))}");
        return Builders[named](table, named.Bind(settings));
    }

    private static KeyValuePair<DesignInfo, Func<Table, TcamOptions, Classifier>> Describe<TOptions>(
        string name, string summary, string source, string refused, Func<Table, bool> suits, Func<Table, TOptions, int?, CancellationToken, Classifier> create)
        where TOptions : TcamOptions, new()
    {
        return new(
            DesignInfo.ForEngine<TOptions>(
                name, summary, source, Run, workload => workload.Keys is not null && suits(workload.Table!), WordKind.Ternary, ["priority", "during-update", refused]),
            (table, options) => create(table, (TOptions)options, null, default));

        RunSummary Run(RunRequest request) =>
            new ClassifierRun(name, request, table => create(table, (TOptions)request.Options, request.Depth, request.Cancellation)).Run();
    }
}
