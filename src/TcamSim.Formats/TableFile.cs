using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>Reads tables.</summary>
public static class TableFile
{
    // In the order in which they are tried: the most distinctive first.
    private static readonly Format[] Known =
    [
        new("classbench", ClassBenchReader.Recognises, ClassBenchReader.Read),
        new("words", WordReader.Recognises, WordReader.Read),
    ];

    /// <summary>The names that <see cref="ReadOptions.Format"/> takes.</summary>
    public static IReadOnlyList<string> Formats { get; } = [.. Known.Select(format => format.Name)];

    /// <summary>Reads a file, compressed or not, or standard input for <c>-</c>. Rules give a <see cref="Networking.RuleTable"/>.</summary>
    /// <exception cref="InputException">The file is missing, damaged, ambiguous or past a limit.</exception>
    public static Table Read(string path, ReadOptions? options = null) => InputFile.Read(path, options, input =>
        input.Choose(Known, "a table", "--table-format", format => format.Recognises(input.Sample)).Read(input));

    private sealed record Format(string Name, Func<Sample, bool> Recognises, Func<InputFile, Table> Read) : IFormat;
}
