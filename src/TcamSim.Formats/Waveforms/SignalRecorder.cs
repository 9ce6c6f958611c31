using TcamSim.Inspection;

namespace TcamSim.Formats;

/// <summary>Writes the signals of a forwarding engine or a cache to a dump.</summary>
internal sealed class SignalRecorder(VcdWriter vcd, long first, long last) : ISignalRecorder
{
    private readonly List<(VcdWriter.Signal Wire, Signal Signal)> _signals = [];
    private VcdWriter.Signal? _clock;

    public long FirstCycle => first;

    public long LastCycle => last;

    public void Declare(IEnumerable<Signal> ports, string design, IEnumerable<Signal> inner)
    {
        vcd.Begin();
        vcd.OpenScope("engine");
        _clock = vcd.Declare("clk", 1);
        Declare(ports);
        vcd.OpenScope(design);
        Declare(inner);
        vcd.CloseScope();
        vcd.CloseScope();
        vcd.EndDeclarations();
    }

    public void Record(long cycle)
    {
        if (cycle >= first && cycle <= last)
        {
            vcd.Cycle(cycle, _clock!, () => _signals.ForEach(traced => traced.Wire.Set(traced.Signal.Value())));
        }
    }

    private void Declare(IEnumerable<Signal> signals) => _signals.AddRange(signals.Select(signal => (vcd.Declare(signal.Name, signal.Width), signal)));
}
