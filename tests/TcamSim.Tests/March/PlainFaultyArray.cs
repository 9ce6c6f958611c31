using TcamSim.Costs;
using TcamSim.Matching;
using TcamSim.Reliability;

namespace TcamSim.Tests;

/// <summary>An array that compares a cell at a time, with the faults' responses written out as tables.</summary>
internal sealed class PlainFaultyArray(int depth, int width, params CellFault[] faults)
    : TcamDevice("plain", depth, width, new() { MultiMatch = MultiMatch.All }, new(1, 1, DuringUpdate.Stall))
{
    private const string Sound = "M-M -MM MMM";

    /// <summary>M for a match: a stored 0, 1 and x, each against the key digits 0, 1 and x. The first ten are the T_H paper's Table 1.</summary>
    public static Dictionary<string, string> Responses { get; } = new()
    {
        ["smf"] = "MMM MMM MMM",
        ["smmf"] = "--M --M MMM",
        ["pm1f"] = "--M MMM MMM",
        ["pm0f"] = "MMM --M MMM",
        ["cm1f"] = "-MM -MM MMM",
        ["cm0f"] = "M-M M-M MMM",
        ["emm1f"] = "M-M --M MMM",
        ["emm0f"] = "--M -MM MMM",
        ["im1f"] = "M-M MMM MMM",
        ["im0f"] = "MMM -MM MMM",
        ["mask-stuck-on"] = "M-M -MM -MM",
        ["bl1-stuck-on"] = "--M -MM -MM",
        ["bl2-stuck-on"] = "M-M --M M-M",
        ["sl1-stuck-on"] = "--- -MM MMM",
        ["sl2-stuck-on"] = "M-M --- MMM",
        ["bl1-stuck-open"] = "M-M MMM MMM",
        ["bl2-stuck-open"] = "MMM -MM MMM",
        ["sl1-stuck-open"] = "MMM -MM MMM",
        ["sl2-stuck-open"] = "M-M MMM MMM",
    };

    public override Resources Resources => new();

    public override bool HasSearchMasks => true;

    protected override void Store(int address, TernaryWord previous, TernaryWord word)
    {
    }

    protected override void Match(SearchKey key, MatchLines lines)
    {
        for (int row = 0; row < Depth; row++)
        {
            TernaryWord word = Read(row);
            bool matches = word is not null;
            for (int i = 0; matches && i < Width; i++)
            {
                CellFault fault = Array.Find(faults, fault => (fault.Row, fault.Column) == (row, Width - 1 - i));
                matches = (fault is null ? Sound : Responses[fault.Kind.Name])[(4 * (int)word[i]) + (int)key[i]] == 'M';
            }

            lines[row] = matches;
        }
    }
}
