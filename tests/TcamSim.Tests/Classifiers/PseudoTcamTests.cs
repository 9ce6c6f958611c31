using TcamSim.Networking;

namespace TcamSim.Tests;

public class PseudoTcamTests
{
    private const byte Tcp = 6, Udp = 17;

    [Fact]
    public void The_rules_of_figure_1_go_to_the_addresses_of_figure_2()
    {
        string[] rules = ["0001x11xxx10", "001xx100xx1x", "10xxx010xx01", "11001001011x"];
        Pattern[] patterns = [.. rules.Select(rule => new Pattern(Convert.ToUInt32(rule.Replace('x', '0'), 2), Convert.ToUInt32(rule.Replace('0', '1').Replace('x', '0'), 2)))];
        SelectedBits bits = BitChooser.ByBalance(patterns, keyBits: 12, count: 2);

        bits.Mask.Should().Be((UInt128)0b1000_0010_0000);
        patterns.Select(pattern => (bits.AddressOf(pattern.Value), bits.WildcardsIn(pattern))).Should().Equal((0b01, 0), (0b00, 0), (0b11, 0), (0b10, 0));
    }

    [Theory]
    [InlineData(0b1001, 0, 0b10011)]
    [InlineData(0b0100, 2, 0b01100)]
    [InlineData(0b0000, 4, 0b00000)]
    public void A_codeword_is_stored_with_a_marker_as_in_the_papers_example(int first, int freeBits, int stored) =>
        EntryFormat.Marked(new(first, freeBits), codeBits: 4).Should().Be(stored);

    [Fact]
    public void A_nested_range_is_one_codeword_within_its_parents_and_an_innermost_one_a_whole_code()
    {
        (Interval high, Interval inner, Interval web) = (new(1024, 65535), new(5000, 5999), new(80, 80));
        var code = FieldCode.Of(new(0, 65535), [high, inner, web]);

        code.Bits.Should().Be(2);
        (code[inner].Single().FreeBits, code[web].Single().FreeBits, code[high].Single().FreeBits).Should().Be((0, 0, 1));
        code[high][0].Contains(code[inner][0].First).Should().BeTrue();
    }

    [Theory]
    [InlineData(3, 7)]
    [InlineData(80, 7)]
    [InlineData(40, 0)]
    public void Ranges_that_cross_or_nest_deeply_still_give_exact_answers(int ranges, int shift)
    {
        Rule[] rules = [.. Enumerable.Range(0, ranges).Select(i => new Rule { DestinationPorts = [new((ushort)(1 + (shift * i)), (ushort)(20 + (7 * i)))] })];
        PseudoTcam classifier = Create(rules);

        Enumerable.Range(0, 600).Select(port => Classify(classifier, port: port)).Should().Equal(Enumerable.Range(0, 600).Select(port =>
            Array.FindIndex(rules, rule => rule.DestinationPorts[0].Low <= port && port <= rule.DestinationPorts[0].High)));
    }

    [Fact]
    public void A_chain_of_priorities_past_15_widens_the_code()
    {
        PseudoTcam classifier = Create([.. Enumerable.Range(0, 20).Select(i => new Rule { Source = new(0, IpFamily.V4.Netmask(32 - i)) })]);

        (classifier.Activity["highestPriorityCode"], classifier.Mapping.Format.PriorityBits).Should().Be((20, 5));
        Enumerable.Range(0, 20).Select(i => Classify(classifier, source: (1u << i) - 1)).Should().Equal(Enumerable.Range(0, 20));
    }

    [Fact]
    public void A_rule_and_its_twin_for_any_protocol_share_an_entry_with_room_for_one_rule_between()
    {
        var any = new Rule { Source = new(1, uint.MaxValue), DestinationPorts = [new(80, 80)] };
        PseudoTcam classifier = Create(any with { Protocol = Tcp, ProtocolCare = 0xFF }, new() { Destination = new(9, uint.MaxValue), DestinationPorts = [new(80, 80)] }, any);

        (classifier.Activity["mergedPairs"], classifier.Mapping.Units.Sum(unit => unit.Buckets.Held)).Should().Be((1, 2));
        (Classify(classifier, 1, 9, 80, Tcp), Classify(classifier, 1, 9, 80, Udp), Classify(classifier, 1, 8, 80, Udp)).Should().Be((0, 1, 2));
        classifier.Apply(RuleUpdate.Delete(0));
        Classify(classifier, 1, 8, 80, Tcp).Should().Be(2);
    }

