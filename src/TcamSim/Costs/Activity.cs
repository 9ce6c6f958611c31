using System.Collections;

namespace TcamSim.Costs;

/// <summary>A snapshot of a device's counted events, by name and in a fixed order. Immutable.</summary>
/// <remarks>Designs count in fields of their own; names appear only here. <see cref="Counters"/> has those that designs share.</remarks>
public sealed class Activity : IReadOnlyDictionary<string, double>
{
    private readonly Figure[] _figures;

    private Activity(Figure[] figures) => _figures = figures;

    /// <summary>No figures.</summary>
    public static Activity Empty { get; } = new([]);

    /// <inheritdoc/>
    public int Count => _figures.Length;

    /// <inheritdoc/>
    public IEnumerable<string> Keys => _figures.Select(figure => figure.Name);

    /// <inheritdoc/>
    public IEnumerable<double> Values => _figures.Select(figure => figure.Value);

    /// <inheritdoc/>
    public double this[string key] => TryGetValue(key, out double value)
        ? value
        : throw new KeyNotFoundException($"There is no counter {Wording.Quote(key)}. {Wording.Suggest(key, Keys)}");

    /// <summary>These figures and one more count, which only ever grows.</summary>
    public Activity With(string name, double count) => With(new(name, count, null, IsLevel: false));

    /// <summary>These figures and the ratio of two counts; 0 while the second is.</summary>
    public Activity WithRatio(string name, double count, double per) => With(new(name, count, per, IsLevel: false));

    /// <summary>These figures and one that describes the present, such as an occupancy, and is not a sum over time.</summary>
    public Activity WithLevel(string name, double level) => With(new(name, level, null, IsLevel: true));

    /// <summary>What happened between an earlier snapshot of the same device and this one.</summary>
    public Activity Since(Activity earlier)
    {
        ArgumentNullException.ThrowIfNull(earlier);
        return new(Array.ConvertAll(_figures, now => !now.IsLevel && earlier.Find(now.Name) is { } then
            ? now with { Amount = now.Amount - then.Amount, Per = now.Per - then.Per }
            : now));
    }

    /// <inheritdoc/>
    public bool ContainsKey(string key) => Find(key) is not null;

    /// <inheritdoc/>
    public bool TryGetValue(string key, out double value)
    {
        Figure? figure = Find(key);
        value = figure?.Value ?? 0;
        return figure is not null;
    }

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<string, double>> GetEnumerator() =>
        _figures.Select(figure => KeyValuePair.Create(figure.Name, figure.Value)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>These figures with an amount added to a count, which is made if it is not there.</summary>
    internal Activity Adding(string name, double amount) => ContainsKey(name)
        ? new(Array.ConvertAll(_figures, figure => figure.Name == name ? figure with { Amount = figure.Amount + amount } : figure))
        : With(name, amount);

    /// <summary>These figures with all the counts of a part added.</summary>
    internal Activity Adding(Activity part) => part.Aggregate(this, (sum, count) => sum.Adding(count.Key, count.Value));

    private Figure? Find(string name) => Array.Find(_figures, figure => figure.Name == name);

    private Activity With(Figure figure) => ContainsKey(figure.Name)
        ? throw new ArgumentException($"There is already a counter {Wording.Quote(figure.Name)}.")
        : new([.. _figures, figure]);

    private sealed record Figure(string Name, double Amount, double? Per, bool IsLevel)
    {
        public double Value => Per is not { } per ? Amount : per == 0 ? 0 : Amount / per;
    }
}
