using CsCheck;
using TcamSim.Formats;
using TcamSim.Networking;
using TcamSim.Runs;
using TcamSim.Validation;

namespace TcamSim.Tests;

/// <summary>What holds for both classifiers.</summary>
public class ClassifierTests : FileTests
{
    private static readonly string[] Configurations = ["lop", "lop system=hppm", "lop system=mpm", "pseudo-tcam"];

    public static TheoryData<string> Designs => [.. Configurations];

    public static TheoryData<string> RuleSets =>
    [
        "dpdk_acl1v4_5", "dpdk_acl1v6_1", "generated_v6_acl1_1k", "generated_v6_acl1_10k", "generated_v6_fw1_1k", "generated_v6_ipc1_1k",
        "jia_acl1_1k",
        "neurocuts_acl2_1k", "neurocuts_acl4_10k", "neurocuts_fw4_1k", "neurocuts_fw5_10k", "neurocuts_ipc2_1k", "tuplemerge_acl1_1k",
        .. from seed in "acl1 fw1 ipc1".Split(' ') from size in " _100 _1K _10K".Split(' ') select $"wustl_{seed}{size}",
    ];

    [Theory]
    [MemberData(nameof(Designs))]
    public void The_first_matching_rule_is_found_among_overlapping_rules_as_they_come_and_go(string design) =>
        Gen.Select(Gen.Enum<IpFamily>(), Gen.Int[1, design == "pseudo-tcam" ? 90 : 25], Gen.Bool, Gen.Int).Check(test =>
        {
            (IpFamily family, int count, bool hasOddMasks, int seed) = test;
            var random = new RandomRules(family, seed, hasOddMasks);
            List<Rule> made = [];
            Enumerable.Range(0, count).ToList().ForEach(_ => made.Add(random.Rule(made)));
            List<int> order = [.. Enumerable.Range(0, count)];
            IClassifier classifier = Create(design, new RuleTable(made, family));
            for (int round = 0; round < 15; round++)
            {
                FiveTuple[] packets = [.. Enumerable.Range(0, 60).Select(i => random.Packet(made[i < 10 ? ^1 : random.Below(made.Count)]))];
                packets.Select(packet => classifier.Search(packet.ToKey()).Rule).Should()
                    .Equal(
                        packets.Select(
                            packet => order.Cast<int?>().FirstOrDefault(number => RandomRules.Matches(made[number.Value], packet))));

                int place = random.Below(order.Count + 1);
                if (place < order.Count && random.Below(3) == 0)
                {
                    classifier.Apply(RuleUpdate.Delete(order[place]));
                    order.RemoveAt(place);
                }
                else
                {
                    made.Add(random.Rule(made));
                    classifier.Apply(RuleUpdate.Insert(made.Count - 1, made[^1], place < order.Count ? order[place] : null));
                    order.Insert(place, made.Count - 1);
                }
            }
        }, count: design == "pseudo-tcam" ? 60u : 8u);

    [Theory]
    [MemberData(nameof(RuleSets))]
    public void Published_rule_sets_get_their_expected_answers(string name) => CheckAnswers(name, Configurations);

    [Fact]
    public void A_hundred_thousand_rules_get_their_expected_answers_in_few_bytes()
    {
        RunSummary run = CheckAnswers("generated_fw1_100k", "lop system=hppm", "pseudo-tcam");
        run.Activity["bytesPerRule"].Should().BeLessThan(1.25 * 18.5);
        run.Activity["matchUnits"].Should().BeInRange(51, 75);
    }

    [Theory]
    [InlineData("wustl_acl1_10K")]
    [InlineData("wustl_fw1_10K")]
    [InlineData("wustl_ipc1_10K")]
    public void Rules_that_were_held_back_and_inserted_later_give_the_expected_answers(string name)
    {
        var table = (RuleTable)TableFile.Read(Outside.Data($"classbench/{name}.rules*"));
        List<int> numbered = [.. Enumerable.Range(0, table.RuleCount).Where(position => position % 200 != 100)];
        IClassifier classifier = Create("pseudo-tcam", new RuleTable(numbered.Select(position => table.Rules[position]), table.Family));
        List<long> writes = [];
        for (int position = 100; position + 1 < table.RuleCount; position += 200)
        {
            writes.Add(classifier.Apply(RuleUpdate.Insert(numbered.Count, table.Rules[position], before: numbered.IndexOf(position + 1))));
            numbered.Add(position);
        }

        TestContext.Current.TestOutputHelper.WriteLine(
            $"{name}: {writes.Count} insertions, median {writes.Order().ElementAt(writes.Count / 2)} writes, worst {writes.Max()}, "
            + $"{classifier.Activity["rebuilds"]} rebuilds");
        KeyFile.Open(Outside.Data($"classbench/{name}.trace.gz"), table)
            .Read()
            .Select(key => $"{numbered[classifier.Search(key.Key).Rule.Value]}")
            .Should().Equal(Outside.Lines($"classbench/{name}.expected.gz"));
    }

