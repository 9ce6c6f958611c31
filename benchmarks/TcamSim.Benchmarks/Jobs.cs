using BenchmarkDotNet.Jobs;
using Perfolizer.Horology;

namespace TcamSim.Benchmarks;

internal static class Jobs
{
    /// <summary>Short iterations, so that all designs are measured within minutes, and close enough in time to be compared.</summary>
    public static Job Quick { get; } =
        Job.Default.WithIterationTime(TimeInterval.FromMilliseconds(100)).WithWarmupCount(4).WithIterationCount(6);
}
