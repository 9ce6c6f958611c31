using System.Numerics;

namespace TcamSim.Inspection;

/// <summary>An inner signal of a design. It is worked out only when a waveform asks, so it costs nothing otherwise.</summary>
public sealed class Probe
{
    private Probe(string name, int width)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentOutOfRangeException.ThrowIfLessThan(width, 1);
        (Name, Width) = (name, width);
    }

    /// <summary>The signal's name.</summary>
    public string Name { get; }

    /// <summary>Its bits.</summary>
    public int Width { get; }

    internal int Delay { get; private init; }

    internal Func<SearchKey, BigInteger>? ValueForKey { get; private init; }

    internal Func<BigInteger>? Value { get; private init; }

    /// <summary>A signal of the search pipeline.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="width">Its bits.</param>
    /// <param name="delay">The cycles from accepting a search to the cycle that shows it here.</param>
    /// <param name="value">Its value for a key, from the memories as they are. It must change and count nothing.</param>
    public static Probe OfSearch(string name, int width, int delay, Func<SearchKey, BigInteger> value)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(delay);
        return new(name, width) { Delay = delay, ValueForKey = value ?? throw new ArgumentNullException(nameof(value)) };
    }

    /// <summary>A register, such as an update counter.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="width">Its bits.</param>
    /// <param name="value">Its value during the cycle that is about to run.</param>
    public static Probe OfState(string name, int width, Func<BigInteger> value) =>
        new(name, width) { Value = value ?? throw new ArgumentNullException(nameof(value)) };
}
