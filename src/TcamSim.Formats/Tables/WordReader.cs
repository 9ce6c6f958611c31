using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>One ternary word a line.</summary>
internal static class WordReader
{
    public static bool Recognises(Sample sample) => sample.Data.Length > 0 && new Fields(sample.First).Rest is ['0' or '1' or 'x' or 'X' or '*' or '?', ..];

    public static Table Read(InputFile input)
    {
        var table = new TableBuilder(input.Name);
        while (input.Lines.NextData(out ReadOnlySpan<char> line))
        {
            table.Add(TernaryWord.Parse(new Fields(line).Rest), table.NewRule(input.Line));
        }

        return new(table.Finish());
    }
}
