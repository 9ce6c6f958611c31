using System.Text;

namespace TcamSim.Formats;

/// <summary>Rows of CSV as RFC 4180 has them, a line each, and headers as people write them.</summary>
internal static class CsvRow
{
    /// <summary>The separator that a header uses, or null if it has none.</summary>
    public static char? SeparatorOf(string header) => ",;\t|".Where(header.Contains).Select(separator => (char?)separator).MaxBy(separator => header.Count(separator!.Value));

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

    /// <summary>A column's name without letter case, blanks or punctuation.</summary>
    public static string Folded(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The folded names in a line that may be a header.</summary>
    public static List<string> Names(string header) =>
        [.. (SeparatorOf(header) is { } separator ? header.Split(separator) : Fields.Split(header)).Select(Folded)];

    /// <summary>The column with the first of these names that any has, or −1.</summary>
    public static int Find(List<string> columns, params string[] names) => names.Select(name => columns.IndexOf(name)).FirstOrDefault(column => column >= 0, -1);
}
