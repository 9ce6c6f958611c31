using TcamSim.Catalogue;

namespace TcamSim.Networking;

/// <summary>Builds forwarding engines by name.</summary>
public static class Forwarding
{
    private const string Mishra = "Mishra and Sahni, Green TCAM-based Internet Routers";
    private const string Kumar = "Suresh Kumar, Rajasree Rao and Manjunathachari, Power Efficient and Fast Updating Approach for TCAM-Based Forward Engine";

    private static readonly OrderedDictionary<DesignInfo, Func<EngineSetup, TcamOptions, ForwardingEngine>> Engines = new(
    [
        Engine<StcamOptions>("stcam", "One TCAM, kept sorted by length.", Mishra, (setup, options) => new Stcam(setup, options)),
        Engine<BitSelectionOptions>("bit-selection", "Address bits pick one bucket of a TCAM.", Kumar, (setup, options) => new BitSelection(setup, options)),
        Engine<SplitOptions>("subtree-split", "An index TCAM picks one subtree's bucket.", Mishra, (setup, options) => new TrieSplit(setup, options, isPostorder: false)),
        Engine<SplitOptions>("postorder-split", "The same, with buckets filled exactly.", Mishra, (setup, options) => new TrieSplit(setup, options, isPostorder: true)),
        Engine<WideOptions>("wide-sram", "Subtrees packed into wide SRAM words.", Mishra, (setup, options) => new WideSram(setup, options)),
        Engine<TcamEngineOptions>("duos", "Leaves in an unordered TCAM, the rest in a sorted one.", Mishra, (setup, options) => new Duo(setup, options)),
        Engine<WideOptions>("duow", "DUOS with the leaves in wide SRAM words.", Mishra, (setup, options) => new Duo(setup, options)),
        Engine<IduowOptions>("iduow", "DUOW with an index over the leaves.", Mishra, (setup, options) => new Duo(setup, options)),
        Engine<TcamEngineOptions>("mips", "The fewest disjoint prefixes, in any order.", Kumar, (setup, options) => new Mips(setup, options)),
        Engine<IpStashOptions>("ipstash", "A set-associative SRAM, searched by length class.", "Kaxiras and Keramidas, IPStash", (setup, options) => new IpStash(setup, options)),
        Engine<EngineOptions>("trie", "A leaf-pushed trie in SRAM, a node a cycle.", "", (setup, options) => new LeafPushedTrie(setup, options)),
    ]);

    /// <summary>The TCAM designs, the classifiers and then the engines, for <see cref="Comparing.CompareOptions.Catalogue"/> and <see cref="DesignInfo.Run"/>.</summary>
    public static DesignCatalogue Designs { get; } = Engines.Keys.Aggregate(Classifiers.Designs, (catalogue, engine) => catalogue.With(engine));

    /// <summary>Builds an engine that holds a table.</summary>
    /// <param name="design">An engine's name; or a TCAM design's, which is then managed as by <c>stcam</c>.</param>
    /// <param name="table">The first routes.</param>
    /// <param name="capacity">The most routes that it is to take; null for a hundredth more than the table's, and at least 1000 more.</param>
    /// <param name="settings">Options as <c>name=value</c>, such as <c>tcam=dure</c>.</param>
    /// <param name="catalogue">Where TCAM designs are found by name; null for the built-in ones.</param>
    /// <exception cref="DesignException">The name or an option is wrong, or the engine cannot hold the table.</exception>
    public static IForwardingEngine Create(
        string design, RouteTable table, int? capacity = null, IEnumerable<string>? settings = null, DesignCatalogue? catalogue = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        DesignInfo named = Engines.Keys.FirstOrDefault(engine => engine.Name.Equals(design, StringComparison.OrdinalIgnoreCase)) ?? (catalogue ?? Designs)[design];
        DesignInfo engine = Engines.ContainsKey(named) ? named : Engines.GetAt(0).Key;
        int routes = capacity ?? (table.RuleCount + Math.Max(1000, table.RuleCount / 100));
        TcamOptions options = engine.Bind([.. settings ?? [], .. engine == named ? [] : new[] { $"tcam={named.Name}" }]);
        return Build(Engines[engine], new(named.Name, table, routes, routes - table.RuleCount, catalogue ?? Tcam.Designs), options);
    }

    private static ForwardingEngine Build(Func<EngineSetup, TcamOptions, ForwardingEngine> create, EngineSetup setup, TcamOptions options)
    {
        if (setup.Capacity < setup.Table.RuleCount || setup.Capacity >= Tcam.MaxDepth)
        {
            throw new DesignException($"{setup.Design}: the capacity is from the table's {setup.Table.RuleCount} routes to {Tcam.MaxDepth - 1}, not {setup.Capacity}.");
        }

        ForwardingEngine engine = create(setup, options);
        engine.Hardware.FinishLoading();
        return engine;
    }

    private static KeyValuePair<DesignInfo, Func<EngineSetup, TcamOptions, ForwardingEngine>> Engine<TOptions>(
        string name, string summary, string source, Func<EngineSetup, TOptions, ForwardingEngine> create)
        where TOptions : EngineOptions, new()
    {
        ForwardingEngine Create(EngineSetup setup, TcamOptions options) => create(setup, (TOptions)options);
        return new(DesignInfo.ForEngine<TOptions>(name, summary, source, request => new EngineRun(name, request, setup => Build(Create, setup, request.Options)).Run()), Create);
    }
}
