using Spectre.Console.Rendering;
using TcamSim.Formats;
using TcamSim.Reliability;

namespace TcamSim.Cli;

/// <summary>A campaign's result, for people.</summary>
internal static class CampaignPrinter
{
    public static IEnumerable<IRenderable> Describe(CampaignResult campaign) =>
    [
        Layout.Title(CampaignText.Title(campaign)),
        .. CampaignText.Setup(campaign).Select(line => Layout.Line($"{line.Name + ":",-9}{line.Text}")),
        .. CampaignText.Listings(campaign).SelectMany(Describe),
        Layout.Note($"The upsets took {campaign.HostSeconds:N2} s."),
    ];

    private static IEnumerable<IRenderable> Describe(Listing listing) =>
    [
        Layout.Blank,
        Layout.Title(listing.Title),
        Layout.Columns(
            [.. listing.Headings.Select((heading, i) => i < listing.Labels ? heading : ">" + heading)],
            listing.Rows.Select((row, i) => row.Select((cell, column) =>
                column == 0 && i > 0 && cell == listing.Rows[i - 1][0] ? "" : $"{cell.Text}\n{cell.Range}".TrimEnd()).ToArray())),
        .. listing.Note is "" ? [] : new[] { Layout.Line(listing.Note) },
    ];
}
