using CsCheck;
using OxyPlot;
using TcamSim.Formats;

namespace TcamSim.Tests;

public class PointLabelTests
{
    [Fact]
    public void A_name_without_a_line_is_nearest_to_its_own_point() => Gen.Select(Gen.Int[150, 300], Gen.Int[150, 220]).ArrayUnique[1, 14].Check(crowd =>
    {
        (ScreenPoint Centre, string Text)[] points = [.. crowd.Select((at, i) => (new ScreenPoint(at.Item1, at.Item2), $"design{i}"))];
        List<PointLabels.Label> placed = PointLabels.Place(points, new(0, 0, 450, 350));

        placed.Should().NotBeEmpty();
        foreach (PointLabels.Label label in placed.Where(label => !label.NeedsLine))
        {
            points.MinBy(point => label.DistanceTo(point.Centre)).Text.Should().Be(label.Text);
        }
    });
}
