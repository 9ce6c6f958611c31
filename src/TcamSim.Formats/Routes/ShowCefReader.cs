using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary><c>show ip cef</c>: a prefix, a next hop or a word such as <c>drop</c>, and an interface. Further next hops are indented below.</summary>
internal static class ShowCefReader
{
    public static bool Recognises(Sample sample) =>
        sample.Titles.Any(line => !line.AsSpan().ContainsAny(",;") && CsvRow.Folded(line) == "prefixnexthopinterface");

    public static Table Read(InputFile input)
    {
        var routes = new RouteCollector(input);
        IpPrefix? prefix = null;
        while (input.Lines.Next(out ReadOnlySpan<char> line))
        {
            var fields = new Fields(line);
            bool isIndented = input.Lines.Raw.Span is [' ' or '\t', ..];
            if (AddressText.Resembles(fields.Peek()) && (fields.Peek().Contains('/') || !isIndented))
            {
                prefix = AddressText.ParsePrefix(fields.Next(), input);
            }
            else if (!isIndented)
            {
                continue;
            }

            if (prefix is not null && !fields.Rest.IsEmpty)
            {
                routes.Add(prefix.Value, fields.Rest.Starts("no route") ? "no route" : fields.Next());
            }
            else if (prefix is not null)
            {
                routes.AddWithoutNextHop(prefix.Value);
            }
        }

        return routes.ToTable();
    }
}
