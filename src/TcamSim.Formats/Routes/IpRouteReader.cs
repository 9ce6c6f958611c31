using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>
/// The output of Linux's <c>ip route</c>, and <c>ip route</c> commands of Linux or Cisco. The answer is the address after <c>via</c>,
/// else a type such as <c>blackhole</c>, else the device.
/// </summary>
internal static class IpRouteReader
{
    private static readonly string[] Rejecting = ["blackhole", "unreachable", "prohibit", "throw"];
    private static readonly string[] Types = [.. Rejecting, "unicast", "local", "broadcast", "multicast", "anycast", "nat"];

    public static bool Recognises(Sample sample) => sample.Lines.Any(line => Fields.Split(line.ToLowerInvariant()) switch
    {
        ["ip" or "ipv6", "route", _, _, ..] => true,
        [string first, string second, ..] words => (AddressText.Resembles(first) || first == "default" || Types.Contains(first))
            && (words.AsSpan(1..^1).ContainsAny("via", "dev") || (Rejecting.Contains(first) && (AddressText.Resembles(second) || second == "default"))),
        _ => false,
    });

    public static Table Read(InputFile input)
    {
        var routes = new RouteCollector(input);

        // "default" does not say its family; without a gateway to go by, it is that of the other routes.
        IpFamily usual = input.Sample.Lines.Count(line => line.Contains("::", StringComparison.Ordinal)) * 2 > input.Sample.Lines.Length ? IpFamily.V6 : IpFamily.V4;
        (bool Exists, IpPrefix? Prefix) last = default;
        while (input.Lines.Next(out ReadOnlySpan<char> line))
        {
            var fields = new Fields(line);
            bool isCommand = TakeCommand(ref fields);
            string? type = Types.Contains(fields.Peek().ToString().ToLowerInvariant()) ? fields.Next().ToString().ToLowerInvariant() : null;
            if (fields.Take("default"))
            {
                last = (true, null);
            }
            else if (AddressText.Resembles(fields.Peek()) || isCommand || type is not null)
            {
                last = (true, PlainRouteReader.Prefix(ref fields, input));
            }
            else if (!last.Exists || !fields.Take("nexthop"))
            {
                input.Tally("lines that are not routes, which are ignored");
                continue;
            }

            string[] words = Fields.Split(fields.Rest);
            string? nextHop = After(words, "via") ?? (Rejecting.Contains(type) ? type : After(words, "dev"))
                ?? (isCommand ? words.FirstOrDefault(word => AddressText.Resembles(word)) ?? words.FirstOrDefault() : null);
            IpFamily family = !words.Contains("inet6") && AddressText.TryParse(nextHop, out IpFamily known, out _) ? known : usual;
            if (After(words, "table") is not (null or "main"))
            {
                input.Tally("routes of other tables than main, which are merged with it");
            }

            if (nextHop is not null)
            {
                routes.Add(last.Prefix ?? new(family, 0, 0), nextHop);
            }
            else
            {
                routes.AddWithoutNextHop(last.Prefix ?? new(family, 0, 0));
            }
        }

        return routes.ToTable();
    }

    /// <summary>Takes <c>ip route</c>, <c>ipv6 route</c> or <c>ip -6 route add</c> off a line.</summary>
    private static bool TakeCommand(ref Fields fields)
    {
        Fields rest = fields;
        bool isIp = rest.Take("ip") || rest.Take("ipv6");
        _ = rest.Take("-4") || rest.Take("-6");
        if (!isIp || !rest.Take("route"))
        {
            return false;
        }

        _ = rest.Take("add") || rest.Take("replace");
        fields = rest;
        return true;
    }

    private static string? After(string[] words, string keyword) =>
        words.SkipWhile(word => !word.AsSpan().Is(keyword)).Skip(1).FirstOrDefault(word => word is not ("inet" or "inet6"));
}
