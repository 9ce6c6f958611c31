using TcamSim.Catalogue;

namespace TcamSim.Networking;

/// <summary>Lists the engines, and puts one together from its control plane, its data plane and any cache.</summary>
internal static class EngineBuilder
{
    private const string Mishra = "Mishra and Sahni, Green TCAM-based Internet Routers";
    private const string Kumar = "Suresh Kumar, Rajasree Rao and Manjunathachari, Power Efficient and Fast Updating Approach for TCAM-Based Forward Engine";

    private static readonly OrderedDictionary<DesignInfo, Func<EngineSetup, EngineOptions, DataPlane>> Planes = new(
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
        Engine<EngineOptions>("trie", "A leaf-pushed trie in SRAM, a node a cycle.", CacheBuilder.Ravinder, (setup, options) => new LeafPushedTrie(setup, options)),
    ]);

    public static IEnumerable<DesignInfo> Engines => Planes.Keys;

    public static ForwardingEngine Build(Configuration configuration, RouteTable table, int capacity, int newNextHops, DesignCatalogue catalogue)
    {
        DesignInfo design = configuration.Design;
        if (design.IsTcam ? design.Holds == WordKind.Binary : !Planes.ContainsKey(design))
        {
            string cache = configuration.Cache is null ? "" : $", so {configuration.Cache.Name} cannot go in front of it";
            throw new DesignException($"{design.Name} holds no routes{cache}. Try the design trie or hlpm.");
        }

        TcamOptions bound = design.Bind(configuration.DesignSettings);
        EngineOptions options = bound as EngineOptions ?? new StcamOptions(design.Name, bound);
        var routes = new ControlPlane(design.Name, table, capacity, newNextHops, options.NextHopBits);
        OptionBinder.Validate(design.Name, options);
        return configuration.Cache is null ? new DirectEngine(routes, Load(routes.Trie)) : CacheBuilder.Build(configuration, routes, Load);

        DataPlane Load(PrefixTrie prefixes)
        {
            var setup = new EngineSetup(design.Name, prefixes, routes.HopBits, prefixes.Count + capacity - table.RuleCount, design.IsTcam ? new([design]) : catalogue)
            {
                TcamSettings = design.IsTcam ? configuration.DesignSettings : [],
            };
            DataPlane plane = (design.IsTcam ? Planes.GetAt(0).Value : Planes[design])(setup, options);
            plane.Hardware.FinishLoading();
            return plane;
        }
    }

    private static KeyValuePair<DesignInfo, Func<EngineSetup, EngineOptions, DataPlane>> Engine<TOptions>(
        string name, string summary, string source, Func<EngineSetup, TOptions, DataPlane> create)
        where TOptions : EngineOptions, new() => new(
            DesignInfo.ForEngine<TOptions>(
                name, summary, source, request => new EngineRun(new(AllDesigns.Catalogue[name], null, request.Settings), request).Run(), workload => workload.Table is RouteTable),
            (setup, options) => create(setup, (TOptions)options));
}
