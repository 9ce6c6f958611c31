using System.Text.RegularExpressions;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>Finds the access lists in a configuration or a listing of IOS, IOS XR, NX-OS, ASA, PIX or Arista's EOS.</summary>
internal sealed partial class CiscoListReader(InputFile input)
{
    private readonly OrderedDictionary<(string Name, IpFamily Family), CiscoList> _lists = [];
    private readonly ObjectGroups _groups = new(input);
    private readonly bool _mayBeBare = !input.Sample.Lines.Any(line => Heading().IsMatch(line));
    private CiscoList? _open;

    // The list that took the line above, and the indent of the last heading.
    private CiscoList? _last;
    private int _indent;

    // The unindented line that seemed to end a list, in case its entries go on.
    private (CiscoList List, string Text, long Line)? _ending;
    private bool _hasRoutes, _isFirewall;

    public static bool Recognises(Sample sample) =>
        sample.Lines.Any(line => OneLine().IsMatch(line) || Heading().IsMatch(line) || line.AsSpan().Starts("hostname ")
            || ObjectGroups.IsHeading(line))
        || sample.Lines.Take(LineReader.MostTitles).Any(line => Entry().IsMatch(line));

    /// <summary>The lists, in the order of the file. <paramref name="isFirewall"/> settles that masks are netmasks.</summary>
    public static IReadOnlyList<NamedList> Find(InputFile input, bool isFirewall) =>
        new CiscoListReader(input) { _isFirewall = isFirewall }.Find();

    private static IpFamily FamilyOf(string command) =>
        Fields.Split(command).Take(2).Contains("ipv6", StringComparer.OrdinalIgnoreCase) ? IpFamily.V6 : IpFamily.V4;

    /// <summary>Whether a line starts as no command does, but as the second half of an entry may.</summary>
    private static bool IsEndOfEntry(string line) => Fields.Split(line.ToLowerInvariant()) switch
    {
        [] or ["log" or "log-input" or ['(', ..] or ['0', 'x', ..], ..] or ["vlan" or "time-range" or "login", ..] => false,
        ["eq" or "neq" or "lt" or "gt" or "range" or "host" or "any" or "any4" or "any6" or "inactive" or [>= '0' and <= '9', ..], ..] =>
            true,
        [string first, .. string[] rest] => CiscoQualifiers.Knows(first) || IcmpNames.V4.Has(first) || AddressText.Resembles(first)
            || (CiscoEntry.GroupKeywords.Contains(first) && rest is not ["user" or "security" or "network-service", ..])
            || (NetworkNames.Ports.Has(first) && rest is [] or ["log" or "established", ..]),
    };

