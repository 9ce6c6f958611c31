using TcamSim.Formats.Listings;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>Routes in CSV whose header names the columns, in any order.</summary>
internal static class CsvRouteReader
{
    private static readonly string[] PrefixNames =
    [
        "prefix", "cidr", "ipprefix", "network", "subnet", "destination", "dest", "dst", "route", "address", "ip", "networkaddress",
        "ipaddress", "net", "destinationprefix",
    ];
    private static readonly string[] LengthNames =
    [
        "length", "len", "prefixlength", "prefixlen", "masklength", "masklen", "netmask", "subnetmask", "genmask", "mask", "bits",
        "maskbits", "prefixbits",
    ];
    private static readonly string[] NextHopNames =
    [
        "nexthop", "nexthopip", "nexthopaddress", "nexthopaddr", "nh", "gateway", "gatewayip", "gatewayaddress", "gw", "via", "hop",
        "interface", "port",
    ];
    private static readonly string[] InterfaceNames = ["interface", "nexthopif", "nexthopinterface", "interfacealias", "iface", "dev"];
    private static readonly string[] VrfNames =
    [
        "vrf", "vrfname", "vrfid", "routinginstance", "routingtable", "routetable", "routetableid", "table", "tableid", "vpninstance",
        "networkinstance", "virtualrouter", "vdom",
    ];
    private static readonly string[] DistanceNames = ["distance", "admindistance", "administrativedistance", "ad", "preference"];
    private static readonly string[] MetricNames = ["metric", "routemetric", "cost"];
    private static readonly string[] StateNames = ["active", "selected", "installed", "best", "state", "status"];
    private static readonly string[] IdleStates = ["false", "no", "inactive", "down", "disabled", "invalid"];

    public static bool Recognises(Sample sample) => HeaderOf(sample) >= 0;

    /// <summary>Whether a comment would be the header of a row.</summary>
    public static bool NamesColumnsOf(string comment, string row) =>
        CsvRow.SeparatorOf(comment) is { } separator && CsvRow.Names(comment) is var names && row.AsSpan().Count('"') % 2 == 0
        && CsvRow.Split(row, separator) is var cells && cells.Count == names.Count
        && names
            .Zip(cells)
            .Any(column =>
                PrefixNames.Contains(column.First) && (AddressText.StartsPrefix(column.Second) || column.Second.AsSpan().Is("default")));

