using System.Buffers;
using System.Text.RegularExpressions;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>The lines of a text file, without allocating, and without what people put around their data.</summary>
internal sealed partial class LineReader(InputFile input, TextReader text)
{
    public const int MostTitles = 8;

    // A no-break space, a byte-order mark left by joining files, and DOS's end mark count as blanks.
    private const string Blanks = " \t\f\u00A0\uFEFF\u001A";

    private static readonly SearchValues<char> Filler = SearchValues.Create(Blanks + ",;|\"");
    private static readonly SearchValues<char> NumberDigits = SearchValues.Create("0123456789abcdefABCDEFxX*?_:./@");
    private static readonly SearchValues<char> WordDigits = SearchValues.Create("01xXzZ*?_-");
    private static readonly SearchValues<char> HexWordDigits = SearchValues.Create("0123456789abcdefABCDEFxXzZ*?_");

    private char[] _buffer = new char[1 << 16];
    private int _next, _end, _titles;
    private bool _afterReturn;

    /// <summary>The number of the line last read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>That line with its blanks and comments. It is good until the next is read.</summary>
    public ReadOnlyMemory<char> Raw { get; private set; }

    /// <summary>Whether a line starts with a word, or is a rule of dashes. A mistyped number or address is neither.</summary>
    public static bool IsTitle(ReadOnlySpan<char> line)
    {
        ReadOnlySpan<char> first = new Fields(line).Next();
        return first is [char start, ..] && !line.StartsWith("/*") && !char.IsAsciiDigit(start) && start != '@'
            && first.ContainsAnyExcept(NumberDigits) && first.Count(':') < 2 && !(start is 'x' or 'X' or '*' or '?' && first.ContainsAny('0', '1'))
            && !IsWord(first) && !(start is 'z' or 'Z' && first.ContainsAnyInRange('0', '9') && !first.ContainsAnyExcept(HexWordDigits));
    }

    /// <summary>Whether a field is a binary word in any notation for don't care, such as <c>--01</c> or <c>zz10</c>.</summary>
    public static bool IsWord(ReadOnlySpan<char> field) => field.ContainsAny('0', '1') && !field.ContainsAnyExcept(WordDigits);

    /// <summary>The next line that has more than a comment and separators, trimmed and without the comment.</summary>
    public bool Next(out ReadOnlySpan<char> line, bool keepsComments = false)
    {
        for (int empty = 0; NextRaw(); empty++)
        {
            line = keepsComments ? Raw.Span : WithoutComment(Raw.Span.Trim(Blanks));
            if (line.ContainsAnyExcept(Filler))
            {
                return true;
            }

            if (empty == Limits.EmptyLines)
            {
                throw new InputException(input.Name, Number, $"it passes the limit of {Limits.EmptyLines} blank or comment lines in a row.");
            }
        }

        line = default;
        return false;
    }

    /// <summary>Like <see cref="Next"/>, but passes over titles and headers above the first line of data, with a warning.</summary>
    /// <remarks>A line that starts with <paramref name="keyword"/> is data, though it starts with a word.</remarks>
    public bool NextData(out ReadOnlySpan<char> line, string? keyword = null)
    {
        while (Next(out line))
        {
            if (_titles >= MostTitles || !IsTitle(line) || (keyword is not null && new Fields(line).Take(keyword)))
            {
                _titles = MostTitles;
                return true;
            }

            _titles++;
            WarnOfTitle(line);
        }

        return false;
    }

    /// <summary>Passes over lines, with a warning for each but a last one that is a header which the reader has understood.</summary>
    public void SkipTitles(int count, bool isHeader = false)
    {
        for (; count > 0 && Next(out ReadOnlySpan<char> line); count--)
        {
            if (count > 1 || !isHeader)
            {
                WarnOfTitle(line);
            }
        }
    }

    /// <summary>Moves <see cref="Raw"/> to the next line, whatever it holds.</summary>
    public bool NextRaw()
    {
        while (true)
        {
            if (_afterReturn && _next < _end)
            {
                _next += _buffer[_next] == '\n' ? 1 : 0;
                _afterReturn = false;
            }

            int length = _buffer.AsSpan(_next.._end).IndexOfAny('\n', '\r');
            if (length < 0 && Refill())
            {
                continue;
            }

            if (_next == _end)
            {
                return false;
            }

            Raw = _buffer.AsMemory(_next, length < 0 ? _end - _next : length);
            Raw = Raw.Span.Contains('\e') ? Colours().Replace(Raw.ToString(), "").AsMemory() : Raw;
            _afterReturn = length >= 0 && _buffer[_next + length] == '\r';
            _next = length < 0 ? _end : _next + length + 1;
            Number++;
            return true;
        }
    }

    private static ReadOnlySpan<char> WithoutComment(ReadOnlySpan<char> line)
    {
        // A router's pager leaves its prompt in front of the next line.
        line = line.StartsWith("--More--") ? line["--More--".Length..].TrimStart(" \b") : line;

        // A spreadsheet's row with an empty first cell also starts with a semicolon, but goes straight on with data.
        bool isRow = line is [';', not (' ' or '\t'), ..] && (line.TrimStart(';').Contains(';') || AddressText.Resembles(line.TrimStart(';')));
        if (line is ['#' or '!' or '%', ..] or ['/', '/', ..] || (line is ['-', '-', ..] && !IsWord(new Fields(line).Next()))
            || (line is [';', ..] && !isRow && line is not [';', >= '0' and <= '9', ..]))
        {
            return default;
        }

        int hash = line.IndexOf('#'), slashes = line.IndexOf("//");
        line = hash > 0 && line[hash - 1] is ' ' or '\t' && line[..hash].Count('"') % 2 == 0 ? line[..hash] : line;
        line = slashes > 0 && slashes < line.Length && line[slashes - 1] != ':' ? line[..slashes] : line;
        return line.TrimEnd(Blanks);
    }

    /// <summary>The colour codes in text that was saved from a terminal.</summary>
    [GeneratedRegex(@"\e\[[0-9;]*[mK]")]
    private static partial Regex Colours();

    private void WarnOfTitle(ReadOnlySpan<char> line) => input.Warn($"{Wording.Quote(line)} is taken as a title or a header.", Number);

    private bool Refill()
    {
        int held = _end - _next;
        if (held > Limits.LineCharacters)
        {
            throw new InputException(input.Name, Number + 1, $"this line passes the limit of {Limits.LineCharacters} characters.");
        }

        char[] from = _buffer;
        _buffer = held == from.Length ? new char[Math.Min(2 * held, Limits.LineCharacters + 1)] : from;
        from.AsSpan(_next, held).CopyTo(_buffer);
        (_next, _end) = (0, held + text.Read(_buffer.AsSpan(held)));
        return _end > held;
    }
}
