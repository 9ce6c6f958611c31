using System.Text.RegularExpressions;
using TcamSim.Runs;

namespace TcamSim.Formats.Listings;

/// <summary>The lines of a listing as a terminal saved them: wrapped, and among prompts, a pager's marks and other output.</summary>
internal sealed partial class ListingText(InputFile input, RouteCollector routes, string title)
{
    /// <summary>Only lists of communities and AS numbers are longer. Cutting them bounds the time that a pattern can take.</summary>
    private const int LongestLine = 600;

    private const RegexOptions Spaced = ListedTables.Spaced;
    private const int Tab = 8, NarrowestTerminal = 60;
    private const string Blanks = " \t\f\u00A0\uFEFF\u001A";

    private ReadOnlyMemory<char> _whole;
    private long _lineCutInAnswer = -1;
    private int _widest, _widthOfCut;
    private bool _isOtherCommand;

    public ListedTables Tables { get; } = new(routes);

    /// <summary>Whether <c>#</c> is one of the listing's marks.</summary>
    public bool HasHashes { get; init; }

    /// <summary>The column in which the line last read starts.</summary>
    public int Indent { get; private set; }

    public bool IsPrompt => Prompt().IsMatch(_whole.Span);

    public static bool HoldsPrefix(ReadOnlySpan<char> line) => AnyPrefix().IsMatch(line);

    /// <summary>The command after a prompt, or null.</summary>
    public static string? CommandOf(ReadOnlySpan<char> line) =>
        Prompt().IsMatch(line) ? Prompt().Match(line.ToString()).Groups["command"].Value : null;

    /// <summary>The machine that a prompt names, without the user, or null.</summary>
    public static string? HostOf(ReadOnlySpan<char> line) =>
        Prompt().Match(line.ToString()).Groups["host"] is { Success: true } host ? host.Value.Split('@')[^1] : null;

    /// <summary>The next line that may belong to the listing, trimmed and without its comment.</summary>
    public bool Next(out ReadOnlySpan<char> line)
    {
        while (input.Lines.Next(out _, keepsComments: true))
        {
            Place(input.Lines.Raw);
            _widest = Math.Max(_widest, input.Lines.Raw.Length);

            // EOS puts % in front of a route that its kernel lacks.
            bool isMarked = (HasHashes && Marked().IsMatch(_whole.Span)) || (_whole.Span is ['%', ..] && _whole.Span.Has(" via "));
            line = isMarked ? _whole.Span : LineReader.WithoutComment(_whole.Span);
            if (!line.IsEmpty && !_isOtherCommand)
            {
                return true;
            }

            if (!TakePrompt() && !line.IsEmpty)
            {
                input.Tally("lines that other commands printed, which are left out");
            }
        }

        line = default;
        return false;
    }

    /// <summary>If the line last read is a prompt, follows its command.</summary>
    public bool TakePrompt()
    {
        if (!IsPrompt)
        {
            return false;
        }

        Match prompt = Prompt().Match(_whole.ToString());
        string command = prompt.Groups["command"].Value;
        bool listsRoutes = RouteCommand().IsMatch(command);
        string? host = prompt.Groups["host"] is { Success: true } name ? name.Value : null;
        if (host is not null)
        {
            _isOtherCommand = !listsRoutes && OtherCommand().IsMatch(command);
        }
        else if (listsRoutes && OtherCommand().IsMatch(command))
        {
            // Without a host's name the line may be a comment, so it counts only as the command that lists routes.
            _isOtherCommand = false;
        }
        else
        {
            return false;
        }

        if (listsRoutes)
        {
            Tables.NoteCommand(host, command);
        }

        return true;
    }

    /// <summary>Passes over a legend, a total or a banner, but refuses what may be a route or may start another table.</summary>
    public void PassOver(ReadOnlySpan<char> line, bool isAmongRoutes)
    {
        if (input.Line == _lineCutInAnswer + 1 && Indent == 0 && RestOfWord().IsMatch(line))
        {
            // At another width, it may be chance that the widest line so far comes just before a footer.
            if (_widthOfCut is 79 or 80 or 132)
            {
                throw new FormatException(
                    $"{Wording.Quote(line)} seems to be the end of the line above, which a terminal has wrapped. Join the two.");
            }

            input.Tally("lines that are left out, but may be the end of a next hop that a terminal has wrapped");
        }

        bool mayBeRoute = AnyAddress().IsMatch(line);
        if ((mayBeRoute && isAmongRoutes) || Tables.MayStartAnother(line))
        {
            throw Refusal(line, input.Line);
        }

        if (mayBeRoute)
        {
            input.Tally("lines with an address above the listing, which are left out");
        }
    }

