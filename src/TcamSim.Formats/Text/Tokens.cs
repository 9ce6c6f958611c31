using System.Globalization;

namespace TcamSim.Formats;

/// <summary>Words and numbers in a user's text.</summary>
internal static class Tokens
{
    public static bool Is(this ReadOnlySpan<char> text, string word) => text.Equals(word, StringComparison.OrdinalIgnoreCase);

    public static bool Starts(this ReadOnlySpan<char> text, string word) => text.StartsWith(word, StringComparison.OrdinalIgnoreCase);

    public static bool Has(this ReadOnlySpan<char> text, string word) => text.Contains(word, StringComparison.OrdinalIgnoreCase);

    public static bool IsDecimal(this ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');

    /// <summary>Decimal, with or without the <c>.0</c> that a data frame adds, or hexadecimal after <c>0x</c>.</summary>
    public static bool TryNumber(ReadOnlySpan<char> text, out ulong number) => text is ['0', 'x' or 'X', ..]
        ? ulong.TryParse(text[2..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out number)
        : ulong.TryParse(text is [.., '.', '0'] ? text[..^2] : text, NumberStyles.None, CultureInfo.InvariantCulture, out number);

    public static long Number(ReadOnlySpan<char> text, long most, string what) => TryNumber(text, out ulong number) && number <= (ulong)most
        ? (long)number
        : throw new FormatException($"{what} {Wording.Quote(text)} is not a number from 0 to {most}.");
}
