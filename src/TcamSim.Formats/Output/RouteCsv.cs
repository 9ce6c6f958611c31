using TcamSim.Networking;

namespace TcamSim.Formats;

/// <summary>Writes routes as CSV, which <see cref="TableFile"/> reads back.</summary>
public static class RouteCsv
{
    /// <summary>Writes the header <c>prefix,next_hop</c> and a row for each route.</summary>
    public static void Write(RouteTable table, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(writer);
        writer.Write("prefix,next_hop\n");
        foreach (Route route in table.Routes)
        {
            writer.Write($"{route.Prefix},{CsvText.Escape(route.NextHop ?? "")}\n");
        }
    }
}
