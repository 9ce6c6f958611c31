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
        var routes = new RouteCollector(input, isRouterOutput: true);
        IpFamily usual = PlainRouteReader.UsualFamily(input);
        (bool Exists, IpPrefix? Prefix) last = default;
        (uint cost, bool replaces) = (0, false);
        while (input.Lines.Next(out ReadOnlySpan<char> line))
        {
            var fields = new Fields(line);
            bool isCommand = TakeCommand(ref fields, out bool isV6, out bool isReplacement), isFurtherPath = false;
            string? type = Types.Contains(fields.Peek().ToString().ToLowerInvariant()) ? fields.Next().ToString().ToLowerInvariant() : null;
            if (fields.Take("default"))
            {
                last = (true, null);
            }
            else if (AddressText.Resembles(fields.Peek()) || isCommand || type is not null)
            {
                last = (true, PlainRouteReader.Prefix(ref fields, input));
            }
            else if (last.Exists && fields.Take("nexthop"))
            {
                isFurtherPath = true;
            }
            else
            {
                input.Tally("lines that are not routes, which are ignored");
                continue;
            }

            string[] words = Fields.Split(fields.Rest);
            string? nextHop = After(words, "via") ?? (Rejecting.Contains(type) ? type : After(words, "dev"))
                ?? (isCommand ? words.FirstOrDefault(word => AddressText.Resembles(word)) ?? words.FirstOrDefault() : null);

            // "default" does not say its family. Only IPv6 routes have a "pref", and only IPv4 routes go "via inet6".
            IpFamily family = isV6 || words.Contains("pref") ? IpFamily.V6
                : words.Contains("inet6") ? IpFamily.V4
                : AddressText.TryParse(nextHop, out IpFamily known, out _) || AddressText.TryParse(After(words, "src"), out known, out _) ? known
                : usual;
            IpPrefix prefix = last.Prefix ?? new(family, 0, 0);
            if (!isFurtherPath)
            {
                bool isCisco = isCommand && type is null && !words.AsSpan().ContainsAny("via", "dev");
                string? metric = isCisco ? Distance(words) : After(words, "metric") ?? After(words, "priority") ?? After(words, "preference");
                cost = metric is not null ? (uint)Tokens.Number(metric, uint.MaxValue, "the metric") : isCisco ? 1u : prefix.Family == IpFamily.V6 ? 1024u : 0;
                replaces = isReplacement;
            }

            if (After(words, "table") is not (null or "main"))
            {
                input.Tally("routes of other tables than main, which are merged with it");
            }

            if (nextHop is not null)
            {
                routes.Add(prefix, nextHop, cost, replaces);
                replaces = false;
            }
            else
            {
                routes.AddWithoutNextHop(prefix);
            }
        }

        return routes.ToTable();
    }

    /// <summary>Takes <c>ip route</c>, <c>ipv6 route</c> or <c>ip -6 route add</c> off a line.</summary>
    private static bool TakeCommand(ref Fields fields, out bool isV6, out bool replaces)
    {
        Fields rest = fields;
        (isV6, replaces) = (rest.Take("ipv6"), false);
        bool isIp = isV6 || rest.Take("ip");
        isV6 |= !rest.Take("-4") && rest.Take("-6");
        if (!isIp || !rest.Take("route"))
        {
            return false;
        }

        replaces = !rest.Take("add") && (rest.Take("replace") || rest.Take("change"));
        fields = rest;
        return true;
    }

    /// <summary>Cisco's distance: a number that is not the value of a word, as in <c>tag 7</c> or <c>Vlan 7</c>.</summary>
    private static string? Distance(string[] words) => words.Skip(1).Where((word, before) => word.AsSpan().IsDecimal()
        && (!words[before].All(char.IsLetter) || words[before] is "dhcp" or "blackhole" or "reject" or "permanent"
            || (before > 0 && words[before - 1] == "name"))).FirstOrDefault();

    private static string? After(string[] words, string keyword) =>
        words.SkipWhile(word => !word.AsSpan().Is(keyword)).Skip(1).FirstOrDefault(word => word is not ("inet" or "inet6"));
}
