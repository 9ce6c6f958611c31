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
        for (int entries = 0; input.Lines.Next(out ReadOnlySpan<char> span); Limits.CheckRows(entries))
        {
            string line = span.ToString();
            AccessList? target = open;
            if (Heading().Match(line) is { Success: true } heading)
            {
                open = Named(heading.Groups["name"].Value, line.AsSpan().Starts("ipv6") ? IpFamily.V6 : IpFamily.V4);
                continue;
            }

            if (Numbered().Match(line) is { Success: true } numbered)
            {
                (target, open, line) = (Named(numbered.Groups["name"].Value, IpFamily.V4), null, numbered.Groups["rest"].Value);
            }
            else if (line.AsSpan().Starts("no ") && Fields.Split(line) is [_, _, .., string removed] && line.AsSpan().Has("access-list"))
            {
                lists.Remove(removed);
                continue;
            }
            else if (!Entry().IsMatch(line) && !(open is not null && input.Lines.Raw.Span is [' ' or '\t', ..] && !line.AsSpan().Is("exit")))
            {
                // Other commands end a named list. Entries under one that is not ours (a MAC list, say) belong to no list.
                if (line.AsSpan().Has("access-list") && (line.AsSpan().Has(" permit ") || line.AsSpan().Has(" deny ")))
                {
                    input.Tally("lines that resemble an entry but belong to no IP access list, which are ignored");
                }

                open = null;
                continue;
            }

            target ??= open = lists.Count == 0 && !input.Sample.Lines.Any(Heading().IsMatch) ? Named("", IpFamily.V4) : null;
            target?.Lines.Add((line, input.Line));
            entries++;
        }

        return Parse(lists[input.ChooseList([.. lists.Keys], "access list")], input);

        AccessList Named(string name, IpFamily family) => lists.TryGetValue(name, out AccessList? list) ? list : lists[name] = new(family, []);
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
        @"^(ip(v[46])?\s+access-list(\s+(standard|extended))?|((standard|extended)\s+)?ip(v6)?\s+access\s+list)\s+(?<name>\S+)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Heading();

    [GeneratedRegex(@"^((sequence\s+)?\d+\s+)?(permit|deny|remark)(\s|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Entry();

    private sealed record AccessList(IpFamily Family, List<(string Text, long Line)> Lines);
}
