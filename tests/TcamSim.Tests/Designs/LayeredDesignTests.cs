using CsCheck;
using TcamSim.Costs;
using TcamSim.Inspection;

namespace TcamSim.Tests;

/// <summary>HP-TCAM and Z-TCAM.</summary>
public class LayeredDesignTests
{
    private static readonly string[] HpExample = ["xx01 11xx", "1101 1100", "0111 0111", "1101 111x"], ZExample = ["0011", "0101", "0x11", "111x"];

    [Fact]
    public void Hp_tcam_maps_the_papers_first_partition_to_bit_positions_and_ranks()
    {
        ITcam tcam = Loaded("hp-tcam layers=2 slice-bits=4 row-bits=2", HpExample);

        tcam.Memories["layer0.slice0.bpt"].Printed().Should().Equal("0100", "0100", "0100", "0100");
        tcam.Memories["layer0.slice0.last-index"].Numbers().Should().Equal([0b11111, 0, 1, 2], "the first is -1");
        tcam.Memories["layer0.slice0.apt"].Printed()[..5].Should().Equal("10", "10", "10", "11", "00");
        new[] { "1101 1100", "0111 0111", "0111 1110", "0000 1100" }.Select(tcam.Find).Should().Equal(0, 2, -1, -1);
    }

    [Fact]
    public void An_upset_last_index_sends_a_whole_row_of_sub_words_to_wrong_ranks()
    {
        ITcam tcam = Loaded("hp-tcam slice-bits=4 row-bits=2", "0000", "0100", "0101");
        tcam.Memories["layer0.slice0.last-index"].Flip(1, 0);
        new[] { "0000", "0100", "0101" }.Select(tcam.Find).Should().Equal(0, 2, -1);
    }

    [Fact]
    public void Z_tcam_holds_the_papers_second_layer()
    {
        ITcam tcam = Loaded("z-tcam layers=2 slice-bits=2", ZExample);

        tcam.Memories["layer1.slice0.vm"].Numbers().Should().Equal(1, 1, 0, 1);
        tcam.Memories["layer1.slice1.vm"].Numbers().Should().Equal(0, 0, 1, 1);
        tcam.Memories["layer1.slice0.oatam"].Numbers().Should().Equal(0, 1, 0, 2);
        tcam.Memories["layer1.slice1.oatam"].Numbers().Should().Equal(0, 0, 0, 1);
        tcam.Memories["layer1.slice0.oat"].Printed().Should().Equal("10", "10", "01", "00");
        tcam.Memories["layer1.slice1.oat"].Printed().Should().Equal("01", "11", "00", "00");
        tcam.Memories["layer0.slice0.oatam"].Numbers()[..2].Should().Equal(0, 1);
        tcam.GetMatchLines(Key("0011")).Should().Equal(0, 2);
        tcam.Find("0011").Should().Be(0);
    }

    [Fact]
    public void An_early_miss_leaves_a_layers_tables_unread()
    {
        ITcam tcam = Loaded("z-tcam layers=2 slice-bits=2", ZExample);
        tcam.Find("0101").Should().Be(1);
        new[] { Counters.RamReads, "ramReadsSaved", "earlyMissShare" }.Select(name => tcam.Activity[name]).Should().Equal(4 + 4, 4, 0.5);
    }

    [Theory]
    [InlineData("hp-tcam layers=2 slice-bits=5 row-bits=2")]
    [InlineData("z-tcam layers=2 slice-bits=5")]
    public void After_overwrites_and_deletes_the_memories_are_those_of_a_fresh_load(string design) => Gen.Int.Check(seed =>
    {
        (ITcam churned, ITcam fresh) = (Device(design, 135, 13), Device(design, 135, 13));
        var stimulus = new Stimulus(churned, seed);
        for (int i = 0; i < 300; i++)
        {
            churned.Write(stimulus.NextAddress(), Word(stimulus.NextWord()));
            churned.Delete(stimulus.NextAddress());
        }

        foreach (int address in Enumerable.Range(0, 135).Reverse().Where(address => churned.Read(address) is not null))
        {
            fresh.Write(address, churned.Read(address));
        }

        churned.Memories.SelectMany(Build.Printed).Should().Equal(fresh.Memories.SelectMany(Build.Printed));
    }, count: 10);

    [Theory]
    [InlineData("hp-tcam layers=3", 200, 77)]
    [InlineData("z-tcam layers=70 slice-bits=3", 139, 24)]
    public void The_memories_and_the_index_count_alike(string design, int depth, int width)
    {
        (ITcam indexed, ITcam direct) = (Device(design, depth, width), Device(design, depth, width));
        var stimulus = new Stimulus(indexed, 1);
        string[] words = [.. Enumerable.Range(0, depth).Select(_ => stimulus.NextWord())];
        Load(indexed, words);

        // Flipped and flipped back, which leaves the contents but takes the device off its index.
        TcamMemory memory = Load(direct, words).Memories[0];
        memory.Flip(0, 0);
        memory.Flip(0, 0);

        SearchKey[] keys = [.. Enumerable.Range(0, 300).Select(_ => stimulus.NextKey())];
        keys.Select(direct.Search).ToArray().Should().Equal([.. keys.Select(indexed.Search)]);
        direct.Activity.Should().Equal(indexed.Activity);
        direct.Activity["earlyMissShare"].Should().BeInRange(0.01, 0.99);
    }
}
