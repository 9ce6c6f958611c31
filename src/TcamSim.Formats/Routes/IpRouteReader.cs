using TcamSim.Formats.Listings;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>
/// The output of Linux's <c>ip route</c>, and <c>ip route</c> commands of Linux or Cisco, carried out in order. The answer is the address
/// after <c>via</c>, else a type such as <c>blackhole</c>, else the device.
/// </summary>
internal sealed class IpRouteReader(InputFile input)
{
    private const string NoRoutes = "lines that are not routes, which are ignored";

    private static readonly string[] Rejecting = IpRouteWords.Rejecting, Types = IpRouteWords.Types;
    private static readonly string[] InterfaceTypes = ["ethernet", "gigabitethernet", "serial", "vlan", "ve", "null", "tunnel", "loopback"];
    private static readonly string[] Selectors = ["via", "dev", "src"];

    private readonly StaticRoutes _routes = new(input);
    private readonly IpFamily _usual = PlainRouteReader.UsualFamily(input);
    private readonly bool _isOutput = !input.Sample.Lines.Any(IsCommand);
    private StaticRoutes.Path? _last;

    // The table and the namespace that the last "ip route show" named, which its output does not repeat, and the host that it ran on.
    private string? _shown, _shownSystem, _host, _hostOfRoutes;

    // The block under "vrf NAME" or "vrf context NAME".
    private (string Name, int Indent, bool IsIndented)? _block;

    private enum Verb
    {
        None,
        Add,
        Replace,
        Delete,
        Negate,
        Flush,
        Show,
    }

    public static bool Recognises(Sample sample) => sample.Lines.Any(line => Fields.Split(line.ToLowerInvariant()) switch
    {
        ["ip" or "ipv6", "route", _, _, ..] or ["ip", "-4" or "-6", "route", _, _, ..] => true,
        [_, ..] words when words.Contains("route") && words.Contains("add") && IsCommand(line) => true,
        [string first, string second, ..] words => (AddressText.Resembles(first) || first == "default" || Types.Contains(first))
            && (words.AsSpan(1..^1).ContainsAny("via", "dev")
                || (Rejecting.Contains(first) && (AddressText.Resembles(second) || second == "default"))),
        _ => false,
    });

    public static Table Read(InputFile input)
    {
        var reader = new IpRouteReader(input);
        while (input.Lines.Next(out ReadOnlySpan<char> whole, keepsComments: true))
        {
            whole = whole.Trim().Trim("\uFEFF\u001A");
            if (!reader.FollowPrompt(whole) && LineReader.WithoutComment(whole) is var line && !new Fields(line).Rest.IsEmpty)
            {
                reader.ReadLine(new(line));
            }
        }

        return reader._routes.ToTable();
    }

    private static bool IsCommand(string line)
    {
        var fields = new Fields(line);
        return TakeCommand(ref fields, out _, out _) is not (Verb.None or Verb.Show) && !fields.Rest.IsEmpty;
    }

    /// <summary>Takes <c>ip route</c>, <c>no ipv6 route</c>, <c>ip -6 route add</c> or the like off a line.</summary>
    private static Verb TakeCommand(ref Fields fields, out bool isV6, out string? system)
    {
        Fields rest = fields;
        bool isNegated = !rest.Take("sudo") && rest.Take("no");
        isV6 = rest.Take("ipv6");
        bool isIp = isV6 || TakeIp(ref rest);
        system = null;
        if (isIp && rest.Take("netns"))
        {
            system = rest.Take("exec") ? rest.Next().ToString() : null;
            isIp = TakeIp(ref rest);
        }

        while (isIp && rest.Peek() is "-4" or "-6" or "-n" or "-netns")
        {
            ReadOnlySpan<char> option = rest.Next();
            isV6 |= option is "-6";
            system = option is "-4" or "-6" ? system : rest.Next().ToString();
        }

        if (!isIp || !(rest.Take("route") || rest.Take("ro") || rest.Take("r")))
        {
            return Verb.None;
        }

        Fields afterVerb = rest;
        Verb? verb = afterVerb.Next().ToString().ToLowerInvariant() switch
        {
            "add" or "a" or "append" => Verb.Add,
            "replace" or "change" => Verb.Replace,
            "delete" or "del" or "d" => Verb.Delete,
            "flush" => Verb.Flush,
            "show" or "list" or "ls" or "get" => Verb.Show,
            _ => null,
        };
        fields = verb is null ? rest : afterVerb;
        return isNegated ? Verb.Negate : verb ?? Verb.Add;
    }

