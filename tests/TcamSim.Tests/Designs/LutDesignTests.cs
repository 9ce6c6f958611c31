using System.Numerics;
using TcamSim.Costs;
using TcamSim.Inspection;

namespace TcamSim.Tests;

/// <summary>DURE, BPR-TCAM, and the RAM contents of the plain sliced designs.</summary>
public class LutDesignTests
{
    [Fact]
    public void Dure_gives_the_papers_word_its_init_values()
    {
        ITcam tcam = Loaded("dure", "00000x 111111 00xxxx");
        "ABC".Select(lut => tcam.Memories[$"slicem0.lut{lut}"].ReadColumn(0)).Should().Equal(0x3, 0x8000000000000000, new BigInteger(0xFFFF));
    }

    [Fact]
    public void Dure_rewrites_an_entry_a_cycle_while_the_shadow_register_answers()
    {
        ITcam tcam = Loaded("dure", "0xxxxx");
        TcamMemory lut = tcam.Memories["slicem0.lutA"];
        TcamInputs search = TcamInputs.Search(Key("111111"));
        tcam.Tick(search.WithWrite(0, Word("1xxxxx"))).SearchReady.Should().BeFalse();
        for (int entry = 0; entry < 64; entry++)
        {
            ulong rewritten = (1UL << entry) - 1;
            lut.ReadColumn(0).Should().Be((0xFFFFFFFF00000000 & rewritten) | (0x00000000FFFFFFFF & ~rewritten));
            TcamOutputs outputs = tcam.Tick(search);
            (outputs.SearchReady, outputs.UpdateReady, outputs.Result.Hit).Should().Be((true, false, entry > 0));
        }

        lut.ReadColumn(0).Should().Be(0xFFFFFFFF00000000);
        tcam.Tick(TcamInputs.Idle).UpdateReady.Should().BeTrue();
        tcam.Activity[Counters.LutWrites].Should().Be(2 * 64 * 4);
    }

    [Fact]
    public void Bpr_keeps_two_words_in_the_halves_of_a_lut()
    {
        ITcam tcam = Loaded("bpr", "0000x", "11111", "1xxxx");
        TcamMemory lut = tcam.Memories["slice0.lutA"];
        lut.ReadColumn(0).Should().Be(0x00000003_80000000, "O6 is the upper half, and O5 the lower");
        lut.ReadColumn(1).Should().Be(0xFFFF0000_00000000, "the last word has no partner");
        tcam.Activity["framesReconfigured"].Should().Be(3 * 4);
    }

    [Theory]
    [InlineData(20, "5555", 5, 2)]
    [InlineData(34, "5555 554", 8, 2)]
    [InlineData(35, "5555 1554", 9, 3)]
    [InlineData(36, "5555 1555", 9, 3)]
    [InlineData(40, "5555 1555 4", 10, 3)]
    public void Bpr_cuts_a_column_into_first_middle_and_last_slices(int width, string keyBits, int luts, int slices)
    {
        ITcam tcam = Device("bpr", 2, width);
        string.Join(' ', tcam.Memories.GroupBy(lut => lut.Name.Split('.')[0]).Select(slice => string.Concat(slice.Select(lut => int.Log2(lut.Rows / 2)))))
            .Should().Be(keyBits);
        (tcam.Resources.TableLuts, tcam.Resources.TableSlices).Should().Be((luts, slices));
    }

    [Fact]
    public void Dual_port_rams_hold_tables_3_5_and_6_of_Nguyen()
    {
        string[] rules = ["1001", "x100", "01xx", "xx00"];
        Loaded("dual-port slice-bits=4", rules).Memories["slice0"].Printed().Should().Equal(
            "0001", "0000", "0000", "0000", "0111", "0010", "0010", "0010", "0001", "1000", "0000", "0000", "0101", "0000", "0000", "0000");

        ITcam halves = Loaded("dual-port slice-bits=2", rules);
        halves.Memories["slice0"].Printed().Should().Equal("0001", "0111", "1001", "0101");
        halves.Memories["slice1"].Printed().Should().Equal("0111", "1010", "0010", "0010");
    }

    [Fact]
    public void A_stray_bit_in_every_slice_makes_a_false_hit_in_an_empty_column_until_it_is_swept()
    {
        ITcam tcam = Device("bram slice-bits=2", 2, 4);
        tcam.Memories["slice0"].Flip(0b10, 1);
        tcam.Memories["slice1"].Flip(0b01, 1);
        tcam.Find("1001").Should().Be(1);
        tcam.Delete(1);
        tcam.Find("1001").Should().Be(-1);
    }

    [Fact]
    public void A_multipumped_ram_is_read_once_for_each_sub_block()
    {
        ITcam tcam = Device("multipump", 512, 28);
        tcam.Find(new('0', 28));
        tcam.Memories.Select(memory => memory.Name).Should().Equal("ram0.block0", "ram0.block1", "ram0.block2", "ram0.block3");
        (tcam.Activity[Counters.BlockRamReads], tcam.Timing.UpdateCycles).Should().Be((8 * 4, 128));
    }
}
