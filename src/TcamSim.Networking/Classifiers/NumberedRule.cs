using TcamSim.Runs;

namespace TcamSim.Networking;

/// <summary>A rule as a classifier holds it.</summary>
/// <param name="Number">What results call it.</param>
/// <param name="Rule">Its five fields; null if it is only words.</param>
/// <param name="Words">Its entries in a TCAM.</param>
internal sealed record NumberedRule(int Number, Rule? Rule, TernaryWord[] Words)
{
    /// <summary>A table's rules, first match first.</summary>
    public static List<NumberedRule> Of(Table table)
    {
        List<NumberedRule> rules = [];
        for (int start = 0, end = 1; start < table.Depth; start = end++)
        {
            while (end < table.Depth && table.RuleAt(end) == table.RuleAt(start))
            {
                end++;
            }

            if (table[start] is not null)
            {
                TernaryWord[] words = [.. Enumerable.Range(start, end - start).Select(address => table[address]!)];
                rules.Add(new(table.RuleAt(start), (table as RuleTable)?.Rules[rules.Count], words));
            }
        }

        return rules;
    }
}
