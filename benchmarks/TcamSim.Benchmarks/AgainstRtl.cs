using System.Diagnostics;
using TcamSim.Runs;
using TcamSim.Verilog;

namespace TcamSim.Benchmarks;

/// <summary>The simulator's side of <c>against_rtl.py</c>. Both jobs make the same table and keys from a design and a size.</summary>
internal static class AgainstRtl
{
    /// <summary>Writes the loaded device as Verilog, with a trace that searches for one key a cycle.</summary>
    public static void Write(LoadedDevice device, string folder) =>
        Rtl.Write(device.Tcam, folder, new(new Script(device.Keys.Select(key => new ScriptStep(TcamInputs.Search(key))))));

    /// <summary>Prints the nanoseconds that a cycle takes with <c>SearchAll</c> and with <c>Tick</c>, each in its fastest pass.</summary>
    public static void Time(LoadedDevice device)
    {
        (ITcam tcam, SearchKey[] keys, SearchResult[] results) = (device.Tcam, device.Keys, device.Results);
        double batch = Fastest(() => tcam.SearchAll(device.Batch, results));
        double ticks = Fastest(() =>
        {
            for (int i = 0; i < keys.Length; i++)
            {
                results[i] = tcam.Tick(TcamInputs.Search(keys[i])).Result;
            }
        });
        Console.WriteLine(FormattableString.Invariant($"{batch:F2} {ticks:F2}"));
    }

    private static double Fastest(Action pass)
    {
        // Long enough, in processor time, for the JIT to reach its last tier on a busy machine.
        TimeSpan fastest = TimeSpan.MaxValue, end = Environment.CpuUsage.TotalTime + TimeSpan.FromSeconds(0.7);
        while (Environment.CpuUsage.TotalTime < end)
        {
            long start = Stopwatch.GetTimestamp();
            pass();
            TimeSpan taken = Stopwatch.GetElapsedTime(start);
            fastest = taken < fastest ? taken : fastest;
        }

        return fastest.TotalNanoseconds / LoadedDevice.KeyCount;
    }
}
