using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>Reads changes to a table of routes.</summary>
public static class UpdateFile
{
    private static readonly Format[] Known =
    [
        new("mrt", MrtReader.Recognises, (input, updates) => BgpEvents.ReadUpdates(input, MrtReader.Read, updates)),
        new("bgpdump", BgpdumpReader.Recognises, (input, updates) => BgpEvents.ReadUpdates(input, BgpdumpReader.Read, updates)),
        new("lines", sample => FirstLine(sample) >= 0, ReadLines),
    ];

    /// <summary>The names that <see cref="ReadOptions.Format"/> takes.</summary>
    public static IReadOnlyList<string> Formats { get; } = [.. Known.Select(format => format.Name)];

    /// <summary>Reads a file, compressed or not, or standard input for <c>-</c>. Updates of the other family than the table's are left out.</summary>
    /// <exception cref="InputException">The file is missing, damaged, past a limit, or has no update for the table.</exception>
    public static RouteUpdates Read(string path, RouteTable table, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        return InputFile.Read(path, options, input =>
        {
            var updates = new UpdateCollector(input, table.Family);
            input.Choose(Known, "updates", "--updates-format", format => format.Recognises(input.Sample)).Read(input, updates);
            return new RouteUpdates(table, updates.Finish(), input.Name);
        });
    }

    /// <summary>The first line that is a verb and something like a prefix, or −1.</summary>
    private static int FirstLine(Sample sample) => Array.FindIndex(
        [.. sample.Lines.Take(LineReader.MostTitles)], line => Fields.Split(line) is [{ Length: 1 }, string prefix, ..] && AddressText.Resembles(prefix));

    /// <summary><c>A prefix [next-hop]</c> and <c>W prefix</c>.</summary>
    private static void ReadLines(InputFile input, UpdateCollector updates)
    {
        input.Lines.SkipTitles(Math.Max(0, FirstLine(input.Sample)));
        bool hasLengthColumn = PlainRouteReader.HasLengthColumn(input, column: 1);
        while (input.Lines.Next(out ReadOnlySpan<char> line))
        {
            var fields = new Fields(line);
            bool isWithdrawal = fields.Take("W");
            if (!isWithdrawal && !fields.Take("A"))
            {
                throw new FormatException($"{Wording.Quote(line)} is neither \"A prefix [next-hop]\" nor \"W prefix\".");
            }

            updates.Add(PlainRouteReader.Prefix(ref fields, input, hasLengthColumn), PlainRouteReader.NextHop(fields), isWithdrawal);
        }
    }

    private sealed record Format(string Name, Func<Sample, bool> Recognises, Action<InputFile, UpdateCollector> Read) : IFormat;
}
