using BenchmarkDotNet.Attributes;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Benchmarks;

/// <summary>A lookup through a large cache against one through a small cache, in front of a trie of 100,000 routes.</summary>
public class RouteCaches
{
    private const int KeyCount = 200_000;

    private SearchKey[] _keys = [];
    private IForwardingEngine _small = null!, _large = null!;

    public static IEnumerable<string> Caches => AllDesigns.Catalogue.Caches.Select(cache => cache.Name);

    [ParamsSource(nameof(Caches))]
    public string Cache { get; set; } = "";

    [GlobalSetup]
    public void Load()
    {
        RouteTable table = Samples.Routes(100_000);
        _keys = [.. KeySource.DrawnFrom(table, KeyCount, new Locality()).Read().Select(key => key.Key)];
        (_small, _large) = (Create(512), Create(8192));

        IForwardingEngine Create(int entries) => Forwarding.Create("trie", table, settings: [$"cache.entries={entries}"], cache: Cache);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = KeyCount)]
    public void Entries512() => LookUp(_small);

    [Benchmark(OperationsPerInvoke = KeyCount)]
    public void Entries8192() => LookUp(_large);

    private void LookUp(IForwardingEngine engine)
    {
        foreach (SearchKey key in _keys)
        {
            engine.Search(key);
        }
    }
}
