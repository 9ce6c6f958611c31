namespace TcamSim.Formats;

/// <summary>A row above keys that names some of the five fields, as people, tshark, Zeek, nfdump, NetFlow or IPFIX do.</summary>
internal sealed class KeyHeader
{
    public const int Destination = 1;

    public static readonly string[] FieldNames = ["source", "destination", "source port", "destination port", "protocol"];

    private static readonly string[][] ColumnNames =
    [
        [
            "src", "srcip", "sip", "sourceip", "srcaddr", "saddr", "sourceaddress", "ipsrc", "ipv6src", "ipv4srcaddr", "ipv6srcaddr",
            "sourceipv4address", "sourceipv6address", "idorigh", "sa", "source",
        ],
        ["dst", "dstip", "dip", "destinationip", "dstaddr", "daddr", "destinationaddress", "ipdst", "ipv6dst", "ipv4dstaddr", "ipv6dstaddr",
            "destinationipv4address", "destinationipv6address", "idresph", "da", "destip", "destination", "dest"],
        ["sport", "srcport", "sourceport", "sp", "tcpsrcport", "udpsrcport", "l4srcport", "sourcetransportport", "idorigp"],
        [
            "dport", "dstport", "destinationport", "destport", "dp", "tcpdstport", "udpdstport", "l4dstport", "destinationtransportport",
            "idrespp",
        ],
        ["proto", "ipproto", "ipv6nxt", "protocolidentifier", "protocol", "prot", "pr"],
    ];

    private readonly int _row, _count;
    private readonly char? _separator;

    // A field may have several columns, of which a row fills one: tcp.srcport and udp.srcport, say.
    private readonly int[][] _columns;
    private int? _indent;

    private KeyHeader(string text, int row)
    {
        List<string> names = Names = CsvRow.Names(text);
        _row = row;
        _count = names.Count;
        _separator = CsvRow.SeparatorOf(text);
        _columns = Array.ConvertAll(ColumnNames, known => known.Select(name => names.IndexOf(name)).Where(column => column >= 0).ToArray());
    }

    /// <summary>The names of all its columns, folded.</summary>
    public List<string> Names { get; }

    public IEnumerable<string> Missing => FieldNames.Where((_, i) => !Has(i));

    /// <summary>Whether the fields that it names are where they would be without it.</summary>
    public bool IsInOrder => _columns.Index().All(named => named.Item.All(column => column == named.Index));

    private int Known => _columns.Count(columns => columns.Length > 0);

    /// <summary>
    /// Whether a comment is the header of a row, and not prose: it has a name for each column or for just the five fields, and enough are
    /// known.
    /// </summary>
    public static bool NamesColumnsOf(string comment, string row)
    {
        var header = new KeyHeader(comment, 0);
        int columns = header._separator is { } separator ? row.Split(separator).Length : Fields.Split(row).Length;
        return columns > 1 && (header._count == columns
            ? header.Known > (header._separator is null ? Math.Min(columns / 2, FieldNames.Length - 1) : 0)
                || (columns == 2 && header.Has(Destination))
            : header._count == FieldNames.Length && header.Known == FieldNames.Length);
    }

    /// <summary>Whether a comment seems to be about the columns of a row, though it may not be understood.</summary>
    public static bool MayDescribe(string comment, string row) =>
        new KeyHeader(comment, 0) is var header
            && (header.Known > 1 || (header._separator is not null && header._count == CsvRow.Names(row).Count));

    /// <summary>
    /// The title that names two fields, or one and has as many columns as the next line. Rows that start with text count as titles too.
    /// </summary>
    public static KeyHeader? Of(Sample sample) => sample.Titles.Select((text, row) => new KeyHeader(text, row)).LastOrDefault(header =>
        header.Known is var known
        && (known > 1
            || (known == 1 && header._count > 1 && sample.Lines.ElementAtOrDefault(header._row + 1) is { } next
                && CsvRow.Names(next).Count == header._count)));

    public bool Has(int field) => _columns[field].Length > 0;

    /// <summary>The next row below the header.</summary>
    public bool Next(LineReader lines, out ReadOnlySpan<char> line)
    {
        if (_indent is null)
        {
            lines.SkipTitles(_row + 1, isHeader: true);
            _indent = Indent(lines);
        }

        return lines.Next(out line);
    }

    /// <summary>The cells of the row just read, under the header's.</summary>
    public List<string> Cells(LineReader lines, ReadOnlySpan<char> line)
    {
        // Lines come trimmed, so empty cells before the first tab are put back.
        List<string> cells =
            _separator is { } separator && line.Contains(separator) ? CsvRow.Split(line, separator) : [.. Fields.Split(line)];
        int shift = Indent(lines) - _indent.GetValueOrDefault();
        return shift == 0 ? cells : [.. Enumerable.Repeat("", Math.Max(shift, 0)), .. cells.Skip(-shift)];
    }

    /// <summary>A field's cell, which must hold one value.</summary>
    public string Cell(List<string> cells, int field) =>
        _columns[field]
            .Select(column => cells.ElementAtOrDefault(column))
            .FirstOrDefault(cell => !string.IsNullOrEmpty(cell)) is not { } found
            ? throw new FormatException($"the {FieldNames[field]} is an empty cell.")
            : Fields.Split(found) is [string only]
                ? only
                : throw new FormatException($"the {FieldNames[field]}, {Wording.Quote(found)}, is not one value.");

    private int Indent(LineReader lines) => _separator == '\t' ? lines.Raw.Length - lines.Raw.Span.TrimStart('\t').Length : 0;
}