    public InputException Refusal(ReadOnlySpan<char> line, long number) =>
        new(input.Name, number, $"the file looks like {title}, but {Wording.Quote(line)} is cut off or is no line of that.");

    /// <summary>Notes a path's next hop or interface, which may go on in the next line if it reaches the edge of a terminal.</summary>
    public void NoteAnswer(string? answer)
    {
        ReadOnlySpan<char> line = input.Lines.Raw.Span;
        if (line.Length == _widest && _widest >= NarrowestTerminal && answer is not null && line.EndsWith(answer))
        {
            _lineCutInAnswer = input.Line;
            _widthOfCut = _widest;
        }
    }

    /// <summary>A prompt of a router or a shell, and what was typed after it.</summary>
    [GeneratedRegex(
        """
        ^( ([<\[*]{0,2} (?<host>\w[\w.@/:-]+? (\ \((?!config)[\w-]+\))?) (\([\w-]+\) | [:\ ][~/]\S{0,80} | >[\w>-]+)? \]? \ ?)? [\#>$%]
            | \[(?<host>\w[\w.-]+)\] )
        \s* (?<command>[/a-z][a-z/-]+ (\s.*)?)? $
        """,
        Spaced)]
    private static partial Regex Prompt();

    [GeneratedRegex(
        """
        ^(?!.*(\ssumm | \b(sh|dis)\w*\s+(run|conf|cur)))
        .*\b(ro|rou|rout|routes?|routing?|cef|fib|forw\w*|bgp|netstat|ip(v6)?\s+(r|b|bg|ce))\b(?!-map)
        """,
        Spaced)]
    private static partial Regex RouteCommand();

    /// <summary>The commands that print something.</summary>
    [GeneratedRegex(
        @"^(do\s+|run\s+|sudo\s+)? (sh|sho|show|dis\w*|get|ping|trace\w*|dir|ifconfig|ipconfig|ip|arp|netstat|route)\b", Spaced)]
    private static partial Regex OtherCommand();

    [GeneratedRegex(@"^(?!(?-i:[A-Z][a-z])|total\s)[\w.:/]", Spaced)]
    private static partial Regex RestOfWord();

    [GeneratedRegex(@"\.\d{1,3}\.\d{1,3}(/\d|\s+255\.) | :[0-9a-f]{0,4}:[0-9a-f]{0,4}(%\w+)?/\d", Spaced)]
    private static partial Regex AnyPrefix();

    /// <summary>An address, the start of one at the end of a line, or what else only a route has.</summary>
    [GeneratedRegex(
        @"\d\.\d+\.\d+\.\d | \d\.\d+/\d | :: | ([0-9a-f]{1,4}:){7} | (^|\s)\d{1,3}\.[\d.]*$ | ^(?-i:default)\b | \[\d+/\d+\]", Spaced)]
    private static partial Regex AnyAddress();

    /// <summary>Junos's mark for a route that only forwards, in each of its styles, and MikroTik's header.</summary>
    [GeneratedRegex(@"\#\[ | ^\#\s+([?VNI]\s+)?(\S+/\d+\s+)?[a-z]\s+\d+\s | ^\#[\w-]+\s+Preference: | ^\#\s+DST-ADDRESS", Spaced)]
    private static partial Regex Marked();

    /// <summary>A pager's prompt, and the codes with which it rubs itself out.</summary>
    [GeneratedRegex(
        @"^\s* <?-+\s?\(?more(\s\d+%)?\)?\s?-+>? (,\ next\ page.*Control-C)? (?<erased>[\s\x08]*\x08 | (\s*\e\[\d+D)+)?", Spaced)]
    private static partial Regex Pager();

    private void Place(ReadOnlyMemory<char> raw)
    {
        if (raw.Span.TrimStart(Blanks) is ['-' or '<', ..] && Pager().Match(raw.ToString()) is { Success: true } pager)
        {
            // Unless the codes were saved too, the blanks that rubbed it out cannot be told from the line's own.
            raw = pager.Groups["erased"].Success ? raw[pager.Length..] : raw[pager.Length..].TrimStart(Blanks);
        }

        ReadOnlyMemory<char> text = raw.TrimStart(Blanks);
        ReadOnlySpan<char> margin = raw.Span[..^text.Length];
        Indent = Math.Min(LongestLine, margin.Length + (margin.Count('\t') * (Tab - 1)));

        // A spreadsheet quotes a line that has commas.
        text = text.TrimEnd(Blanks);
        text = text.Span is ['"', .., '"'] ? text[1..^1].Trim(Blanks) : text;
        _whole = text[..Math.Min(text.Length, LongestLine)];
    }
}
