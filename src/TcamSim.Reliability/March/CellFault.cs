using System.Globalization;

namespace TcamSim.Reliability;

/// <summary>A permanent fault of one cell.</summary>
/// <param name="Kind">What the cell does wrong.</param>
/// <param name="Row">Its address.</param>
/// <param name="Column">Its column, from 0 at the right, as in a device's <see cref="ITcam.Memories"/>.</param>
public sealed record CellFault(CellFaultKind Kind, int Row, int Column)
{
    /// <summary>Reads text such as <c>im1f@5,3</c>: a kind, a row and a column.</summary>
    /// <exception cref="DesignException">The text has another form, or there is no such kind.</exception>
    public static CellFault Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return text.Split('@', StringSplitOptions.TrimEntries) is [string kind, string place]
            && place.Split(',', StringSplitOptions.TrimEntries) is [string first, string second]
            && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int row)
            && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out int column)
            ? new(CellFaultKind.Named(kind), row, column)
            : throw new DesignException($"The fault {Wording.Quote(text)} is not of the form KIND@ROW,COLUMN, as in im1f@5,3.");
    }

    /// <summary>The text that <see cref="Parse"/> reads.</summary>
    public override string ToString() => FormattableString.Invariant($"{Kind}@{Row},{Column}");
}
