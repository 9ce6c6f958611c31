using TcamSim.Reliability;

namespace TcamSim.OutsideDesign.Tests;

/// <summary>The C# in docs/manufacturing-tests.md.</summary>
public sealed class MarchExamples
{
    [Fact]
    public void A_fault_is_located_and_a_test_of_ones_own_is_measured()
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;

        var faulty = new MarchOptions { Faults = [CellFault.Parse("sl2-stuck-on@200,77")] };
        MarchResult run = MarchTest.SearchPath.Run(depth: 256, width: 144, faulty, cancellation);
        LocatedFault place = run.Located[0]; // row 200, column 77

        MarchTest mine = MarchTest.Parse("any(w1); up(w0, c0, w1); (walk(cx..x0))", MarchOutput.Hit);
        MarchCoverage coverage = MarchCoverage.Of(mine, depth: 64, width: 16, options: null, cancellation);
        double share = (double)coverage.Detected / coverage.Injected; // 11 of the 19 kinds

        (place.Row, place.Column, share).Should().Be((200, 77, 11.0 / 19));
        mine.Run(Tcam.Create("pipelined", 64, 48), cancellation).Passed.Should().BeTrue();
    }
}
