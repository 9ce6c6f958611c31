using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using TcamSim.Reliability;
using TcamSim.Runs;

namespace TcamSim.Benchmarks;

/// <summary>
/// The time for an upset and the 100 searches after it, on one thread and on two, against the time to build and load the device, which a
/// campaign does once a thread.
/// </summary>
[SimpleJob(RunStrategy.Monitoring, warmupCount: 1, iterationCount: 5)]
public class Campaigns
{
    private const int Upsets = 100_000, Depth = 1024, Width = 40, Rebuilds = 100;

    private readonly Table _table = Table.Random(Depth, Width, kind: WordKind.Binary);

    [Params("lutram none", "lutram sec", "hp-tcam none", "bcam bloom")]
    public string Device { get; set; } = "";

    private string Design => Device.Split(' ')[0];

    private string Scheme => Device.Split(' ')[1];

    [Benchmark(Baseline = true, OperationsPerInvoke = Upsets)]
    public CampaignResult OneThread() => Run(threads: 1);

    [Benchmark(OperationsPerInvoke = Upsets)]
    public CampaignResult TwoThreads() => Run(threads: 2);

    [Benchmark(OperationsPerInvoke = Rebuilds)]
    public void Rebuild()
    {
        for (int i = 0; i < Rebuilds; i++)
        {
            _table.LoadInto(Protection.Create(Scheme, Design, Depth, Width));
        }
    }

    private CampaignResult Run(int threads) => Campaign.Run(
        Tcam.Designs[Design],
        _table,
        KeySource.DrawnFrom(_table, 10_000),
        new() { Schemes = [Scheme], Upsets = Upsets, Window = 100, Threads = threads });
}
