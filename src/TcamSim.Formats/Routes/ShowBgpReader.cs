using System.Buffers;
using TcamSim.Formats.Listings;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>
/// <c>show ip bgp</c>: status codes, a network and a next hop. Further paths leave the network out, and a long one pushes the next hop
/// to the next line.
/// </summary>
internal static class ShowBgpReader
{
    private static readonly SearchValues<char> StatusCodes = SearchValues.Create("*>=|&?sdhirSmbfxactelquELVINRU");

    public static bool Recognises(Sample sample) => sample.Lines.Any(line =>
        IsHeader(line) || (line is ['*', '>', ..] or ['*', ' ', '>', ..] && IsPath(Fields.Split(line))));

    public static Table Read(InputFile input)
    {
        var routes = new RouteCollector(input, isRouterOutput: true);
        var text = new ListingText(input, routes, "a router's show ip bgp");
        IpPrefix? network = null;
        bool isBest = false, awaitsHop = false, isWithdrawn = false;
        int networkColumn = 0;
        while (text.Next(out ReadOnlySpan<char> line))
        {
            ReadOnlySpan<char> raw = input.Lines.Raw.Span;
            var fields = new Fields(HasJoinedType(raw, networkColumn) ? $"{raw[..networkColumn]} {raw[networkColumn..]}" : line);
            ReadOnlySpan<char> first = AfterStatus(ref fields, out bool hasStatus, out bool marked);
            ReadOnlySpan<char> status = line[..Math.Max(0, line.Length - fields.Untrimmed.Length - first.Length)];

            // A next hop that is an interface or a host name is followed by the metrics, if by anything.
            bool isNamedHop = network is not null && (hasStatus || (awaitsHop && raw is [' ' or '\t', ..]))
                && (first is "-" || (first is [char start, ..] && char.IsLetter(start) && !AddressText.Resembles(first)))
                && (fields.Peek() is "" or "-" || fields.Peek().IsDecimal());
            if (!isNamedHop && (!AddressText.Resembles(first) || first[0] == '('))
            {
                networkColumn = IsHeader(line) ? raw.IndexOf("Network") : networkColumn;
                bool isUnknownRoute = ListingText.HoldsPrefix(line) || (hasStatus && first is ['[', ..]);
                bool isTaken = text.TakePrompt() || text.Tables.TakeHeading(line);
                if (!isTaken && isUnknownRoute && !line.Starts("Originating default"))
                {
                    throw text.Refusal(line, input.Line);
                }

                isBest |= marked && first.IsEmpty;
                continue;
            }

            isBest |= marked;
            isWithdrawn |= status.ContainsAny('h', 'd');
            if (!isNamedHop && (first.Contains('/') || AddressText.Resembles(fields.Peek())))
            {
                network = awaitsHop
                    ? throw new FormatException($"the network {network} before this one has no next hop.")
                    : Network(first, input);
                first = fields.Next();
                if (first is "via" or "is" or ['[', >= '0' and <= '9', .., ']'] && !first.Contains(':'))
                {
                    throw text.Refusal(line, input.Line);
                }

                text.Tables.NoteRoute();
            }

            awaitsHop = first.IsEmpty;
            if (!awaitsHop && isWithdrawn && !isBest)
            {
                input.Tally("paths that are history or damped, which are left out");
                isWithdrawn = false;
            }
            else if (!awaitsHop)
            {
                ReadOnlySpan<char> nextHop = first.Contains('(') ? first[..first.IndexOf('(')] : first;
                routes.Add(
                    network ?? throw new FormatException("this path comes before any network."),
                    nextHop is "-" ? default : nextHop,
                    isBest);
                isBest = false;
                isWithdrawn = false;
            }
        }

        return awaitsHop ? throw new FormatException($"the file is cut off before the next hop of {network}.") : routes.ToTable();
    }

    /// <summary>The routing table of EdgeOS starts lines with the same marks.</summary>
    private static bool IsPath(string[] fields) =>
        fields.Any(field => AddressText.Resembles(field)) && !fields.Any(field => field.AsSpan().Is("via") || field.AsSpan().Is("is"));

    private static bool IsHeader(ReadOnlySpan<char> line) => line.Has("Next Hop") && (line.Has("LocPrf") || line.Has("LocPref"));

    /// <summary>
    /// Whether a path type that is also a hexadecimal digit is joined to the network, as in <c>*&gt;e::/0</c>. Only its column tells.
    /// </summary>
    private static bool HasJoinedType(ReadOnlySpan<char> raw, int column) =>
        column > 0 && column < raw.Length && raw[column - 1] is 'a' or 'c' or 'e'
        && raw[column] != ' ' && new Fields(raw[column..]).Next() is var network && network.Contains('/')
        && AddressText.StartsPrefix(network);

    private static IpPrefix Network(ReadOnlySpan<char> text, InputFile input)
    {
        IpPrefix prefix = AddressText.ParsePrefix(text, input);
        return text.Contains('/') || prefix.Family == IpFamily.V6
            ? prefix
            : AddressText.Prefix(prefix.Family, prefix.Address, AddressText.ClassfulLength(prefix.Address), input);
    }

    /// <summary>The first field after the status codes, which may be joined to it.</summary>
    private static ReadOnlySpan<char> AfterStatus(ref Fields fields, out bool hasStatus, out bool isBest)
    {
        hasStatus = false;
        isBest = false;
        while (true)
        {
            ReadOnlySpan<char> field = fields.Next();
            int codes = 0;
            while (codes < field.Length && StatusCodes.Contains(field[codes]) && !AddressText.StartsPrefix(field[codes..]))
            {
                codes++;
            }

            // A name such as "swp1" or "leaf" only starts with, or happens to be, the letters of codes.
            ReadOnlySpan<char> rest = field[codes..];
            if (codes == 0 || !(rest.IsEmpty ? codes <= 3 || field.ContainsAny("*>=") : AddressText.Resembles(rest) && rest[0] != '('))
            {
                return field;
            }

            hasStatus = true;
            isBest = isBest || field[..codes].Contains('>');
            if (!rest.IsEmpty)
            {
                return rest;
            }
        }
    }
}
