using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>One ternary word a line, which is also the <c>.mif</c> of Xilinx's CAM core.</summary>
internal static class WordReader
{
    public static bool Recognises(Sample sample) => sample.Data.Length > 0 && new Fields(sample.First).Rest is ['0' or '1' or 'x' or 'X' or '*' or '?', ..];

    public static Table Read(InputFile input)
    {
        var table = new TableBuilder(input.Name);
        while (input.Lines.NextData(out ReadOnlySpan<char> line))
        {
            // A spreadsheet may give each digit a cell.
            line = new Fields(line).Rest;
            bool hasCells = line.ContainsAny(',', ';') && Fields.Split(line).All(cell => cell.Length == 1);
            table.Add(TernaryWord.Parse(hasCells ? string.Concat(Fields.Split(line)) : line), table.NewRule(input.Line));
        }

        return new(table.Finish());
    }
}
