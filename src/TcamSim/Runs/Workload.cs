namespace TcamSim.Runs;

/// <summary>What a device is asked to do: hold a table, and then search for keys or follow a script. Immutable.</summary>
public sealed record Workload
{
    /// <summary>One search a cycle on a table.</summary>
    /// <exception cref="InputException">The widths differ.</exception>
    public Workload(Table table, KeySource keys)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(keys);
        (Table, Keys) = (table, keys);
        if (keys.Width != table.Width)
        {
            throw new InputException(keys.Name, 0, $"its keys have {keys.Width} bits, but the words of {table.Name} have {table.Width}.");
        }
    }

    /// <summary>A script, on an empty device or on a table.</summary>
    public Workload(Script script, Table? table = null) => (Script, Table) = (script ?? throw new ArgumentNullException(nameof(script)), table);

    /// <summary>What is loaded before cycle 0, if anything.</summary>
    public Table? Table { get; }

    /// <summary>The keys; null if there is a script.</summary>
    public KeySource? Keys { get; }

    /// <summary>The script; null if there are keys.</summary>
    public Script? Script { get; }

    /// <summary>With keys: after every so many searches one entry is written again, in address order. 0 for never.</summary>
    public long UpdateEvery
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            field = value;
        }
    }

    /// <summary>The least depth that holds the table and the updates.</summary>
    public int Depth => Math.Max(1, Math.Max(Table?.Depth ?? 0, Script?.Depth ?? 0));

    /// <summary>The width of the words and keys; 0 for a script that has none.</summary>
    public int Width => Table?.Width ?? Script!.Width;
}
