using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>Routes in CSV whose header names the columns, in any order, and the table of <c>route -n</c> or <c>netstat -rn</c>.</summary>
internal static class CsvRouteReader
{
    private static readonly string[] PrefixNames =
        ["prefix", "cidr", "ipprefix", "network", "subnet", "destination", "dest", "dst", "route", "address", "ip", "networkaddress", "ipaddress", "net"];
    private static readonly string[] LengthNames =
        ["length", "len", "prefixlength", "prefixlen", "masklength", "masklen", "netmask", "subnetmask", "genmask", "mask", "bits", "maskbits", "prefixbits"];
    private static readonly string[] NextHopNames = ["nexthop", "nexthopip", "nexthopaddress", "nh", "gateway", "gw", "via", "hop", "interface", "port"];

    public static bool Recognises(Sample sample) => HeaderOf(sample) >= 0;

    public static Table Read(InputFile input)
    {
        int titles = HeaderOf(input.Sample);
        string header = titles >= 0 ? input.Sample.Lines[titles] : throw input.Refusal($"no header names a column {string.Join(", ", PrefixNames)}.");
        input.Lines.SkipTitles(titles);
        input.Lines.Next(out _);
        char separator = CsvRow.SeparatorOf(header) ?? ' ';
        List<string> names = [.. Cells(input.Lines.Raw.Span, separator).Select(CsvRow.Folded)];

        // "cidr", "subnet" and "prefix" head columns of prefixes as well as of lengths or netmasks.
        string[] masks = [.. PrefixNames.Where(name => HoldsLengths(input.Sample.Lines[titles..], separator, name))];
        int prefix = CsvRow.Find(names, [.. PrefixNames.Except(masks), .. Enumerable.Reverse(masks)]);
        int length = CsvRow.Find(names, [.. LengthNames, .. masks.Where(name => names.IndexOf(name) != prefix)]);
        int nextHop = CsvRow.Find(names, NextHopNames);
        (int device, int metric) = names.Contains("genmask") ? (names.IndexOf("iface"), names.IndexOf("metric")) : (-1, -1);
        if (prefix < 0)
        {
            throw new FormatException("the header names no column of prefixes.");
        }

        if (nextHop < 0 && (nextHop = names.FindIndex(Math.Max(prefix, length) + 1, name => name.Length > 0)) >= 0)
        {
            input.Warn($"no column is called \"next hop\", so {Wording.Quote(names[nextHop])} is taken for it.", input.Line);
        }

        var routes = new RouteCollector(input);
        IpFamily usual = PlainRouteReader.UsualFamily(input);
        while (input.Lines.Next(out _))
        {
            List<string> cells = Cells(input.Lines.Raw.Span, separator);
            if (separator == ' ' && cells.Count < names.Count)
            {
                throw new FormatException("the line is cut off.");
            }

            string Cell(int column) => column >= 0 && column < cells.Count ? cells[column] : "";
            string text = Cell(prefix).Contains('/') || length < 0 ? Cell(prefix) : $"{Cell(prefix)}/{Cell(length).TrimStart('/')}";
            string hop = device < 0 ? Cell(nextHop) : Cell(nextHop) switch { "0.0.0.0" or "*" => Cell(device), "-" => "unreachable", string gateway => gateway };
            routes.Add(
                Cell(prefix).AsSpan().Is("default") ? PlainRouteReader.Default(hop, usual) : AddressText.ParseRoute(text, input),
                hop,
                Tokens.TryNumber(Cell(metric), out ulong cost) ? (uint)Math.Min(cost, uint.MaxValue) : uint.MaxValue);
        }

        return routes.ToTable();
    }

    private static List<string> Cells(ReadOnlySpan<char> line, char separator) => separator == ' ' ? [.. Fields.Split(line)] : CsvRow.Split(line, separator);

    /// <summary>Whether a column has only lengths and netmasks under the header, which is the first line.</summary>
    private static bool HoldsLengths(string[] lines, char separator, string name) => CsvRow.Names(lines[0]).IndexOf(name) is >= 0 and int column
        && lines.Skip(1).Where(line => line.AsSpan().Count('"') % 2 == 0).Select(line => Cells(line, separator).ElementAtOrDefault(column)?.TrimStart('/'))
            .All(cell => string.IsNullOrEmpty(cell) || cell.AsSpan().IsDecimal() || AddressText.LengthOf(cell, IpFamily.V4) is not null);

    /// <summary>The header is the last title that names a column of prefixes. Between blanks, it counts only if the mask comes after the gateway.</summary>
    private static int HeaderOf(Sample sample) => Array.FindLastIndex(
        [.. sample.Lines.Take(LineReader.MostTitles).TakeWhile(line => !Fields.Split(line).Any(field => AddressText.Resembles(field)))],
        line => CsvRow.Find(CsvRow.Names(line), PrefixNames) >= 0
            && (CsvRow.SeparatorOf(line) is not null || (CsvRow.Names(line) is [_, string hop, string mask, ..] && NextHopNames.Contains(hop) && LengthNames.Contains(mask))));
}