    [Fact]
    public void Short_rules_go_to_the_special_unit_and_need_no_match_unit()
    {
        PseudoTcam classifier = Create(new() { Source = new(0x0A000000, 0xFF000000) }, new() { Protocol = Udp, ProtocolCare = 0xFF }, new());

        (classifier.Activity["specialEntries"], classifier.Activity["matchUnits"]).Should().Be((2, 0));
        (Classify(classifier, 0x0A000001, protocol: Udp), Classify(classifier, protocol: Udp), Classify(classifier)).Should().Be((0, 1, 2));
    }

    [Fact]
    public void The_answer_comes_from_the_words_of_the_match_units()
    {
        PseudoTcam classifier = Create(new() { DestinationPorts = [new(80, 80)] }, new());
        MatchUnit unit = classifier.Mapping.Units.Single();

        Classify(classifier, port: 80).Should().Be(0);
        Enumerable.Range(0, Buckets.Count).ToList().ForEach(bucket => unit.Words[bucket].Clear());
        Classify(classifier, port: 80).Should().Be(1);
    }

    [Fact]
    public void Two_lookups_a_cycle_come_out_seven_cycles_later()
    {
        PseudoTcam classifier = Create(new Rule());
        SearchKey key = new FiveTuple(IpFamily.V4, 0, 0, 0, 0, 0).ToKey();

        classifier.Tick(new() { Keys = [key, key, key] }).SearchesReady.Should().Be(2);
        Enumerable.Range(1, 8).Select(_ => classifier.Tick(default).Results.Length).Should().Equal(0, 0, 0, 0, 0, 0, 2, 0);
    }

    [Fact]
    public void Bytes_a_rule_count_the_whole_blocks_of_units_and_coding_tables()
    {
        var classifier = (PseudoTcam)Classifiers.Create("pseudo-tcam", new RuleTable([new() { DestinationPorts = [new(80, 80)] }, new()], IpFamily.V4), "word-bits=108", "match-units=2");

        // Three 36K blocks a unit, as in the paper, and an 18K block for the one field that has a code.
        (classifier.Resources.Brams, classifier.Activity["bytesPerRule"]).Should().Be((6.5, 6.5 * 4608 / 2));
    }

    [Fact]
    public void An_insertion_costs_one_word_where_it_fits_and_a_remapped_unit_where_its_bucket_is_full()
    {
        Rule[] rules = [.. Enumerable.Range(1, 3).Select(port => new Rule { DestinationPorts = [new((ushort)port, (ushort)port)] })];
        PseudoTcam classifier = Create(rules);

        classifier.Apply(RuleUpdate.Insert(3, rules[0], before: 0)).Should().Be(1);
        classifier.Apply(RuleUpdate.Insert(4, rules[0], before: 3)).Should().Be(2 * Buckets.Count);
        (classifier.Activity["remappedUnits"], classifier.Activity["rebuilds"], Classify(classifier, port: 1)).Should().Be((2, 0, 4));
    }

    [Fact]
    public void A_value_for_which_no_code_is_spare_codes_all_rules_again()
    {
        PseudoTcam classifier = Create(new Rule { DestinationPorts = [new(1, 1)] });
        classifier.Apply(RuleUpdate.Insert(1, new Rule { DestinationPorts = [new(2, 2)] }));

        (classifier.Activity["rebuilds"], classifier.Activity["destinationPortCodeBits"], Classify(classifier, port: 2)).Should().Be((1, 2, 1));
    }

    private static PseudoTcam Create(params Rule[] rules) => (PseudoTcam)Classifiers.Create("pseudo-tcam", new RuleTable(rules, IpFamily.V4));

    private static int Classify(PseudoTcam classifier, uint source = 0, uint destination = 0, int port = 0, byte protocol = 0) =>
        classifier.Search(new FiveTuple(IpFamily.V4, source, destination, 0, (ushort)port, protocol).ToKey()).Rule ?? -1;
}