    [Fact]
    public void A_figure_more_than_a_tenth_from_the_papers_is_a_known_difference_and_no_pass()
    {
        ValidationRow[] rows = [.. ClassifierFigures.Check(file => TableFile.Read(Outside.Data(file)), Cancel)];
        rows.Should().HaveCount(17).And.OnlyContain(row => row.Holds && row.Simulated > 0);
        rows.Should().OnlyContain(row => Math.Abs(row.Difference.Value) > 0.1 == (row.KnownDifference != ""));
    }

    [Fact]
    public void Without_rule_sets_only_lops_power_is_checked() =>
        ClassifierFigures.Check(_ => null, Cancel).Where(row => row.Simulated is not null).Should().HaveCount(6).And
            .OnlyContain(row => row.Holds && row.Figure == "nanowattsPerField");

    [Theory]
    [MemberData(nameof(Designs))]
    public void A_lookup_sees_the_rules_of_the_cycle_that_accepted_it_and_the_last_rule_can_go(string design)
    {
        IClassifier classifier = Create(design, new RuleTable([new()], IpFamily.V4));
        SearchKey key = new FiveTuple(IpFamily.V4, 1, 2, 3, 4, 5).ToKey();
        classifier.Tick(new() { Keys = [key], Tag = 9 });
        classifier.Invoking(busy => busy.Search(key)).Should().Throw<InvalidOperationException>();

        List<ClassifierResult> results = [];
        for (RuleUpdate update = RuleUpdate.Delete(0); update is not null || results.Count == 0;)
        {
            ClassifierOutputs outputs = classifier.Tick(new() { Update = update });
            results.AddRange(outputs.Results);
            update = outputs.UpdateReady ? null : update;
        }

        results.Should().Equal(new ClassifierResult { Tag = 9, Rule = 0, IsLast = true });
        classifier.Search(key).Rule.Should().BeNull();
        classifier.Activity.Values.Should().OnlyContain(figure => double.IsFinite(figure));
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void A_cycle_allocates_nothing(string design)
    {
        Table table = Samples.AccessList();
        IClassifier classifier = Create(design, table);
        SearchKey[] keys = [.. KeySource.DrawnFrom(table, 500).Read().Select(key => key.Key)];

        // Queues and pools grow to their working size in the first passes.
        Enumerable.Range(0, 8).Min(_ =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int i = 0; i < keys.Length; i++)
            {
                classifier.Tick(new() { Keys = keys.AsSpan(i) });
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }).Should().Be(0);
    }

    [Theory]
    [InlineData("lop capacity=500", "*538 entries after range expansion, so the capacity must grow from 500.")]
    [InlineData("lop system=mpm subsystems=1", "*disjoint groups, so subsystems must grow from 1.")]
    [InlineData("lop stages=2 encoders=3", "*encoders=3 is more than stages=2.")]
    [InlineData("lop multi-match=all", "*needs system=mpm.")]
    [InlineData("lop queue-depth=4", "*need system=hppm or system=mpm.")]
    [InlineData("lop search-latency=4", "*does not apply.")]
    [InlineData("lop priority=highest", "*does not apply.")]
    [InlineData("pseudo-tcam match-units=0", "*match-units must grow from 0.")]
    [InlineData("pseudo-tcam word-bits=36", "*word-bits must grow from 36.")]
    [InlineData("pseudo-tcam priority-bits=1", "*priority-bits must grow from 1.")]
    [InlineData("pseudo-tcam during-update=hide", "*does not apply.")]
    [InlineData("pseudo-tcam multi-match=all", "*Try the design lop with system=mpm.")]
    [InlineData("lpo", "There is no classifier*")]
    public void What_cannot_be_built_is_refused_with_what_must_change(string design, string message) =>
        FluentActions.Invoking(() => Create(design, Samples.AccessList())).Should().Throw<DesignException>().WithMessage(message);

