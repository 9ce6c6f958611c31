using TcamSim.Costs;

namespace TcamSim.Tests;

/// <summary>The papers' resource counts and timing, which must follow from the structure alone.</summary>
public class PublishedCountTests
{
    [Theory]
    [InlineData("bram", 64, 40, 5)]
    [InlineData("bram", 512, 40, 37.5)]
    [InlineData("bram", 1024, 40, 72.5)]
    [InlineData("bram layers=4", 512, 36, 32)]
    [InlineData("z-tcam layers=4", 512, 36, 40)]
    [InlineData("z-tcam layers=2", 512, 36, 36)]
    [InlineData("multipump pump=4", 512, 28, 8)]
    [InlineData("multipump pump=2", 512, 32, 16)]
    [InlineData("multipump pump=4", 1024, 140, 80)]
    public void Block_rams(string design, int depth, int width, double brams) => Device(design, depth, width).Resources.Brams.Should().Be(brams);

    [Theory]
    [InlineData(2, 9, 40, 8)]
    [InlineData(4, 9, 48, 16)]
    [InlineData(2, 12, 174, 12)]
    [InlineData(4, 12, 180, 24)]
    public void Hp_tcam_block_rams(int layers, int sliceBits, long bram36, long bram18) =>
        Device($"hp-tcam layers={layers} slice-bits={sliceBits}", 512, 36).Resources.Should().BeEquivalentTo(new { Bram36 = bram36, Bram18 = bram18 });

    [Theory]
    [InlineData("lutram", 512, 40, 4096, 1024)]
    [InlineData("lutram packing=ram32m", 1024, 150, 20480, 5120)]
    [InlineData("srl16", 256, 32, 4096, 1024)]
    [InlineData("dure", 512, 36, 4096, 1024)]
    [InlineData("dure", 1024, 144, 32768, 8192)]
    public void Lutrams(string design, int depth, int width, long luts, long slices) =>
        Device(design, depth, width).Resources.Should().BeEquivalentTo(new { LutRams = luts, TableSlices = slices });

    [Theory]
    [InlineData(32, 40, 160, 48)]
    [InlineData(64, 40, 320, 96)]
    [InlineData(512, 40, 2560, 768)]
    [InlineData(1024, 40, 5120, 1536)]
    [InlineData(32, 80, 320, 80)]
    [InlineData(64, 80, 640, 160)]
    [InlineData(512, 80, 5120, 1280)]
    [InlineData(1024, 80, 10240, 2560)]
    [InlineData(32, 120, 480, 128)]
    [InlineData(64, 120, 960, 256)]
    [InlineData(512, 120, 7680, 2048)]
    [InlineData(1024, 120, 15360, 4096)]
    [InlineData(1024, 144, 18432, 4608)]
    public void Bpr_luts_and_slices(int depth, int width, long luts, long slices) =>
        Device("bpr", depth, width).Resources.Should().BeEquivalentTo(new { TableLuts = luts, TableSlices = slices, LutRams = 0L });

    [Fact]
    public void Dual_port_m9k_blocks() => Device("dual-port", 480, 104).Resources.Should().Be(new Resources { M9k = 195, MemoryBits = 1_597_440 });

    [Theory]
    [InlineData(512, 36, 0, 1)]
    [InlineData(512, 37, 1, 0)]
    [InlineData(513, 36, 1, 0)]
    [InlineData(32768, 1, 1, 0)]
    [InlineData(65536, 2, 4, 0)]
    [InlineData(0, 8, 0, 0)]
    public void The_packer_takes_the_shape_that_wastes_least(int rows, int columns, long bram36, long bram18) =>
        Resources.ForBlockRam(rows, columns).Brams.Should().Be(bram36 + (bram18 / 2.0));

    [Theory]
    [InlineData("native", 1, 1, DuringUpdate.Stall)]
    [InlineData("bcam", 1, 1, DuringUpdate.Stall)]
    [InlineData("pipelined", 4, 1, DuringUpdate.Stall)]
    [InlineData("bram", 2, 513, DuringUpdate.Stall)]
    [InlineData("lutram", 2, 33, DuringUpdate.Stall)]
    [InlineData("srl16", 1, 17, DuringUpdate.Hide)]
    [InlineData("flip-flop", 1, 1, DuringUpdate.Hide)]
    [InlineData("dure", 1, 65, DuringUpdate.Shadow)]
    [InlineData("bpr", 2, 100_000, DuringUpdate.Stall)]
    [InlineData("hp-tcam", 5, 513, DuringUpdate.Stall)]
    [InlineData("z-tcam", 4, 513, DuringUpdate.Stall)]
    [InlineData("multipump", 2, 128, DuringUpdate.Stall)]
    [InlineData("ee-tcam", 3, 513, DuringUpdate.Stall)]
    [InlineData("dual-port", 2, 258, DuringUpdate.Stall)]
    public void Default_timing(string design, int latency, int updateCycles, DuringUpdate during) =>
        Device(design, 16, 128).Timing.Should().Be(new TcamTiming(latency, updateCycles, during));
}