    /// <summary>An entry that names its list. Settings, summaries and lists of MAC addresses start alike, and are left out.</summary>
    [GeneratedRegex(
        @"^(ipv6\s+(?=access-list\s+\S+\s+(line\s+\d+\s+)?(permit|deny|remark)\s))?access-list\s+"
        + @"(?!(alert-interval|deny-flow-max|mode|compiled|hardware|rate-limit|dynamic-extended)\s|cached\s+ACL|\S+;)"
        + @"(?<name>\S+)\s+(?!(line\s+\d+\s+)?(ethertype|webtype)\s|(permit|deny)\s+(0x|\w{4}\.\w{4}\.\w{4}(\s|$)))"
        + @"(?<rest>\S.*)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex OneLine();

    [GeneratedRegex(
        @"^(ip(v[46])?\s+access-list(\s+(?<ios>standard|extended))?|((?<ios>standard|extended)\s+)?ip(v[46])?\s+(access\s+list|acl))"
        + @"\s+(?<name>\S+)(\s+[(!\[].*)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Heading();

    [GeneratedRegex(@"^((sequence\s+)?\d+\s+)?(permit|deny|remark)(\s|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Entry();

    /// <summary>
    /// What only makes sense inside a list: a numbered line, a mistyped entry, a removal, or another kind of entry.
    /// </summary>
    [GeneratedRegex(
        @"^(\d+|p[permit]{3,6}|d[deny]{2,4}|evaluate|dynamic|no\s+(permit|deny|remark|sequence|\d+))(\s|$)", RegexOptions.IgnoreCase)]
    private static partial Regex NearEntry();

    /// <summary>Permit or deny, other than in routing policy, a firewall's settings or free text.</summary>
    [GeneratedRegex(
        @"^(?!route-map\s|description\s|same-security-traffic\s|access-list\s+cached\s|(\d+\s+)?remark\s"
        + @"|ip(v6)?\s+(prefix|(ext)?community)-list\s).*(?<!\S)(permit|deny)(\s|$)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Verdict();

    /// <summary>The removal of a list. With <c>rest</c>, a firewall removes one entry, and a router still the whole list.</summary>
    [GeneratedRegex(
        @"^(no|clear\s+configure)\s+(ip(v[46])?\s+)?access-list\s+((standard|extended)\s+)?(?<name>\S+)(\s+(?<rest>.+))?",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Removal();

    [GeneratedRegex(
        @"^(ip(v6)?\s+access-list\s+resequence|resequence\s+ip(v6)?\s+access-list)\s+(?<name>\S+)\s+(?<first>\S+)\s+(?<step>\S+)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Resequence();

    /// <summary>A pager's prompt, a comment at the end of a line, or a line that Arista's listing adds to a list.</summary>
    [GeneratedRegex(
        @"^<-+ More -+>[\s\x08]*|\s!.*|^(Warning: displaying|Total rules configured:|(Configured|Active) on\s).*", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();

    /// <summary>The start of free text that goes on below. A configuration shows its delimiter as Ctrl-C, whichever was typed.</summary>
    [GeneratedRegex(@"^\s*banner\s+[\w-]+\s+(\^C|\x03)(?!.*(\^C|\x03))", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Banner();

    private List<NamedList> Find()
    {
        for (int lines = 0; input.Lines.Next(out ReadOnlySpan<char> text); Limits.CheckRows(++lines))
        {
            if (Banner().IsMatch(input.Lines.Raw.Span))
            {
                PassBanner();
            }
            else if (Decoration().Replace(text.ToString(), "").TrimEnd() is not "" and string line)
            {
                _isFirewall = _isFirewall || FirewallSigns.IsIn(line);
                int indent = input.Lines.Raw.Length - input.Lines.Raw.Span.TrimStart(" \t").Length;
                _indent = Heading().IsMatch(line) || ObjectGroups.IsHeading(line) ? indent : Math.Min(_indent, indent);
                Read(line, isIndented: indent > _indent && line.ToLowerInvariant() is not ("end" or "commit"));
            }
        }

        if (_lists.Count == 0 && _hasRoutes)
        {
            throw input.Refusal($"there is no access list in it. For its static routes, use {Terms.For("ReadOptions.Format")} ip-route.");
        }

        // A setting such as "ip access-list persistent" reads like the heading of an empty list.
        bool hasEntries = _lists.Values.Any(list => !list.IsEmpty);
        return
        [
            .. from list in _lists
               where !hasEntries || !list.Value.IsEmpty || list.Key.Name == input.Options.List
               let isMixed = _isFirewall && list is { Key.Family: IpFamily.V4, Value.HasHeading: false }
               select new NamedList(list.Key.Name, () => list.Value.ToTable(DialectOf(list.Key, list.Value)))
               {
                   Family = isMixed ? null : list.Key.Family,
               },
        ];
    }

    /// <summary>
    /// A banner whose end was cut out runs on to the next banner or the end of the file. That matters if it hides a list.
    /// </summary>
    private void PassBanner()
    {
        long start = input.Line;
        bool hidesList = false;
        Read("exit", isIndented: false);
        while (input.Lines.NextRaw())
        {
            ReadOnlySpan<char> line = input.Lines.Raw.Span;
            bool hasMark = line.Contains("^C", StringComparison.Ordinal) || line.Contains('\x03');
            if (hasMark && hidesList && line.TrimStart().Starts("banner "))
            {
                break;
            }

            if (hasMark && !Banner().IsMatch(line))
            {
                return;
            }

            hidesList |= line.Has("access-list") || line.Has("object-group") || Verdict().IsMatch(line);
        }

        if (hidesList)
        {
            throw new InputException(input.Name, start, "this banner has no ^C at its end, so it is not known where commands go on.");
        }
    }

    private CiscoDialect DialectOf((string Name, IpFamily Family) key, CiscoList list)
    {
        bool mayBeFirewall = key.Family == IpFamily.V4 && !list.HasHeading;
        bool isDoubtful = mayBeFirewall && !_isFirewall && input.Options.Format is null && !_lists.Values.Any(other => other.HasHeading);
        if (isDoubtful && FirewallSigns.HasOnlyNetmasks(list.Texts))
        {
            input.Warn($"all masks of the list {Wording.Quote(key.Name)} are netmasks, so it is read as a firewall's. "
                + $"{Terms.For("ReadOptions.Format")} cisco-acl reads them as wildcard masks.");
            return new(input, _groups, null, IsIos: false);
        }

        // IOS heads a list of IPv6 as the others do, so the file's other lists must tell.
        bool isIos = IsIos(list) || (key.Family == IpFamily.V6 && _lists.Values.Any(IsIos));
        return new(input, _groups, mayBeFirewall && _isFirewall ? null : key.Family, isIos);

        static bool IsIos(CiscoList list) => list.IsIos || !list.HasHeading;
    }

    private void Read(string line, bool isIndented)
    {
        CiscoList? above = _last;
        _last = null;
        if (TryCommand(line, isIndented))
        {
            _groups.Close();
            _ending = null;
        }
        else if (_groups.TryRead(line, isIndented))
        {
            _open = null;
            _ending = null;
        }
        else if (Entry().IsMatch(line) || (_open is not null && !line.AsSpan().Is("exit") && (isIndented || NearEntry().IsMatch(line))))
        {
            ReadEntry(line, isIndented);
        }
        else if (above is not null && IsEndOfEntry(line))
        {
            above.AddWrapped(line, input.Line);
        }
        else
        {
            // Other commands end a named list. Entries under one that is not ours (a MAC list, say) belong to no list.
            TallyIfEntry(line);
            _hasRoutes |= line.AsSpan().Starts("ip route ") || line.AsSpan().Starts("ipv6 route ");
            bool endsForGood = line.AsSpan().Is("exit") || line.AsSpan().Has("access-list") || line.AsSpan().Has("access list");
            _ending = endsForGood ? null : _open is null ? _ending : (_open, line, input.Line);
            _open = null;
        }
    }

    /// <summary>Carries out a line that names a list.</summary>
    private bool TryCommand(string line, bool isIndented)
    {
        CiscoList? opened = null;
        if (Heading().Match(line) is { Success: true } heading)
        {
            opened = Named(heading, line);
            opened.HasHeading = true;
            opened.IsIos |= heading.Groups["ios"].Success;
        }
        else if (OneLine().Match(line) is { Success: true } entry)
        {
            _last = Named(entry, line);
            _last.Add(entry.Groups["rest"].Value, input.Line, isIndented);
        }
        else if (Removal().Match(line) is { Success: true } removal)
        {
            if (_isFirewall && removal.Groups["rest"] is { Success: true } rest)
            {
                Named(removal, line).Add($"no {rest}", input.Line);
            }
            else
            {
                _lists.Remove((removal.Groups["name"].Value, FamilyOf(line)));
            }
        }
        else if (Resequence().Match(line) is { Success: true } order)
        {
            _lists.GetValueOrDefault((order.Groups["name"].Value, FamilyOf(line)))?.Resequence(
                order.Groups["first"].Value, order.Groups["step"].Value, input.Line);
        }
        else
        {
            return false;
        }

        _open = opened;
        return true;
    }

    private void ReadEntry(string line, bool isIndented)
    {
        if (_open is null && !isIndented && _ending is var (list, text, at))
        {
            // The entries go on, so the line that seemed to end their list is part of it, and is refused if the list is read.
            list.Add(text, at);
            _open = list;
            _ending = null;
        }

        _open ??= _lists.Count == 0 && _mayBeBare ? _lists[("", IpFamily.V4)] = new(input) : null;
        _open?.Add(line, input.Line);
        _last = _open;
        if (_open is null)
        {
            TallyIfEntry(line);
        }
    }

    private CiscoList Named(Match command, string line)
    {
        (string, IpFamily) key = (command.Groups["name"].Value, FamilyOf(line));
        return _lists.TryGetValue(key, out CiscoList? list) ? list : _lists[key] = new(input);
    }

    private void TallyIfEntry(string line)
    {
        if (Verdict().IsMatch(line))
        {
            input.Tally("lines that resemble an entry but belong to no IP access list, which are ignored");
        }
    }
}
