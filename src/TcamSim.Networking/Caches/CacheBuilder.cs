using TcamSim.Catalogue;

namespace TcamSim.Networking;

/// <summary>Lists the caches, and puts one in front of a table.</summary>
internal static class CacheBuilder
{
    public const string Ravinder = "Ravinder, Cache Architectures to Improve IP Lookups, 2009";

    private static readonly Kind[] Kinds =
    [
        Cache<CacheOptions>("address", "Whole addresses in a binary CAM.", Papers.Kasnavi, SingleZoneCache.OfAddresses),
        Cache<CacheOptions>("simple-prefix", "Prefixes with no other inside them, else whole addresses.", Papers.Kasnavi, SingleZoneCache.OfLeafPrefixes),
        Cache<CacheOptions>("full-prefix", "Prefixes of a fully expanded table.", Papers.Kasnavi, SingleZoneCache.OfLeafPrefixes) with { ExpandsFully = true },
        Cache<CacheOptions>("expansion-free", "Cacheable prefixes, made during the lookup.", Papers.Kasnavi, SingleZoneCache.ExpansionFree),
        Cache<MultizoneOptions>("mpc", "Short prefixes in a TCAM and whole addresses in a split CAM, in three stages.", Papers.Kasnavi, (setup, options) => new MultizoneCache(setup, options)),
        Cache<CacheOptions>("skip-node", "Merged prefixes, each with a skip string and two next hops.", Ravinder, SingleZoneCache.OfSkipNodes),
        Cache<SubstrideOptions>("prefix-first", "A prefix cache, then a cache of trie nodes near recent leaves.", Ravinder, (setup, options) => new SubstrideCache(setup, options, isPrefixFirst: true)),
        Cache<SubstrideOptions>("dsc-first", "The same, with the cache of trie nodes first.", Ravinder, (setup, options) => new SubstrideCache(setup, options, isPrefixFirst: false)),
    ];

    public static IEnumerable<CacheInfo> Caches => Kinds.Select(kind => kind.Info);

    /// <summary>Builds the cache and, with <paramref name="load"/>, a table of the prefixes that it needs behind it.</summary>
    public static CachedEngine Build(Configuration configuration, ControlPlane routes, Func<PrefixTrie, DataPlane> load)
    {
        Kind kind = Kinds.Single(known => known.Info == configuration.Cache);
        IpFamily family = routes.Trie.Family;
        CacheOptions options = kind.Bind(configuration.CacheSettings) switch
        {
            MultizoneOptions zones => zones with { PrefixEntries = zones.Prefixes, ShortBits = MultizoneCache.ShortBits(zones, family) },
            ZonedCacheOptions levels => levels with { PrefixEntries = levels.Prefixes },
            var plain => plain,
        };
        Expansion? expansion = (kind.ExpandsFully ? family.Bits() : (options as MultizoneOptions)?.ShortBits) is { } bits ? new(routes.Trie, bits) : null;
        DataPlane plane = load(expansion?.Prefixes ?? routes.Trie);
        RouteCache cache = kind.Create(new(plane.Trie, routes.HopBits, plane.Hardware), options);
        return new(routes, plane, new(plane, expansion, cache, options), cache, kind.Info.Name, options);
    }

    private static Kind Cache<TOptions>(string name, string summary, string source, Func<CacheSetup, TOptions, RouteCache> create)
        where TOptions : CacheOptions, new()
    {
        var info = new CacheInfo(
            name, summary, source, new TOptions(), settings => Bind(settings), (design, request) => new EngineRun(new(design, AllDesigns.Catalogue.Cache(name), request.Settings), request).Run());
        return new(info, Bind, (setup, options) => create(setup, (TOptions)options));

        CacheOptions Bind(IEnumerable<string> settings) => OptionBinder.Bind<TOptions>(name, settings).Checked(name);
    }

    private sealed record Kind(CacheInfo Info, Func<IEnumerable<string>, CacheOptions> Bind, Func<CacheSetup, CacheOptions, RouteCache> Create)
    {
        public bool ExpandsFully { get; init; }
    }
}
