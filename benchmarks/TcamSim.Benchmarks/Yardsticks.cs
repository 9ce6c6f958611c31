using System.Diagnostics;

namespace TcamSim.Benchmarks;

/// <summary>Plain programs that a reader's time is set against.</summary>
internal static class Yardsticks
{
    public static string WordCount(string path)
    {
        using Process wc = Process.Start(new ProcessStartInfo("wc", ["-w", path]) { RedirectStandardOutput = true })!;
        return wc.StandardOutput.ReadToEnd();
    }
}