    [Theory]
    [InlineData("lop capacity=1", "*capacity must grow from 1.")]
    [InlineData("pseudo-tcam match-units=0", "*match-units must grow from 0.")]
    public void A_refused_update_or_key_changes_nothing(string design, string message)
    {
        IClassifier classifier = Create(design, new RuleTable([new()], IpFamily.V4));
        var web = new Rule { DestinationPorts = [new(80, 80)] };
        (RuleUpdate Update, string Message)[] refused =
        [
            (RuleUpdate.Insert(1, web, before: 0), message), (RuleUpdate.Insert(0, web), "*already has a rule 0."),
            (RuleUpdate.Insert(1, web, before: 5), "*has no rule 5."),
            (RuleUpdate.Delete(1), "*has no rule 1."), (RuleUpdate.Insert(1, Word("1x")), "*104 digits, not 2."),
            (RuleUpdate.Insert(1, web with { Source = new(UInt128.MaxValue, UInt128.MaxValue) }), "*does not fit IPv4."),
        ];

        refused.Should().AllSatisfy(
            each => classifier.Invoking(it => it.Apply(each.Update)).Should().Throw<DesignException>().WithMessage(each.Message));
        classifier.Invoking(it => it.Search(Key("10"))).Should().Throw<DesignException>().WithMessage("*keys of 104 bits*");
        (classifier.Cycle, classifier.Activity["writes"]).Should().Be((0, 0));
        classifier.Search(new FiveTuple(IpFamily.V4, 1, 2, 3, 80, 6).ToKey()).Rule.Should().Be(0);
    }

    [Theory]
    [InlineData("@2\n1x\n@5\nxx\n0x\n", "--table-format", "readmemb")]
    [InlineData("10.0.0.0/8 a\n0.0.0.0/0 b\n10.1.0.0/16 c", "--family", "4")]
    public void Lop_agrees_with_a_tcam_on_words_with_gaps_and_on_routes(string table, string flag, string value) =>
        Json(
            "compare",
            "--designs",
            "native,lop",
            "--set",
            "lop.system=single,hppm,mpm",
            "--table",
            Save(table),
            flag,
            value,
            "--searches",
            "200",
            "--verify")["runs"]
            .AsArray().Should().HaveCount(4);

    [Fact]
    public void Rules_of_the_other_family_keep_their_numbers()
    {
        string table = Save(
            "@::/0 ::/0 0 : 65535 0 : 65535 0x00/0x00\n@1.0.0.0/8 0.0.0.0/0 0 : 65535 1 : 9 0x06/0xFF\n@0.0.0.0/0 0.0.0.0/0 0 : 65535 0 : "
            + "65535 0x00/0x00");
        SearchKey key = new FiveTuple(IpFamily.V4, 0x01020304, 0, 0, 9, 6).ToKey();
        Configurations.Select(design => Create(design, TableFile.Read(table)).Search(key).Rule).Should().AllBeEquivalentTo(1);
    }

    [Theory]
    [InlineData("lop --depth 2 --script", "write 2 1", "*input:1: lop has the addresses 0 to 1, so it has no address 2.")]
    [InlineData("pseudo-tcam --table", "10x", "*takes only rules that test the five-tuple and no other field. Try the design lop.")]
    [InlineData("lop --depth 2 --width 2 --keys", "10\n1x", "*input:2: lop takes keys of 2 bits, with no x.")]
    public void The_tool_refuses_a_workload_that_a_classifier_cannot_take(string options, string file, string message)
    {
        (int status, _, string error) = Tcamsim(["run", "--design", .. options.Split(' '), Save(file)]);
        status.Should().Be(2);
        error.TrimEnd().Should().Match(message);
    }

    private static IClassifier Create(string design, Table table) =>
        Classifiers.Create(design.Split(' ')[0], table, design.Split(' ')[1..]);

    /// <summary>Returns the last design's run.</summary>
    private static RunSummary CheckAnswers(string name, params string[] designs)
    {
        Table table = TableFile.Read(Outside.Data($"classbench/{name}.rules*"));
        var workload = new Workload(table, KeyFile.Open(Outside.Data($"classbench/{name}.trace.gz"), table));
        string[] expected = Outside.Lines($"classbench/{name}.expected.gz");
        RunSummary run = null;
        foreach (string[] design in designs.Select(design => design.Split(' ')))
        {
            List<string> answers = [];
            run = AllDesigns.Catalogue[design[0]]
                .Run(workload, design[1..], new() { OnResult = row => answers.Add(row.Answer ?? "-") }, Cancel);
            answers.Should().Equal(expected);
        }

        return run;
    }
}
