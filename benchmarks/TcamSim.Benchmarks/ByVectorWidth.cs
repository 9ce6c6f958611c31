using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;

namespace TcamSim.Benchmarks;

/// <summary>The kernel at each vector width, by turning the wider instructions off in the runtime.</summary>
[Config(typeof(Widths))]
public class ByVectorWidth : SearchBenchmarks
{
    [Params("native", "bram")]
    public override string Design { get; set; } = "";

    public sealed class Widths : ManualConfig
    {
        public Widths()
        {
            AddJob(Jobs.Quick.WithId("widest"));
            AddJob(Jobs.Quick.WithId("256").WithEnvironmentVariable("DOTNET_EnableAVX512", "0"));
            AddJob(Jobs.Quick.WithId("128").WithEnvironmentVariable("DOTNET_EnableAVX2", "0"));
            AddJob(Jobs.Quick.WithId("scalar").WithEnvironmentVariable("DOTNET_EnableHWIntrinsic", "0"));
            HideColumns("EnvironmentVariables");
        }
    }
}
