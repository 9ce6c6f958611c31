using System.Text;

namespace TcamSim.Formats;

/// <summary>Rows of CSV as RFC 4180 has them, a line each, and headers as people write them.</summary>
internal static class CsvRow
{
    /// <summary>The separator that a header uses, or null if it has none.</summary>
    public static char? SeparatorOf(string header) =>
        ",;\t|".Where(header.Contains).Select(separator => (char?)separator).MaxBy(separator => header.Count(separator!.Value));

    public static List<string> Split(ReadOnlySpan<char> line, char separator)
    {
        List<string> cells = [];
        var cell = new StringBuilder();
        bool quoted = false;
        for (int i = 0; i <= line.Length; i++)
        {
            if (i == line.Length || (line[i] == separator && !quoted))
            {
                cells.Add(cell.ToString().Trim().Trim('\uFEFF', '\u001A'));
                cell.Clear();
            }
            else if (line[i] != '"' || (quoted && line[(i + 1)..] is ['"', ..] && ++i > 0))
            {
                cell.Append(line[i]);
            }
            else
            {
                quoted = !quoted;
            }
        }

        return quoted ? throw new FormatException("a quote is not closed on this line.") : cells;
    }

    /// <summary>
    /// A row without the comment at its end. That starts with <c>#</c> or <c>//</c> after a blank, outside quotes, unless the row needs the
    /// cells after it. <c>port #1</c> has none.
    /// </summary>
    public static ReadOnlySpan<char> WithoutComment(ReadOnlySpan<char> line, char separator, int columns)
    {
        int cells = 1, firstMark = line.Length;
        bool quoted = false;
        for (int i = 0; i < line.Length; i++)
        {
            quoted ^= line[i] == '"';
            cells += !quoted && line[i] == separator ? 1 : 0;
            if (!quoted
                && line[i..] is [' ' or '\t', '/', '/', ..] or [' ' or '\t', '#']
                    or [' ' or '\t', '#', not ((>= '0' and <= '9') or ',' or ';'), ..])
            {
                firstMark = Math.Min(firstMark, i + 1);
                if (cells >= columns)
                {
                    return line[..(i + 1)];
                }
            }
        }

        return cells < columns ? line[..firstMark] : line;
    }

    /// <summary>A column's name without letter case, blanks or punctuation.</summary>
    public static string Folded(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The folded names in a line that may be a header.</summary>
    public static List<string> Names(string header) =>
        [.. (SeparatorOf(header) is { } separator ? header.Split(separator) : Fields.Split(header)).Select(Folded)];

    /// <summary>The column with the first of these names that any has, or −1.</summary>
    public static int Find(
        List<string> columns,
        params string[] names) => names.Select(name => columns.IndexOf(name)).FirstOrDefault(column => column >= 0, -1);
}
