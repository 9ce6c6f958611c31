using TcamSim.Networking;

namespace TcamSim.Formats;

/// <summary>The text of <c>bgpdump -m</c>: <c>type|time|B, A or W|peer|AS|prefix|[path id|]AS path|origin|next hop|...</c>.</summary>
internal static class BgpdumpReader
{
    public static bool Recognises(Sample sample) =>
        sample.Lines.Take(LineReader.MostTitles).Any(line => line.Contains('|') && (line.AsSpan().Starts("TABLE_DUMP") || line.AsSpan().Starts("BGP4MP")));

    public static void Read(InputFile input, BgpEvents events)
    {
        Span<Range> fields = stackalloc Range[12];
        input.Lines.SkipTitles(Math.Max(0, Array.FindIndex(input.Sample.Titles, line => line.Contains('|'))));
        while (input.Lines.Next(out ReadOnlySpan<char> line))
        {
            int count = line.Split(fields, '|', StringSplitOptions.TrimEntries);
            ReadOnlySpan<char> verb = count > 2 ? line[fields[2]] : "";
            if (verb.Is("STATE"))
            {
                continue;
            }

            BgpEventKind kind = verb.Is("B") ? BgpEventKind.TableEntry : verb.Is("A") ? BgpEventKind.Announcement : verb.Is("W") ? BgpEventKind.Withdrawal
                : throw new FormatException($"{Wording.Quote(line)} has no B, A, W or STATE in its third field.");
            int nextHop = line[fields[0]].Has("_AP") ? 9 : 8;

            // One more field than the next hop, so that a line cut off within it is noticed.
            if (count < (kind == BgpEventKind.Withdrawal ? 6 : nextHop + 2) || !line[fields[5]].Contains('/'))
            {
                throw new FormatException("the line is cut off.");
            }

            (IpFamily family, UInt128 address) = AddressText.Parse(line[fields[3]]);
            var peer = new BgpPeer(family, address, Tokens.Number(line[fields[4]], uint.MaxValue, "the peer's AS"));

            // bgpdump prints the broadcast address for a route without a next hop.
            bool hasNextHop = kind != BgpEventKind.Withdrawal && line[fields[nextHop]] is not "255.255.255.255";
            events.Add(kind, peer, AddressText.ParsePrefix(line[fields[5]], input), hasNextHop ? line[fields[nextHop]] : default);
        }
    }
}
