namespace TcamSim.Formats;

/// <summary>A user's text as a CSV field.</summary>
internal static class CsvText
{
    /// <summary>Quotes the text where RFC 4180 asks for it. What a spreadsheet would run as a formula gets a leading apostrophe.</summary>
    public static string Escape(string text)
    {
        text = text is ['=' or '+' or '-' or '@' or '\t' or '\r', _, ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(",;\"\r\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
