using System.Diagnostics;
using TcamSim.Runs;
using TcamSim.Verilog;

namespace TcamSim.Benchmarks;

/// <summary>The simulator's side of <c>against_c.py</c> and <c>against_rtl.py</c>. Every job makes the same table and keys from a design and a size.</summary>
internal static class AgainstPeers
{
    /// <summary>Writes the loaded device as Verilog, with a trace that searches for one key a cycle.</summary>
    public static void WriteRtl(LoadedDevice device, string folder) =>
        Rtl.Write(device.Tcam, folder, new(new Script(device.Keys.Select(key => new ScriptStep(TcamInputs.Search(key))))));

    /// <summary>Prints the depth, the width and the number of keys, then the words, then each key with its address, or -1 for a miss.</summary>
    public static void PrintWorkload(LoadedDevice device)
    {
        (Table table, SearchKey[] keys) = (device.Table, device.Keys);
        IEnumerable<string> words = Enumerable.Range(0, table.Depth).Select(address => table[address]!.ToString());
        IEnumerable<string> searches = keys.Select(key => $"{key} {(device.Tcam.Search(key) is { Hit: true } result ? result.Address : -1)}");
        Console.WriteLine(string.Join('\n', [$"{table.Depth} {table.Width} {keys.Length}", .. words, .. searches]));
    }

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
