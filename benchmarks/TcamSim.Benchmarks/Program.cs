using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using TcamSim.Benchmarks;

switch (args)
{
    case ["rtl-write", string design, string size, string folder]:
        AgainstRtl.Write(new(design, size), folder);
        break;
    case ["rtl-time", string design, string size]:
        AgainstRtl.Time(new(design, size));
        break;
    default:
        IConfig config = DefaultConfig.Instance.AddDiagnoser(MemoryDiagnoser.Default).AddColumn(StatisticColumn.Min).AddJob(Jobs.Quick.AsDefault());
        BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
        break;
}
