using System.Text.RegularExpressions;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>Finds the access lists in a Cisco IOS configuration or in <c>show access-lists</c>, and reads one of them.</summary>
internal static partial class CiscoListReader
{
    public static bool Recognises(Sample sample) =>
        sample.Lines.Any(line => Numbered().IsMatch(line) || Heading().IsMatch(line) || line.AsSpan().Starts("hostname "))
        || sample.Lines.Take(LineReader.MostTitles).Any(line => Entry().IsMatch(line));

    public static Table Read(InputFile input)
    {
        OrderedDictionary<string, AccessList> lists = [];
        AccessList? open = null;
        (AccessList List, string Text, long Line)? ending = null;
        bool hasRoutes = false, mayBeBare = !input.Sample.Lines.Any(Heading().IsMatch);
        for (int entries = 0; input.Lines.Next(out ReadOnlySpan<char> span); Limits.CheckRows(entries))
        {
            string line = Decoration().Replace(span.ToString(), "").TrimEnd();
            bool isIndented = input.Lines.Raw.Span is [' ' or '\t', ..];
            AccessList? target = open;
            if (line.Length == 0)
            {
                continue;
            }

            if (Heading().Match(line) is { Success: true } heading)
            {
                (open, ending) = (Named(heading.Groups["name"].Value, line.AsSpan().Starts("ipv6") ? IpFamily.V6 : IpFamily.V4), null);
                continue;
            }

            if (Numbered().Match(line) is { Success: true } numbered)
            {
                (target, open, ending, line) = (Named(numbered.Groups["name"].Value, IpFamily.V4), null, null, numbered.Groups["rest"].Value);
            }
            else if (Removal().Match(line) is { Success: true } removal)
            {
                lists.Remove(removal.Groups["name"].Value);
                (open, ending) = (null, null);
                continue;
            }
            else if (!Entry().IsMatch(line) && !(open is not null && !line.AsSpan().Is("exit") && (isIndented || NearEntry().IsMatch(line))))
            {
                // Other commands end a named list. Entries under one that is not ours (a MAC list, say) belong to no list.
                TallyIfEntry(line);
                hasRoutes |= line.AsSpan().Starts("ip route ") || line.AsSpan().Starts("ipv6 route ");
                ending = line.AsSpan().Is("exit") || line.AsSpan().Has("access-list") || line.AsSpan().Has("access list") ? null
                    : open is null ? ending : (open, line, input.Line);
                open = null;
                continue;
            }
            else if (open is null && !isIndented && ending is var (list, text, at))
            {
                // The entries go on, so the line that seemed to end their list is part of it, and is refused if the list is read.
                list.Lines.Add((text, at));
                (target, open, ending) = (list, list, null);
            }

            target ??= open = lists.Count == 0 && mayBeBare ? Named("", IpFamily.V4) : null;
            target?.Lines.Add((line, input.Line));
            entries++;
            if (target is null)
            {
                TallyIfEntry(line);
            }
        }

        if (lists.Count == 0 && hasRoutes)
        {
            throw input.Refusal("there is no access list in it. For its static routes, use --table-format ip-route.");
        }

        return Parse(lists[input.ChooseList([.. lists.Keys], "access list")], input);

        AccessList Named(string name, IpFamily family) => lists.TryGetValue(name, out AccessList? list) ? list : lists[name] = new(family, []);

        void TallyIfEntry(string line)
        {
            if (Verdict().IsMatch(line))
            {
                input.Tally("lines that resemble an entry but belong to no IP access list, which are ignored");
            }
        }
    }

    private static RuleTable Parse(AccessList list, InputFile input)
    {
        List<(long Sequence, Rule Rule)> rules = [];
        long highest = 0;
        foreach ((string text, long line) in list.Lines)
        {
            try
            {
                var entry = new CiscoEntry(text, line, list.Family, input);
                if (entry.Parse() is { } rule)
                {
                    rules.Add((entry.Sequence ?? (highest + 10), rule));
                    highest = Math.Max(highest, rules[^1].Sequence);
                }
            }
            catch (FormatException fault)
            {
                throw new InputException(input.Name, line, fault.Message, fault);
            }
        }

        if (rules.Zip(rules.Skip(1)).Any(pair => pair.First.Sequence > pair.Second.Sequence))
        {
            input.Warn("the entries are not in the order of their sequence numbers. They are sorted, and answers count in that order.");
        }

        return new([.. rules.OrderBy(entry => entry.Sequence).Select(entry => entry.Rule)], list.Family, input.Name);
    }

    [GeneratedRegex(@"^access-list\s+(?<name>\S+)\s+(?<rest>.+)", RegexOptions.IgnoreCase)]
    private static partial Regex Numbered();

    [GeneratedRegex(
        @"^(ip(v[46])?\s+access-list(\s+(standard|extended))?|((standard|extended)\s+)?ip(v6)?\s+access\s+list)\s+(?<name>\S+)(\s+[(!].*)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Heading();

    [GeneratedRegex(@"^((sequence\s+)?\d+\s+)?(permit|deny|remark)(\s|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Entry();

    /// <summary>What only makes sense inside a list: a numbered line, a mistyped entry, or a kind of entry that is not read.</summary>
    [GeneratedRegex(@"^(\d+|p[permit]{3,6}|d[deny]{2,4}|evaluate|dynamic|no\s+(permit|deny|sequence|\d+))(\s|$)", RegexOptions.IgnoreCase)]
    private static partial Regex NearEntry();

    /// <summary>Permit or deny, other than in routing policy or free text.</summary>
    [GeneratedRegex(@"^(?!route-map\s|description\s|(\d+\s+)?remark\s|ip(v6)?\s+(prefix|(ext)?community)-list\s).*(?<!\S)(permit|deny)(\s|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Verdict();

    [GeneratedRegex(@"^no\s+(ip(v[46])?\s+)?access-list\s+((standard|extended)\s+)?(?<name>\S+)", RegexOptions.IgnoreCase)]
    private static partial Regex Removal();

    /// <summary>A pager's prompt, a hit count of NX-OS, or a comment at the end of a line.</summary>
    [GeneratedRegex(@"^<-+ More -+>[\s\x08]*|\s\[match=\d+\]|\s!.*", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();

    private sealed record AccessList(IpFamily Family, List<(string Text, long Line)> Lines);
}