    private static bool TakeIp(ref Fields fields) =>
        fields.Take("ip") || (fields.Peek() is ['/', .., '/', 'i', 'p'] && !fields.Next().IsEmpty);

    /// <summary>A route's name may be any word, even an address or a keyword.</summary>
    private static string[] WithoutName(string[] words) =>
        Array.IndexOf(words, "name") is > 0 and int at && at + 1 < words.Length ? [.. words[..(at + 1)], "_", .. words[(at + 2)..]] : words;

    /// <summary>Cisco's distance: a number that is not the value of a word, as in <c>tag 7</c> or <c>Vlan 7</c>.</summary>
    private static string? Distance(string[] words) => words.Skip(1).Where((word, before) => word.AsSpan().IsDecimal()
        && (!words[before].All(char.IsLetter) || words[before] is "dhcp" or "blackhole" or "reject" or "permanent" or "distance"
            || (before > 0 && words[before - 1] == "name"))).FirstOrDefault();

    private static string? After(string[] words, string keyword) => AllAfter(words, keyword).FirstOrDefault();

    private static IEnumerable<string> AllAfter(string[] words, string keyword)
    {
        for (int i = 1; i < words.Length; i++)
        {
            if (words[i - 1].AsSpan().Is(keyword) && words.ElementAtOrDefault(words[i] is "inet" or "inet6" ? i + 1 : i) is { } value)
            {
                yield return value;
            }
        }
    }

    private static string? NextHop(string[] words, string? type) =>
        After(words, "via") ?? (Rejecting.Contains(type) ? type : After(words, "dev"));

    /// <summary>Cisco's next hop: an address, else an interface.</summary>
    private static string? CiscoNextHop(string[] words) => words.FirstOrDefault(word => AddressText.Resembles(word))
        ?? words.Where(word => !word.AsSpan().Is("vrf") && word != After(words, "vrf") && word != "interface").Take(2).ToArray() switch
        {
            [string type, [>= '0' and <= '9', ..] number] when InterfaceTypes.Contains(type.ToLowerInvariant()) => $"{type} {number}",
            var names => names.FirstOrDefault(),
        };

    private static bool AreSame(string? one, string? other) => string.Equals(one, other, StringComparison.OrdinalIgnoreCase)
        || (AddressText.TryParse(one, out IpFamily family, out UInt128 address)
            && AddressText.TryParse(other, out IpFamily otherFamily, out UInt128 otherAddress)
            && (family, address) == (otherFamily, otherAddress));

    /// <summary>Whether a route has all that a removal names. Cisco's names an interface, an address or both.</summary>
    private static bool Fits(string[] route, string[] removal, string? type, bool isCisco) => isCisco
        ? removal
            .Take(2)
            .Where((word, i) => AddressText.Resembles(word) || (i == 0 && !word.AsSpan().Is("vrf")))
            .All(word => route.Any(own => AreSame(own, word)))
        : (type is null or "unicast" || route.Contains(type))
            && Selectors.All(
                keyword => After(removal, keyword) is not { } value || AllAfter(route, keyword).Any(own => AreSame(own, value)));

    private static string? TableOf(string[] words) => IpRouteWords.Table(After(words, "table"));

