using CsCheck;
using TcamSim.Costs;
using TcamSim.Designs;

namespace TcamSim.Tests;

[Trait("Category", "Kernel")]
public class NativeArrayTests
{
    [Theory]
    [InlineData("native", "left", "010", "right", "100")]
    [InlineData("native cell=asymmetric", "value", "010", "care", "110")]
    public void Cells_hold_0_1_and_x_in_their_own_code(string design, string first, string firstBits, string second, string secondBits)
    {
        ITcam tcam = Loaded(design, "01x");
        (tcam.Memories[first].Numbers()[0], tcam.Memories[second].Numbers()[0]).Should().Be((Convert.ToInt32(firstBits, 2), Convert.ToInt32(secondBits, 2)));
    }

    [Fact]
    public void A_symmetric_cell_with_both_bits_set_matches_only_a_masked_key_bit()
    {
        ITcam tcam = Loaded("native", "01");
        tcam.Memories["left"].Flip(0, 1);
        new[] { "01", "11", "x1" }.Select(tcam.Find).Should().Equal(-1, -1, 0);
    }

    [Fact]
    public void A_delete_leaves_the_cells_so_an_upset_valid_bit_brings_the_word_back()
    {
        ITcam tcam = Loaded("native", "01");
        tcam.Delete(0);
        tcam.Memories["valid"].Flip(0, 0);
        tcam.Find("01").Should().Be(0);
    }

    [Fact]
    public void Blocks_that_are_left_out_neither_match_nor_precharge()
    {
        NativeTcam tcam = Load(new NativeTcam(5, 2, new() { Blocks = 3 }), "xx", "xx", "00", "1x", "xx");
        tcam.SelectBlocks(1, 2, 1);
        tcam.Find("10").Should().Be(3);
        tcam.Activity[Counters.MatchLinePrecharges].Should().Be(3);

        tcam.SelectAllBlocks();
        tcam.Find("10").Should().Be(0);
        tcam.Activity[Counters.MatchLinePrecharges].Should().Be(3 + 5);
    }

    [Theory]
    [InlineData("native", new[] { 70 })]
    [InlineData("native match-line=nand", new[] { 70 })]
    [InlineData("native pre-search-bits=9", new[] { 9, 61 })]
    [InlineData("bcam", new[] { 70 })]
    [InlineData("pipelined", new[] { 32, 32, 6 })]
    [InlineData("pipelined stages=1+50+19 match-line=nand", new[] { 1, 50, 19 })]
    [InlineData("hlpm stages=17+15+38", new[] { 17, 15, 38 })]
    public void Counts_are_those_of_following_each_row_through_each_stage(string design, int[] stages) =>
        Gen.Select(Gen.OneOf(40, 3000), Gen.Int).Check(draw =>
        {
            ITcam tcam = Device(design, draw.Item1, 70);
            var stimulus = new Stimulus(tcam, draw.Item2);
            Dictionary<int, string> words = [];
            (long precharges, long discharges, long cells, long toggles, string last) = (0, 0, 0, 0, new('0', 70));
            for (int i = 0; i < 80; i++)
            {
                int address = stimulus.NextAddress();
                tcam.Write(address, Word(words[address] = stimulus.NextWord()));
                string key = stimulus.NextKey(mayBeMasked: true).ToString();
                tcam.Find(key);
                (toggles, last) = (toggles + key.Zip(last).Count(digits => digits.First != digits.Second), key);
                foreach (string word in words.Values)
                {
                    for (int stage = 0, start = 0; stage < stages.Length; start += stages[stage++])
                    {
                        bool matches = PlainModel.Matches(word.Substring(start, stages[stage]), key[start..]);
                        int discharged = matches == design.Contains("nand") ? 1 : 0;
                        (precharges, discharges, cells) = (precharges + 1, discharges + discharged, cells + (discharged * stages[stage]));
                        if (!matches || (tcam is HlpmTcam && word[start + stages[stage] - 1] == 'x'))
                        {
                            break;
                        }
                    }
                }
            }

            new[] { Counters.MatchLinePrecharges, Counters.MatchLineDischarges, Counters.DischargedCells, Counters.SearchLineToggles }
                .Select(name => tcam.Activity[name]).Should().Equal(precharges, discharges, cells, toggles);
        }, count: 8);

    [Theory]
    [InlineData("bcam", "10x1", "*has an x at digit 3. Try the design native.")]
    [InlineData("hlpm", "10x1", "*prefixes only*Try the design pipelined.")]
    public void A_word_that_cannot_be_held_is_refused_with_a_design_that_would(string design, string word, string message) =>
        FluentActions.Invoking(() => Loaded(design, word)).Should().Throw<DesignException>().WithMessage(message);
}
