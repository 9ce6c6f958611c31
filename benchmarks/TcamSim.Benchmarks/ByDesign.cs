using BenchmarkDotNet.Attributes;

namespace TcamSim.Benchmarks;

/// <summary>Every design, on the machine's widest vectors.</summary>
public class ByDesign : SearchBenchmarks
{
    private int _writes;

    public static IEnumerable<string> Designs => Tcam.Designs.Select(design => design.Name);

    [ParamsSource(nameof(Designs))]
    public override string Design { get; set; } = "";

    /// <summary>One whole update, however many cycles it takes, which replaces a word with a different one.</summary>
    [Benchmark]
    public void Write()
    {
        int depth = Device.Table.Depth;
        _writes = (_writes + 1) % (2 * depth);
        Device.Tcam.Write(_writes % depth, Device.Table[(_writes + (_writes / depth)) % depth]!);
    }
}
