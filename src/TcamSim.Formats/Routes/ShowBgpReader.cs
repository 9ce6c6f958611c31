using System.Buffers;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>
/// <c>show ip bgp</c>: status codes, a network and a next hop. Further paths leave the network out, and a long one pushes the next hop
/// to the next line.
/// </summary>
internal static class ShowBgpReader
{
    private static readonly SearchValues<char> StatusCodes = SearchValues.Create("*>=sdhirSmbfxactLVINR");

    public static bool Recognises(Sample sample) => sample.Lines.Any(line =>
        (line.AsSpan().Has("Next Hop") && line.AsSpan().Has("LocPrf")) || (line.AsSpan().StartsWith("*>") && Fields.Split(line).Any(field => AddressText.Resembles(field))));

    public static Table Read(InputFile input)
    {
        var routes = new RouteCollector(input);
        IpPrefix? network = null;
        bool isBest = false, awaitsHop = false;
        while (input.Lines.Next(out ReadOnlySpan<char> line))
        {
            var fields = new Fields(line);
            ReadOnlySpan<char> first = AfterStatus(ref fields, out bool marked);
            if (line.Starts("Route Distinguisher"))
            {
                input.Tally("route distinguishers, whose routes are merged into one table");
            }

            if (!AddressText.Resembles(first) || first[0] == '(')
            {
                isBest |= marked && first.IsEmpty;
                continue;
            }

            isBest |= marked;
            if (first.Contains('/') || AddressText.Resembles(fields.Peek()))
            {
                network = awaitsHop ? throw new FormatException($"the network {network} before this one has no next hop.") : Network(first, input);
                first = fields.Next();
            }

            awaitsHop = first.IsEmpty;
            if (!awaitsHop)
            {
                ReadOnlySpan<char> nextHop = first.Contains('(') ? first[..first.IndexOf('(')] : first;
                routes.Add(network ?? throw new FormatException("this path comes before any network."), nextHop, isBest);
                isBest = false;
            }
        }

        return awaitsHop ? throw new FormatException($"the file is cut off before the next hop of {network}.") : routes.ToTable();
    }

    private static IpPrefix Network(ReadOnlySpan<char> text, InputFile input)
    {
        IpPrefix prefix = AddressText.ParsePrefix(text, input);
        return text.Contains('/') || prefix.Family == IpFamily.V6
            ? prefix
            : AddressText.Prefix(prefix.Family, prefix.Address, AddressText.ClassfulLength(prefix.Address), input);
    }

    /// <summary>The first field after the status codes, which may be joined to it.</summary>
    private static ReadOnlySpan<char> AfterStatus(ref Fields fields, out bool isBest)
    {
        isBest = false;
        ReadOnlySpan<char> field = fields.Next();
        while (!field.IsEmpty && !AddressText.StartsPrefix(field) && StatusCodes.Contains(field[0]))
        {
            isBest |= field[0] == '>';
            field = field.Length > 1 ? field[1..] : fields.Next();
        }

        return field;
    }
}
