using TcamSim.Catalogue;
using TcamSim.Validation;
using static TcamSim.SearchStatus;

namespace TcamSim.Reliability;

/// <summary>The cases of Tables 2 to 6 of Pontarelli, Ottavi and Salsano, each brought about by flipping a stored bit.</summary>
internal static class DuplicateCases
{
    // The word that is searched for, one a bit away from it, and one far from both.
    private const string Wanted = "00100110", Near = "00100111", Far = "11111000";

    private const string InCam = "parity-duplicate", InRam = "ram-parity-duplicate";

    // Each address holds the wanted word (w), the near one (n) or the far one (-). The last bit of one row of copy a or b is flipped.
    private static readonly (int Table, string Scheme, string Policy, string Words, string? Copy, int Row, int[] Output, SearchStatus Status)[] Cases =
    [
        (2, InCam, "first", "-w", null, 0, [1], Ok),
        (2, InCam, "first", "-w", "b", 1, [1], Corrected),
        (2, InCam, "first", "-w", "a", 1, [1], Corrected),
        (2, InCam, "first", "-n", "a", 1, [], Ok),
        (3, InCam, "first", "w-w", "a", 2, [2], Corrected),
        (3, InCam, "all", "w-w", "a", 0, [2, 0], Corrected),
        (3, InCam, "all", "-w", "b", 1, [1], Corrected),
        (3, InCam, "all", "-w", "a", 1, [1], Corrected),
        (3, InCam, "all", "-n", "b", 1, [], Ok),
        (4, InRam, "first", "-w", null, 0, [1], Ok),
        (4, InRam, "first", "wn", "b", 1, [0], Corrected),
        (4, InRam, "first", "-w", "b", 1, [1], Corrected),
        (4, InRam, "first", "-n", "a", 1, [], Corrected),
        (4, InRam, "first", "-n", null, 0, [], Ok),
        (5, InRam, "all", "w--ww-ww", "b", 4, [0, 3, 4, 6, 7], Corrected),
        (6, InRam, "all", "w--wn-ww", "a", 4, [0, 3, 6, 7], Corrected),
    ];

    public static IEnumerable<ValidationRow> Rows() =>
        from cases in Cases.GroupBy(each => (each.Table, each.Scheme))
        select new ValidationRow(Papers.Pontarelli, $"{cases.Key.Scheme}, Table {cases.Key.Table}", "cases with its output") { Published = cases.Count() }
            .Counted(cases.Count(each => Search(each.Scheme, each.Policy, each.Table < 5 ? "highest" : "lowest", each.Words, each.Copy, each.Row)
                .SequenceEqual(each.Output.DefaultIfEmpty(-1).Select(address => (address, each.Status)))));

    private static IEnumerable<(int, SearchStatus)> Search(string scheme, string policy, string priority, string words, string? copy, int row)
    {
        ITcam tcam = Protection.Create(scheme, "bcam", words.Length, Wanted.Length, $"multi-match={policy}", $"priority={priority}");
        foreach ((int address, char word) in words.Index())
        {
            tcam.Write(address, TernaryWord.Parse(word switch { 'w' => Wanted, 'n' => Near, _ => Far }));
        }

        if (copy is not null)
        {
            tcam.Memories[copy + ".value"].Flip(row, column: 0);
        }

        for (TcamOutputs outputs = tcam.Tick(TcamInputs.Search(SearchKey.Parse(Wanted))); outputs is not { ResultValid: true, Result.IsLast: true };)
        {
            outputs = tcam.Tick(TcamInputs.Idle);
            if (outputs.ResultValid)
            {
                yield return (outputs.Result.Address, outputs.Result.Status);
            }
        }
    }
}