    public static Table Read(InputFile input)
    {
        // Linux's route -n has always been read under this format's name too.
        if (KnownListings.Find("netstat", input.Sample) == HostListings.Linux)
        {
            return ListingReader.Read(input, HostListings.Linux);
        }

        int titles = HeaderOf(input.Sample);
        string header =
            titles >= 0 ? input.Sample.Lines[titles] : throw input.Refusal($"no header names a column {string.Join(", ", PrefixNames)}.");
        input.Lines.SkipTitles(titles);
        input.Lines.Next(out ReadOnlySpan<char> line);
        char separator = CsvRow.SeparatorOf(header) ?? ' ';
        List<string> names = [.. Row(input.Lines, line, separator, CsvRow.Names(header).Count).Select(CsvRow.Folded)];

        // "cidr", "subnet" and "prefix" head columns of prefixes as well as of lengths or netmasks.
        string[] masks = [.. PrefixNames.Where(name => HoldsLengths(input.Sample.Lines[titles..], separator, name))];
        int prefix = CsvRow.Find(names, [.. PrefixNames.Except(masks), .. Enumerable.Reverse(masks)]);
        int length = CsvRow.Find(names, [.. LengthNames, .. masks.Where(name => names.IndexOf(name) != prefix)]);
        int nextHop = CsvRow.Find(names, NextHopNames), vrf = CsvRow.Find(names, VrfNames);
        int exit = CsvRow.Find(names, InterfaceNames);
        int device = names.Contains("genmask") ? names.IndexOf("iface") : -1;
        int distance = CsvRow.Find(names, DistanceNames), metric = CsvRow.Find(names, MetricNames), state = CsvRow.Find(names, StateNames);
        int node = vrf >= 0 ? CsvRow.Find(names, "node", "hostname") : -1;
        if (prefix < 0)
        {
            throw new FormatException("the header names no column of prefixes.");
        }

        if (nextHop < 0
            && (nextHop = names.FindIndex(Math.Max(prefix, length) + 1, name => name.Length > 0 && !VrfNames.Contains(name))) >= 0)
        {
            if (UnknownListing.IsAttribute(names[nextHop]) && names.Skip(nextHop + 1).Any(name => name.Length > 0)
                && input.Options.Format is null)
            {
                throw new FormatException(
                    UnknownListing.Cause($"no column is called \"next hop\", and {Wording.Quote(names[nextHop])} is none"));
            }

            input.Warn($"no column is called \"next hop\", so {Wording.Quote(names[nextHop])} is taken for it.", input.Line);
        }

        // A column that is the answer ranks nothing.
        distance = distance == nextHop ? -1 : distance;
        metric = metric == nextHop ? -1 : metric;
        var routes = new RouteCollector(input) { HasVrfs = vrf >= 0 };
        IpFamily usual = PlainRouteReader.UsualFamily(input);
        string? router = null;
        while (input.Lines.Next(out line))
        {
            List<string> cells = Row(input.Lines, line, separator, names.Count);
            if (separator == ' ' && cells.Count < names.Count)
            {
                throw new FormatException("the line is cut off.");
            }

            string Cell(int column) => column >= 0 && column < cells.Count ? cells[column] : "";
            ulong Cost(int column) => Tokens.TryNumber(Cell(column), out ulong cost) ? Math.Min(cost, uint.MaxValue) : uint.MaxValue;
            if ((router ??= Cell(node)) != Cell(node))
            {
                throw ListedTables.OtherRouter(Cell(node), router);
            }

            if (state >= 0 && state != nextHop && IdleStates.Contains(Cell(state), StringComparer.OrdinalIgnoreCase))
            {
                input.Tally("routes that are not active, which are left out");
                continue;
            }

            string text = Cell(prefix).Contains('/') || length < 0 ? Cell(prefix) : $"{Cell(prefix)}/{Cell(length).TrimStart('/')}";
            string hop = device < 0
                ? Cell(Cell(nextHop).Length > 0 ? nextHop : exit)
                : Cell(nextHop) switch { "0.0.0.0" or "*" => Cell(device), "-" => "unreachable", string gateway => gateway };
            routes.EnterVrf(Cell(vrf));
            routes.Add(
                Cell(prefix).AsSpan().Is("default") ? PlainRouteReader.Default(hop, usual) : AddressText.ParseRoute(text, input),
                hop,
                (Cost(distance) << 32) | Cost(metric));
        }

        return routes.ToTable();
    }

    private static List<string> Cells(ReadOnlySpan<char> line, char separator) =>
        separator == ' ' ? [.. Fields.Split(line)] : CsvRow.Split(line, separator);

    /// <summary>
    /// The cells of the line just read. Between separators they come from its raw text, since a cell may be empty or hold a <c>#</c>.
    /// </summary>
    private static List<string> Row(LineReader lines, ReadOnlySpan<char> line, char separator, int columns) =>
        Cells(separator == ' ' ? line : CsvRow.WithoutComment(lines.Raw.Span, separator, columns), separator);

    /// <summary>Whether a column has only lengths and netmasks under the header, which is the first line.</summary>
    private static bool HoldsLengths(string[] lines, char separator, string name) =>
        CsvRow.Names(lines[0]).IndexOf(name) is >= 0 and int column
        && lines
            .Skip(1)
            .Where(line => line.AsSpan().Count('"') % 2 == 0)
            .Select(line => Cells(line, separator).ElementAtOrDefault(column)?.TrimStart('/'))
            .All(cell => string.IsNullOrEmpty(cell) || cell.AsSpan().IsDecimal() || AddressText.LengthOf(cell, IpFamily.V4) is not null);

    /// <summary>
    /// The header is the last title that names a column of prefixes. Between blanks, it counts only if the mask comes after the gateway.
    /// </summary>
    private static int HeaderOf(Sample sample) => Array.FindLastIndex(
        [.. sample.Lines.Take(LineReader.MostTitles).TakeWhile(line => !Fields.Split(line).Any(field => AddressText.Resembles(field)))],
        line => CsvRow.Find(CsvRow.Names(line), PrefixNames) >= 0
            && (CsvRow.SeparatorOf(line) is not null
                || (CsvRow.Names(line) is [_, string hop, string mask, ..] && NextHopNames.Contains(hop) && LengthNames.Contains(mask))));
}