    /// <summary>Notes which table a command after a prompt shows; true if the line is one.</summary>
    private bool FollowPrompt(ReadOnlySpan<char> line)
    {
        var fields = new Fields(line.ContainsAny("$#%>") && line.Length < 300 ? ListingText.CommandOf(line) : null);
        Verb verb = TakeCommand(ref fields, out _, out string? system);
        bool shows = verb == Verb.Show || (verb == Verb.Add && fields.Rest.IsEmpty);
        if (shows)
        {
            _shown = ShownBy(Fields.Split(fields.Rest));
            _shownSystem = system;
            _host = ListingText.HostOf(line) ?? _host;
        }

        return shows;
    }

    private static string? ShownBy(string[] words) =>
        After(words, "vrf") ?? (TableOf(words) is not ("all" or "0") and var table ? table : null);

    private void ReadLine(Fields fields)
    {
        Verb verb = TakeCommand(ref fields, out bool isV6, out string? system);
        if (FollowBlock(fields, verb))
        {
            return;
        }

        _routes.System = verb == Verb.None ? _shownSystem : system;
        _ = verb != Verb.None && fields.Take("to");
        string? vrf = verb != Verb.None && fields.Take("vrf") ? fields.Next("the VRF").ToString() : null;
        vrf = verb != Verb.None && fields.Take("table") ? TableOf(["table", fields.Next("the table").ToString()]) : vrf;
        string? type = Types.Contains(fields.Peek().ToString().ToLowerInvariant()) ? fields.Next().ToString().ToLowerInvariant() : null;
        if (verb == Verb.Flush)
        {
            Flush(vrf, Fields.Split($"{type} {fields.Rest}"), isV6 ? IpFamily.V6 : IpFamily.V4);
        }
        else if (verb == Verb.None && _last is not null && fields.Take("nexthop"))
        {
            if (Checked(Fields.Split(fields.Rest)) is { } words)
            {
                _routes.Describe(_last, NextHop(words, type), fields.Rest.ToString());
            }
        }
        else if (verb == Verb.Show || (verb == Verb.Add && fields.Rest.IsEmpty && type is null && vrf is null && _isOutput))
        {
            _shown = ShownBy(Fields.Split(fields.Rest));
            _shownSystem = system;
        }
        else if (verb != Verb.None && fields.Peek() is "static" or "profile" or "priority" or "bfd")
        {
            // Cisco's settings for all static routes.
            input.Tally(NoRoutes);
        }
        else if (verb == Verb.None && type is null && !fields.Peek().Is("default") && !AddressText.Resembles(fields.Peek()))
        {
            // A configuration has prefixes in many other lines, and ip address has them after "inet".
            bool mayBeWrapped = _last?.Line == input.Line - 1 && Fields.Split(fields.Rest).AsSpan().ContainsAny("via", "dev", "metric");
            if (_isOutput && (mayBeWrapped || ListingText.HoldsPrefix(fields.Rest)) && !fields.Peek().Starts("inet")
                && ListingText.CommandOf(fields.Rest) is null)
            {
                throw new FormatException(
                    $"the file looks like the output of Linux's ip route, but {Wording.Quote(fields.Rest)} is no line of that.");
            }

            input.Tally(NoRoutes);
        }
        else
        {
            if (verb == Verb.None && (_hostOfRoutes ??= _host) != _host)
            {
                throw ListedTables.OtherRouter(_host, _hostOfRoutes);
            }

            IpPrefix? prefix = fields.Take("default") ? null : PlainRouteReader.Prefix(ref fields, input);
            Apply(verb, vrf, prefix, type, fields.Rest.ToString(), isV6);
        }
    }

    /// <summary>The words of a line of output, less those of dead next hops; null if it forwards nothing, or only some packets.</summary>
    private string[]? Checked(string[] words)
    {
        if (input.Options.Format is null && IpRouteWords.FirstUnknown(words) is { } unknown)
        {
            throw new FormatException(
                $"the file looks like the output of Linux's ip route, which has no word {Wording.Quote(unknown)}. "
                + $"To ignore such words, name the format with {FileKind.Table.FormatOption()}.");
        }

        string[]? live = IpRouteWords.Live(words);
        if (live?.Length != words.Length)
        {
            input.Tally(IpRouteWords.Dead);
        }

        return live;
    }

