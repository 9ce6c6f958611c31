using System.Globalization;

namespace TcamSim.Verilog;

/// <summary>How one device is built in Verilog.</summary>
/// <param name="Module">The module that holds its table.</param>
/// <param name="Latency">The cycles that this takes to search.</param>
/// <param name="UpdateCycles">The cycles that it needs for an update.</param>
/// <param name="RowBits">The bits of its update counter.</param>
/// <param name="Images">The files of its memories' contents.</param>
internal sealed record Core(string Module, int Latency, int UpdateCycles, int RowBits, IReadOnlyList<TextFile> Images)
{
    /// <summary>The module's parameters, beyond those that all designs have.</summary>
    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    /// <summary>Whether the table can be searched while it is written, so that an update may hide or shadow a word.</summary>
    public bool SearchesDuringUpdate { get; init; }

    public bool HasUpdatePort { get; init; } = true;
}

/// <summary>A parameter of a module, with its value as Verilog.</summary>
internal sealed record Parameter(string Name, string Value, string Type)
{
    public Parameter(string name, int value)
        : this(name, value.ToString(CultureInfo.InvariantCulture), "integer")
    {
    }

    public Parameter(string name, bool value)
        : this(name, value ? 1 : 0)
    {
    }
}
