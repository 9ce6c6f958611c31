using OxyPlot;
using OxyPlot.Annotations;

namespace TcamSim.Formats;

/// <summary>Names the points of a scatter plot, each in the nearest place where it covers no point and no other name.</summary>
internal sealed class PointLabels((DataPoint Point, string Text)[] points) : Annotation
{
    private const double Size = 12, Marker = 6;

    /// <summary>Enough for any usual sans-serif font.</summary>
    public static double WidthOf(string text) => (0.52 * Size * text.Length) + 4;

    public override void Render(IRenderContext rc)
    {
        ScreenPoint[] centres = [.. points.Select(point => Transform(point.Point))];
        List<OxyRect> taken = [.. centres.Select(centre => new OxyRect(centre.X - Marker, centre.Y - Marker, 2 * Marker, 2 * Marker))];
        foreach ((ScreenPoint centre, string text) in centres.Zip(points.Select(point => point.Text)))
        {
            double width = WidthOf(text);
            (OxyRect Box, int Ring)? place = Places(centre, width).Select(found => ((OxyRect, int)?)found).FirstOrDefault(found => IsFree(found!.Value.Item1));

            // In a crowd the table still names every point.
            if (place is var (box, ring))
            {
                taken.Add(box);
                rc.DrawText(new(box.Left, box.Center.Y), text, Charts.Ink, ActualFont, Size, verticalAlignment: VerticalAlignment.Middle);
                if (ring > 0)
                {
                    var nearest = new ScreenPoint(Math.Clamp(centre.X, box.Left, box.Right), Math.Clamp(centre.Y, box.Top, box.Bottom));
                    rc.DrawLine([centre, nearest], Charts.Faint, 1, EdgeRenderingMode.PreferGeometricAccuracy);
                }
            }
        }

        bool IsFree(OxyRect box) => PlotModel.PlotArea.Contains(box.TopLeft) && PlotModel.PlotArea.Contains(box.BottomRight)
            && !taken.Any(other => box.Left < other.Right && other.Left < box.Right && box.Top < other.Bottom && other.Top < box.Bottom);
    }

    private static IEnumerable<(OxyRect Box, int Ring)> Places(ScreenPoint centre, double width) =>
        from ring in Enumerable.Range(0, 5)
        from side in new (int X, int Y)[] { (1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (1, 1), (-1, -1), (-1, 1) }
        let gap = Marker + 2 + (ring * Size)
        select (new OxyRect(centre.X - (width / 2) + (side.X * ((width / 2) + gap)), centre.Y - (Size / 2) + (side.Y * ((Size / 2) + gap)), width, Size + 1), ring);
}
