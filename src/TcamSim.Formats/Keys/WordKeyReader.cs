using TcamSim.Matching;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>One binary key a line, with x where a bit is left out of the search.</summary>
internal sealed class WordKeyReader(InputFile input) : FileKeyReader(input)
{
    public static bool Fits(InputFile input, Table table) =>
        TernaryText.Measure(new Fields(input.Sample.First).Rest, out int width) is null && width == table.Width;

    protected override bool ReadOne(KeyChunk chunk)
    {
        if (!Input.Lines.NextData(out ReadOnlySpan<char> line))
        {
            return false;
        }

        line = new Fields(line).Rest;
        string? fault = TernaryText.Measure(line, out int width);
        if (fault is not null || width != chunk.Width)
        {
            throw new FormatException(fault ?? $"the key {Wording.Quote(line)} has {width} bits, but the table is {chunk.Width} wide.");
        }

        if (line.ContainsAny("xX*?"))
        {
            chunk.Add(SearchKey.Parse(line), Index, Input.Line);
        }
        else
        {
            TernaryText.Read(line, chunk.Add(Index, Input.Line), stackalloc ulong[Limbs.For(width)]);
        }

        return true;
    }
}
