using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>Routes in CSV whose header names the columns, in any order.</summary>
internal static class CsvRouteReader
{
    private static readonly string[] PrefixNames = ["prefix", "cidr", "ipprefix", "network", "subnet", "destination", "dest", "dst", "route", "address", "ip"];
    private static readonly string[] LengthNames = ["length", "len", "prefixlength", "prefixlen", "masklength", "masklen", "netmask", "subnetmask", "genmask", "mask"];
    private static readonly string[] NextHopNames = ["nexthop", "nexthopip", "nexthopaddress", "nh", "gateway", "gw", "via", "hop", "interface", "port"];

    public static bool Recognises(Sample sample) => HeaderOf(sample) >= 0;

    public static Table Read(InputFile input)
    {
        int titles = HeaderOf(input.Sample);
        string header = titles >= 0 ? input.Sample.Lines[titles] : throw input.Refusal($"no header names a column {string.Join(", ", PrefixNames)}.");
        input.Lines.SkipTitles(titles);
        input.Lines.Next(out _);
        char separator = CsvRow.SeparatorOf(header)!.Value;
        List<string> names = [.. CsvRow.Split(input.Lines.Raw.Span, separator).Select(CsvRow.Folded)];
        (int prefix, int length, int nextHop) = (CsvRow.Find(names, PrefixNames), CsvRow.Find(names, LengthNames), CsvRow.Find(names, NextHopNames));
        if (prefix < 0)
        {
            throw new FormatException("the header names no column of prefixes.");
        }

        if (nextHop < 0 && (nextHop = names.FindIndex(Math.Max(prefix, length) + 1, name => name.Length > 0)) >= 0)
        {
            input.Warn($"no column is called \"next hop\", so {Wording.Quote(names[nextHop])} is taken for it.", input.Line);
        }

        var routes = new RouteCollector(input);
        while (input.Lines.Next(out _))
        {
            List<string> cells = CsvRow.Split(input.Lines.Raw.Span, separator);
            string Cell(int column) => column >= 0 && column < cells.Count ? cells[column] : "";
            string text = Cell(prefix).Contains('/') || length < 0 ? Cell(prefix) : $"{Cell(prefix)}/{Cell(length).TrimStart('/')}";
            routes.Add(AddressText.ParsePrefix(text, input), Cell(nextHop));
        }

        return routes.ToTable();
    }

    /// <summary>The header is the last title that names a column of prefixes.</summary>
    private static int HeaderOf(Sample sample) => Array.FindLastIndex(
        [.. sample.Lines.Take(LineReader.MostTitles).TakeWhile(line => !Fields.Split(line).Any(field => AddressText.Resembles(field)))],
        line => CsvRow.SeparatorOf(line) is not null && CsvRow.Find(CsvRow.Names(line), PrefixNames) >= 0);
}
