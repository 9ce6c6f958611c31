using System.Numerics;

namespace TcamSim.Inspection;

/// <summary>A signal of a device that is no <see cref="ITcam"/>. Its value is that of the cycle that has just run; null is x.</summary>
internal sealed record Signal(string Name, int Width, Func<BigInteger?> Value)
{
    public static Signal Bit(string name, Func<bool> isHigh) => new(name, 1, () => isHigh() ? 1 : 0);
}

/// <summary>Takes the signals of such a device, for the cycles from <see cref="FirstCycle"/> to <see cref="LastCycle"/>.</summary>
internal interface ISignalRecorder
{
    long FirstCycle { get; }

    long LastCycle { get; }

    void Declare(IEnumerable<Signal> ports, string design, IEnumerable<Signal> inner);

    /// <summary>Reads the signals after a cycle has run.</summary>
    void Record(long cycle);
}
