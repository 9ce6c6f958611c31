using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using TcamSim.Formats;
using TcamSim.Runs;

namespace TcamSim.Benchmarks;

/// <summary>
/// Checking a dump of two million cycles at 512×36, against <c>wc -w</c> on the same file. The dump has the core's pins alone, which is
/// the slowest case: every change is decoded, and a cycle of the model comes with few bytes.
/// </summary>
[SimpleJob(RunStrategy.Monitoring, warmupCount: 1, iterationCount: 3)]
public class WaveformChecking
{
    private const int Depth = 512, Width = 36, Cycles = 2_000_000;

    private readonly string _path = Path.GetTempFileName();
    private readonly WaveformCheck _check = new(Depth, Width) { Settings = ["search-latency=2", "update-cycles=4", "during-update=hide"] };

    [GlobalSetup]
    public void Write()
    {
        string[] inputs = ["search_valid", "search_key", "update_valid", "update_delete", "update_address", "update_value", "update_care"];
        string[] names = ["clk", "rst", .. inputs, "search_ready", "update_ready", "result_valid", "result_hit", "result_address"];
        int[] widths = [1, 1, 1, Width, 1, 1, 9, Width, Width, 1, 1, 1, 1, 9];
        using var dump = new StreamWriter(_path);
        dump.Write("$timescale 1ns $end\n$scope module core $end\n");
        dump.Write(string.Concat(names.Select((name, pin) => $"$var wire {widths[pin]} {(char)('a' + pin)} {name} $end\n")));
        dump.Write("$upscope $end\n$enddefinitions $end\n");

        ITcam core = Tcam.Create("native", Depth, Width, _check.Settings);
        Table words = Table.Random(4 * Depth, Width);
        var random = new Random(1);
        ulong[] pins = new ulong[names.Length], shown = [.. pins.Select(_ => ulong.MaxValue)];
        for (long cycle = 0; cycle < Cycles; cycle++)
        {
            TernaryWord word = words[random.Next(words.Depth)]!;
            TcamInputs offer = TcamInputs.Search(SearchKey.FromBits(word.GetValue(0, Width), Width));
            offer = random.Next(20) == 0 ? offer.WithWrite(random.Next(Depth), word) : offer;
            TcamOutputs seen = core.Tick(offer);
            pins = offer.UpdateValid
                ? [1, 0, 1, word.GetValue(0, Width), 1, 0, (ulong)offer.Address, word.GetValue(0, Width), word.GetCare(0, Width)]
                : [1, 0, 1, word.GetValue(0, Width), 0, .. pins[5..9]];
            pins =
                [.. pins, .. new[] { seen.SearchReady, seen.UpdateReady, seen.ResultValid, seen.Result.Hit }.Select(bit => bit ? 1UL : 0)];
            pins = [.. pins, (ulong)Math.Max(0, seen.Result.Address)];
            dump.Write($"#{10 * cycle}\n");
            foreach (int pin in Enumerable.Range(0, pins.Length).Where(pin => pins[pin] != shown[pin]))
            {
                dump.Write(widths[pin] == 1 ? $"{pins[pin]}{(char)('a' + pin)}\n" : $"b{pins[pin]:B} {(char)('a' + pin)}\n");
            }

            dump.Write($"#{(10 * cycle) + 5}\n0a\n");
            shown = [0, .. pins[1..]];
        }
    }

    [GlobalCleanup]
    public void Delete() => File.Delete(_path);

    [Benchmark(Baseline = true)]
    public string WordCount() => Yardsticks.WordCount(_path);

    [Benchmark]
    public WaveformReport Check() =>
        _check.Run(_path) is { Mismatches: 0 } report ? report : throw new InvalidOperationException("The dump does not agree.");
}
