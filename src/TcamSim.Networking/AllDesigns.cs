using TcamSim.Catalogue;

namespace TcamSim.Networking;

/// <summary>Everything that the tool can run and compare.</summary>
public static class AllDesigns
{
    /// <summary>
    /// The TCAM designs, the classifiers, the forwarding engines and the route caches, for <see cref="Comparing.CompareOptions.Catalogue"/>
    /// and <see cref="DesignInfo.Run"/>. <see cref="Tcam.Designs"/> has the first alone.
    /// </summary>
    public static DesignCatalogue Catalogue { get; } =
        Classifiers.Designs.Concat(EngineBuilder.Engines).Aggregate(Tcam.Designs, (catalogue, design) => catalogue.With(design)).WithCaches(CacheBuilder.Caches);
}
