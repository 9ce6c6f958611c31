using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using TcamSim.Formats;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Benchmarks;

/// <summary>LOP's cycles on the core's kernel at each vector width, by turning the wider instructions off in the runtime.</summary>
[Config(typeof(ByVectorWidth.Widths))]
public class LopByVectorWidth
{
    private const int Cycles = 4096;

    private IClassifier _lop = null!;
    private SearchKey[] _keys = [];

    [Params(1000, 10_000)]
    public int Rules { get; set; }

    [GlobalSetup]
    public void Load()
    {
        Table table = Samples.AccessList(Rules);
        _lop = Classifiers.Create("lop", table);
        _keys = [.. KeySource.DrawnFrom(table, Cycles + _lop.Ports).Read().Select(key => key.Key)];
    }

    [Benchmark(OperationsPerInvoke = Cycles)]
    public void Cycle()
    {
        for (int cycle = 0; cycle < Cycles; cycle++)
        {
            _lop.Tick(new() { Keys = _keys.AsSpan(cycle, _lop.Ports) });
        }
    }
}

/// <summary>
/// Pseudo-TCAM's mapping of a large rule set, against that of every tenth rule of it. TCAMSIM_TABLE names the file; without it, 100,000
/// sample rules.
/// </summary>
[Config(typeof(Once))]
public class PseudoTcamMapping
{
    private RuleTable _all = null!, _tenth = null!;

    [GlobalSetup]
    public void Load()
    {
        _all =
            Environment.GetEnvironmentVariable("TCAMSIM_TABLE") is { } path ? (RuleTable)TableFile.Read(path) : Samples.AccessList(100_000);
        _tenth = new(_all.Rules.Where((_, number) => number % 10 == 0), _all.Family);
    }

    [Benchmark(Baseline = true)]
    public IClassifier Tenth() => Classifiers.Create("pseudo-tcam", _tenth);

    [Benchmark]
    public IClassifier All() => Classifiers.Create("pseudo-tcam", _all);

    /// <summary>One mapping is long enough to be an iteration.</summary>
    public sealed class Once : ManualConfig
    {
        public Once() => AddJob(Jobs.Quick.WithInvocationCount(1).WithUnrollFactor(1).WithWarmupCount(8));
    }
}
