using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary><c>prefix [next-hop [anything]]</c>, with the prefix's length or netmask after a slash or in a field of its own.</summary>
internal static class PlainRouteReader
{
    public static bool Recognises(Sample sample) => AddressText.Resembles(new Fields(sample.First).Next());

    public static Table Read(InputFile input)
    {
        bool hasLengthColumn = HasLengthColumn(input.Sample);
        if (hasLengthColumn)
        {
            input.Warn("the second column is read as the prefix length. For host routes with numbered next hops, write /32 or /128.");
        }

        var routes = new RouteCollector(input);
        while (input.Lines.NextData(out ReadOnlySpan<char> line, keyword: "default"))
        {
            var fields = new Fields(line);
            IpPrefix prefix = fields.Take("default") ? new(routes.UsualFamily, 0, 0)
                : hasLengthColumn ? AddressText.ParsePrefix($"{fields.Next()}/{fields.Next("the prefix length")}", input)
                : Prefix(ref fields, input);
            routes.Add(prefix, NextHop(fields));
        }

        return routes.ToTable();
    }

    /// <summary>A prefix in one field or two; an address alone is a host route.</summary>
    public static IpPrefix Prefix(ref Fields fields, InputFile input)
    {
        ReadOnlySpan<char> text = fields.Next("a prefix");
        return AddressText.ParseNetwork(text, ref fields, input) ?? AddressText.ParsePrefix(text, input);
    }

    /// <summary>The next field, or all that is between quotes; nothing for an empty cell.</summary>
    public static ReadOnlySpan<char> NextHop(Fields fields)
    {
        ReadOnlySpan<char> rest = fields.Untrimmed.TrimStart('"').TrimStart();
        return (rest is [',' or ';', ..] ? rest[1..].TrimStart() : rest) switch
        {
            [',' or ';', ..] => default,
            ['"', .. var quoted] when quoted.Contains('"') => quoted[..quoted.IndexOf('"')],
            _ => fields.Next(),
        };
    }

    private static bool HasLengthColumn(Sample sample) => sample.Data.Length > 0 && sample.Data.All(line =>
        Fields.Split(line) is [string first, string second, ..] && second.AsSpan().IsDecimal()
        && AddressText.TryParse(first, out IpFamily family, out UInt128 address)
        && AddressText.LengthOf(second, family) is { } length && (address & ~family.Netmask(length)) == 0);
}
