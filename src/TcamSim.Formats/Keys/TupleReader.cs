using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>
/// One header a line: source, destination, source port, destination port and protocol, unless a header row names them in another order.
/// Other columns are ignored, since the last of a ClassBench trace means something different in each generator.
/// </summary>
internal sealed class TupleReader(InputFile input) : FileKeyReader(input)
{
    private static readonly string[][] ColumnNames =
    [
        ["src", "source", "srcip", "sip", "sourceip", "srcaddr", "saddr", "sourceaddress", "ipsrc"],
        ["dst", "destination", "dstip", "dip", "destinationip", "dstaddr", "daddr", "destinationaddress", "ipdst", "dest", "destip"],
        ["sport", "srcport", "sourceport", "sp"],
        ["dport", "dstport", "destinationport", "destport", "dp"],
        ["proto", "protocol", "prot", "ipproto"],
    ];

    private readonly (char Separator, int[] Columns)? _named = NamedColumns(input.Sample);

    public static bool Recognises(InputFile input, Table table) =>
        input.Sample.Data.Length > 0 && Fields.Split(input.Sample.First).Length >= (table is RuleTable ? 2 : 5);

    protected override bool ReadOne(KeyChunk chunk)
    {
        if (!Input.Lines.NextData(out ReadOnlySpan<char> line))
        {
            return false;
        }

        if (_named is var (separator, columns))
        {
            List<string> cells = separator == ' ' ? [.. Fields.Split(line)] : CsvRow.Split(line, separator);
            line = string.Join(' ', columns.Select(column => cells.ElementAtOrDefault(column) is { Length: > 0 } cell ? cell : "(empty)"));
        }

        // Fields are found between runs of separators, so an empty cell would shift the later ones into its place.
        if (line.ContainsAny(',', ';') && HasEmptyCell(line))
        {
            throw new FormatException($"{Wording.Quote(line)} has an empty cell among its five fields.");
        }

        var fields = new Fields(line);
        (IpFamily family, UInt128 source) = AddressText.Parse(fields.Next("the source"), orNumber: true);
        (IpFamily other, UInt128 destination) = AddressText.Parse(fields.Next("the destination"), orNumber: true);
        if (other != family)
        {
            throw new FormatException($"the source is {family.Name()}, but the destination is {other.Name()}.");
        }

        Add(chunk, new FiveTuple(
            family,
            source,
            destination,
            (ushort)Tokens.Number(fields.Next("the source port"), ushort.MaxValue, "the source port"),
            (ushort)Tokens.Number(fields.Next("the destination port"), ushort.MaxValue, "the destination port"),
            Protocol(fields.Next("the protocol"))));
        return true;
    }

    private static bool HasEmptyCell(ReadOnlySpan<char> line)
    {
        int cells = 0;
        foreach (Range cell in line.SplitAny(',', ';'))
        {
            if (cells++ < ColumnNames.Length && new Fields(line[cell]).Rest.IsEmpty && !new Fields(line[cell.End..]).Rest.IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    private static byte Protocol(ReadOnlySpan<char> text) =>
        char.IsAsciiLetter(text[0]) && CiscoNames.Protocols.TryGetValue(text.ToString().ToLowerInvariant(), out byte named)
            ? named
            : (byte)Tokens.Number(text, byte.MaxValue, "the protocol");

    private static (char, int[])? NamedColumns(Sample sample) => sample.Titles is [.., string header]
        && Array.ConvertAll(ColumnNames, names => CsvRow.Find(CsvRow.Names(header), names)) is not [0, 1, 2, 3, 4] and var columns && !columns.Contains(-1)
            ? (CsvRow.SeparatorOf(header) ?? ' ', columns)
            : null;
}
