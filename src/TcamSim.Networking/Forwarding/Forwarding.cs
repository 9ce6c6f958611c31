using TcamSim.Catalogue;

namespace TcamSim.Networking;

/// <summary>Builds forwarding engines and route caches by name.</summary>
public static class Forwarding
{
    /// <summary>Builds an engine that holds a table.</summary>
    /// <param name="design">An engine's name; or a TCAM design's, which is then managed as by <c>stcam</c>.</param>
    /// <param name="table">The first routes.</param>
    /// <param name="capacity">The most routes that it is to take; null for a hundredth more than the table's, and at least 1000 more.</param>
    /// <param name="settings">The design's options as <c>name=value</c>, such as <c>tcam=dure</c>, and the cache's as <c>cache.name=value</c>.</param>
    /// <param name="cache">The name of a route cache to put in front of it; null for none.</param>
    /// <param name="catalogue">Where TCAM designs are found by name; null for the built-in ones.</param>
    /// <exception cref="DesignException">A name or an option is wrong, or the design cannot hold the table.</exception>
    public static IForwardingEngine Create(
        string design, RouteTable table, int? capacity = null, IEnumerable<string>? settings = null, string? cache = null, DesignCatalogue? catalogue = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        DesignInfo named = EngineBuilder.Engines.FirstOrDefault(engine => engine.Name.Equals(design, StringComparison.OrdinalIgnoreCase)) ?? (catalogue ?? AllDesigns.Catalogue)[design];
        int routes = capacity ?? (table.RuleCount + Math.Max(1000, table.RuleCount / 100));
        var configuration = new Configuration(named, cache is null ? null : AllDesigns.Catalogue.Cache(cache), [.. settings ?? []]);
        configuration.Check();
        return EngineBuilder.Build(configuration, table, routes, routes - table.RuleCount, catalogue ?? Tcam.Designs);
    }
}
