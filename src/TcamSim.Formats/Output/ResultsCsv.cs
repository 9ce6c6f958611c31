using System.Globalization;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>Writes results as CSV, with the header <c>index,accepted,completed,hit,address,answer</c>.</summary>
public sealed class ResultsCsv
{
    private readonly TextWriter _writer;

    /// <summary>Writes the header.</summary>
    public ResultsCsv(TextWriter writer)
    {
        _writer = writer ?? throw new ArgumentNullException(nameof(writer));
        writer.Write("index,accepted,completed,hit,address,answer\n");
    }

    /// <summary>Writes a row. It fits <see cref="RunOptions.OnResult"/>.</summary>
    public void Write(ResultRow row)
    {
        Span<char> text = stackalloc char[80];
        _ = row.Result.Hit
            ? text.TryWrite(CultureInfo.InvariantCulture, $"{row.Index},{row.Accepted},{row.Completed},1,{row.Result.Address},", out int length)
            : text.TryWrite(CultureInfo.InvariantCulture, $"{row.Index},{row.Accepted},{row.Completed},{(row.Answer is null ? 0 : 1)},,", out length);
        _writer.Write(text[..length]);
        _writer.Write(CsvText.Escape(row.Answer ?? ""));
        _writer.Write('\n');
    }
}