    /// <summary>Keeps track of the VRF that a configuration has opened; true if this line opens one.</summary>
    private bool FollowBlock(Fields fields, Verb verb)
    {
        int indent = input.Lines.Raw.Length - input.Lines.Raw.Span.TrimStart().Length;
        if (_block is var (name, margin, isIndented))
        {
            bool goesOn = indent > margin ? !fields.Peek().Is("exit-vrf") : verb != Verb.None && !isIndented;
            _block = goesOn ? (name, margin, indent > margin) : null;
        }

        if (verb != Verb.None || !fields.Take("vrf") || Fields.Split(fields.Rest) is not (["context", _] or [_]))
        {
            return false;
        }

        _block = (Fields.Split(fields.Rest)[^1], indent, false);
        return true;
    }

    private void Apply(Verb verb, string? vrf, IpPrefix? given, string? type, string text, bool isV6)
    {
        string[]? words = verb == Verb.None ? Checked(Fields.Split(text)) : WithoutName(Fields.Split(text));
        if (words is null || IsConditional(words))
        {
            // Its further next hops go nowhere.
            _last = new(0, input.Line);
            return;
        }

        string? nextHop = NextHop(words, type);
        bool isCisco = verb == Verb.Negate || (verb == Verb.Add && type is null && nextHop is null);
        nextHop ??= isCisco ? CiscoNextHop(words) : null;

        // "default" does not say its family. Only IPv6 routes have a "pref", and only IPv4 routes go "via inet6".
        IpFamily family = isV6 || words.Contains("pref") ? IpFamily.V6
            : words.Contains("inet6") ? IpFamily.V4
            : AddressText.TryParse(nextHop, out IpFamily known, out _) || AddressText.TryParse(After(words, "src"), out known, out _)
                ? known
            : verb == Verb.None ? _usual : IpFamily.V4;
        IpPrefix prefix = given ?? new(family, 0, 0);
        string? metric = isCisco ? Distance(words) : After(words, "metric") ?? After(words, "priority") ?? After(words, "preference");
        uint cost = metric is not null
            ? RouteCollector.Metric(metric)
            : isCisco ? 1u : prefix.Family == IpFamily.V6 ? 1024u : 0;

        // Within a VRF's block, NX-OS's "vrf" after a next hop is that of the next hop.
        vrf ??= _block is null ? After(words, "vrf") : null;
        vrf = RouteCollector.VrfNamed(vrf ?? TableOf(words) ?? _block?.Name ?? (verb == Verb.None ? _shown : null));
        if (verb is Verb.Delete or Verb.Negate)
        {
            _last = null;
            _routes.Remove(
                vrf,
                prefix,
                path => (metric is null || path.Cost == cost) && Fits(Fields.Split(path.Text), words, type, isCisco),
                takesAll: isCisco);
        }
        else
        {
            _last = _routes.Add(vrf, prefix, cost, replaces: verb == Verb.Replace);
            _routes.Describe(_last, nextHop, $"{type} {text}");
        }
    }

    private bool IsConditional(string[] words)
    {
        bool isConditional = (words.Contains("from") || words.Contains("tos") || words.Contains("dsfield"))
            && (After(words, "from") ?? After(words, "tos") ?? After(words, "dsfield")) is not (null or "0" or "0x00" or "::" or "all")
            && !words.Contains("name") && !words.Contains("description");
        if (isConditional)
        {
            input.Tally(IpRouteWords.Conditional);
        }

        return isConditional;
    }

    private void Flush(string? vrf, string[] selector, IpFamily family)
    {
        bool hadRoutes = selector is not ["cache"] && _routes.Flush(vrf == "all" ? null : RouteCollector.VrfNamed(vrf), family);
        if (hadRoutes && selector is not ([] or ["all"]))
        {
            throw new FormatException("only a flush of a whole table is read. Remove these routes with ip route del.");
        }
    }
}
