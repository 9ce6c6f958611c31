using BenchmarkDotNet.Attributes;

namespace TcamSim.Benchmarks;

/// <summary>Host time for one simulated search cycle.</summary>
public abstract class SearchBenchmarks
{
    [Params("512x36", "1024x144", "acl")]
    public string Size { get; set; } = "";

    public abstract string Design { get; set; }

    private protected LoadedDevice Device { get; private set; } = null!;

    [GlobalSetup]
    public void Load() => Device = new(Design, Size);

    [Benchmark(OperationsPerInvoke = LoadedDevice.KeyCount)]
    public void SearchAll() => Device.Tcam.SearchAll(Device.Batch, Device.Results);

    [Benchmark(OperationsPerInvoke = LoadedDevice.KeyCount)]
    public void Tick()
    {
        (ITcam tcam, SearchKey[] keys, SearchResult[] results) = (Device.Tcam, Device.Keys, Device.Results);
        for (int sent = 0, received = 0; received < keys.Length; sent++)
        {
            TcamOutputs outputs = tcam.Tick(sent < keys.Length ? TcamInputs.Search(keys[sent]) : TcamInputs.Idle);
            if (outputs.ResultValid)
            {
                results[received++] = outputs.Result;
            }
        }
    }
}
