using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using TcamSim.Formats;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Benchmarks;

/// <summary>
/// A run on a text trace of ten million headers, against <c>wc -w</c> on the same file. The table is one rule, so reading is nearly all.
/// </summary>
[SimpleJob(RunStrategy.Monitoring, warmupCount: 1, iterationCount: 3)]
public class TraceReading
{
    private readonly string _path = Path.GetTempFileName();

    [GlobalSetup]
    public void Write()
    {
        var random = new Random(1);
        File.WriteAllLines(_path, Enumerable.Range(0, 10_000_000).Select(i =>
            $"{random.NextInt64(1L << 32)}\t{random.NextInt64(1L << 32)}\t{random.Next(65536)}\t{random.Next(65536)}\t6\t{i % 1000}"));
    }

    [GlobalCleanup]
    public void Delete() => File.Delete(_path);

    [Benchmark(Baseline = true)]
    public string WordCount() => Yardsticks.WordCount(_path);

    [Benchmark]
    public RunSummary Run()
    {
        Table table = Samples.AccessList(rules: 1);
        return Simulation.Run(Tcam.Create("bram", table.Depth, table.Width), new(table, KeyFile.Open(_path, table)));
    }
}

/// <summary>Reading a file of routes and writing them into <c>native</c>, at two sizes.</summary>
[SimpleJob(RunStrategy.Monitoring, warmupCount: 1, iterationCount: 5)]
public class TableLoading
{
    private readonly string _small = Path.GetTempFileName(), _large = Path.GetTempFileName();

    [GlobalSetup]
    public void Write()
    {
        var random = new Random(1);
        string[] routes = [.. Enumerable.Range(0, 1_000_000).Select(i =>
            $"{new IpPrefix(IpFamily.V4, (uint)random.NextInt64(1L << 32), i % 2 == 0 ? 24 : random.Next(18, 24))} 192.0.2.{i % 50}")];
        File.WriteAllLines(_small, routes[..100_000]);
        File.WriteAllLines(_large, routes);
    }

    [GlobalCleanup]
    public void Delete() => Array.ForEach([_small, _large], File.Delete);

    [Benchmark(Baseline = true)]
    public void HundredThousand() => Load(_small);

    [Benchmark]
    public void Million() => Load(_large);

    private static void Load(string path)
    {
        Table table = TableFile.Read(path);
        table.LoadInto(Tcam.Create("native", table.Depth, table.Width));
    }
}
