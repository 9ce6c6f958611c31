using CsCheck;
using TcamSim.Runs;

namespace TcamSim.Tests;

public class TableReportTests : FileTests
{
    private const string Rules = """
        @10.0.0.0/8 0.0.0.0/0 1024 : 65535 80 : 82 0x06/0xFF
        @10.1.0.0/16 0.0.0.0/0 2000 : 2000 81 : 82 0x06/0xFF
        @10.1.0.0/16 0.0.0.0/0 2000 : 2000 82 : 84 0x06/0xFF
        """;

    [Fact]
    public void Covered_words_are_those_that_a_comparison_of_all_pairs_finds() => Gen.String[Gen.Char["01xx"], 6, 6].Array[1, 40].Check(words =>
        TableReport.Of(Table.FromWords(words.Select(Word)), Cancel).Covered.Select(rule => (rule.Rule, rule.ByRule)).Should().Equal(
            words.Select((word, rule) => (rule, Array.FindIndex(words, earlier => earlier.Zip(word).All(digits => digits.First == 'x' || digits.First == digits.Second))))
                .Where(found => found.Item2 < found.rule)));

    [Fact]
    public void The_tool_says_what_costs_most_what_is_dead_and_how_lengths_are_spread()
    {
        var report = Json("table", Save(Rules), "--out", PathOf("out.mif"));

        ((int)report["entries"], (string)report["format"]).Should().Be((16, "classbench"));
        report["expanded"][0].ToJsonString().Should().Be("""{"rule":0,"line":1,"entries":12,"reason":"6 for source ports 1024-65535 x 2 for destination ports 80-82"}""");
        report["covered"].ToJsonString().Should().Be("""[{"rule":1,"line":2,"entries":2,"byRule":0,"byLine":1}]""");
        report["prefixLengths"][0]["counts"].ToJsonString().Should().Be("""{"8":1,"16":2}""");
        File.ReadAllLines(PathOf("out.mif")).Should().HaveCount(16).And.OnlyContain(line => line.StartsWith("00001010") && line.Contains('X'));
        Tcamsim("table", Save(Rules)).Out.Should().Contain("3 rules take 16 entries of 104 bits").And.Contain("rule 0, line 1");
    }
}
