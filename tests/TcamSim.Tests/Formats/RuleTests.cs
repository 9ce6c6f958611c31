using System.Globalization;
using CsCheck;
using TcamSim.Formats;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Tests;

public class RuleTests : FileTests
{
    private const string Web = "@10.0.0.0/8 0.0.0.0/0 0 : 65535 80 : 82 0x06/0xFF", Any = "@0.0.0.0/0 0.0.0.0/0 0 : 65535 0 : 65535 0/0";

    [Fact]
    public void Prefixes_cover_a_port_range_exactly_once() => Gen.Select(Gen.UShort, Gen.UShort).Check(ends =>
    {
        var range = new PortRange(Math.Min(ends.Item1, ends.Item2), Math.Max(ends.Item1, ends.Item2));
        Assert.Equal(
            Enumerable.Range(range.Low, range.High - range.Low + 1),
            range.Prefixes().SelectMany(prefix => Enumerable.Range(prefix.Value, (ushort)~prefix.Care + 1)));
    }, count: 30);

    [Theory]
    [InlineData(0, 65535, 1)]
    [InlineData(1024, 65535, 6)]
    [InlineData(1, 65534, 30)]
    public void Well_known_ranges_take_their_well_known_prefixes(ushort low, ushort high, int prefixes) =>
        new PortRange(low, high).Prefixes().Should().HaveCount(prefixes);

    [Fact]
    public void Answers_are_rule_numbers_and_never_the_traces_last_column()
    {
        Table table = ReadTable($"{Web}\n{Any}");
        (table.RuleCount, table.Entries).Should().Be((2, 3));
        Answers(table, "167772161 1 5 82 6 77\n10.0.0.1 1.1.1.1 5 83 6 0\n0x0A000001 0 5 80 17 0 0").Should().Equal("0", "1", "1");
    }

    [Fact]
    public void An_empty_cell_does_not_shift_a_header_and_a_whole_number_may_have_a_point()
    {
        FluentActions.Invoking(() => Answers(ReadTable(Any), "1,2,,4,6,0")).Should().Throw<InputException>().WithMessage("*:1: *empty cell*");
        Answers(ReadTable(Web), "10.0.0.1,2,3.0,80.0,6.0,,").Should().Equal("0");
    }

    [Fact]
    public void Flags_and_host_bits_get_one_warning_each()
    {
        ReadTable($"{Any}\n{Web} 0x0000/0x0200\n{Web.Replace("10.0.0.0", "10.0.0.1")} 0x1000/0x1000");
        Warnings.Should().SatisfyRespectively(
            flags => flags.Should().Match("*flags column*: 2, the first on line 2."), hostBits => hostBits.Should().Match("*host bits*: 1, on line 3."));
    }

    [Fact]
    public void Rules_and_keys_of_the_other_family_are_left_out_but_keep_their_numbers()
    {
        Table table = ReadTable($"@::/0 ::/0 0:65535 0:65535 0/0\n{Web}\n{Any}");
        KeySource keys = KeyFile.Open(Save("::1 ::2 1 1 6\n1 1 1 1 6", "keys"), table, Options);

        keys.Read().Select(key => key.Index).Should().Equal(1);
        Warnings.Should().ContainMatch("*IPv4 rules are used: 2. IPv6 rules are left out: 1*").And.ContainMatch("*IPv6 keys left out*: 1*");
        Answers(table, keys).Should().Equal("2");
    }

    [Theory]
    [InlineData("80 : 82", "1024 : 70000", "port range \"1024 : 70000\" ends above 65535.")]
    [InlineData("80 : 82", "82 : 80", "*ends before it starts.")]
    [InlineData("80 : 82", "80", "*not a range*")]
    [InlineData("/8", "/33", "*10.0.0.0/33*")]
    [InlineData("10.0.0.0", "10.0.256.0", "*not an IPv4 or IPv6 address.")]
    [InlineData("10.0.0.0", "10::", "the source is IPv6, but the destination is IPv4.")]
    [InlineData(" 0x06/0xFF", "", "the line ends where the protocol should be.")]
    [InlineData("0x06", "0x106", "*0 to 255.")]
    [InlineData("0xFF", "0xFF " + Any, "a second rule*")]
    public void A_bad_rule_is_refused_by_file_line_and_cause(string good, string bad, string cause) =>
        FluentActions.Invoking(() => ReadTable($"{Web}\n# note\n{Web.Replace(good, bad)}")).Should().Throw<InputException>().WithMessage($"*input:3: {cause}");

    [Fact]
    public void Expansion_past_the_limit_is_refused_before_it_takes_memory()
    {
        var worst = new Rule { SourcePorts = [new(1, 65534)], DestinationPorts = [new(1, 65534)] };
        FluentActions.Invoking(() => new RuleTable(Enumerable.Repeat(worst, 20_000), IpFamily.V4)).Should().Throw<InputException>().WithMessage("*limit*");
    }

    [Fact]
    public void Every_published_rule_set_expands_and_classifies_as_expected()
    {
        foreach (string[] row in Outside.Lines("classbench/expansion.tsv")[1..].Select(line => line.Split('\t')))
        {
            Table table = TableFile.Read(Outside.Data($"classbench/{row[0]}.rules*"));
            new[] { table.RuleCount, table.Entries }.Should().Equal(row[1..3].Select(count => int.Parse(count, CultureInfo.InvariantCulture)), row[0]);
            Assert.Equal(Outside.Lines($"classbench/{row[0]}.expected.gz"), Answers(table, KeyFile.Open(Outside.Data($"classbench/{row[0]}.trace.gz"), table)));
        }
    }

    [Fact]
    public void Every_ternary_design_classifies_a_real_rule_set()
    {
        Table table = TableFile.Read(Outside.Data("classbench/wustl_fw1_1K.rules"));
        KeySource keys = KeyFile.Open(Outside.Data("classbench/wustl_fw1_1K.trace.gz"), table);
        Tcam.Designs.Where(design => design.Holds == WordKind.Ternary).Should().AllSatisfy(design =>
            Assert.Equal(Outside.Lines("classbench/wustl_fw1_1K.expected.gz"), Answers(table, keys, design.Name)));
    }
}
