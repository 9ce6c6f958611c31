namespace TcamSim.Cli;

/// <summary>The tool's words for the options that the libraries' messages point to. See <see cref="Terms"/>.</summary>
internal static class FlagTerms
{
    public static IReadOnlyDictionary<string, string> All { get; } = new Dictionary<string, string>
    {
        ["ReadOptions.Format"] = "--table-format",
        ["the keys' ReadOptions.Format"] = "--keys-format",
        ["the updates' ReadOptions.Format"] = "--updates-format",
        ["ReadOptions.Family"] = "--family",
        ["ReadOptions.Family V4"] = "--family 4",
        ["ReadOptions.Family V6"] = "--family 6",
        ["ReadOptions.Encoding"] = "--encoding",
        ["ReadOptions.Peer"] = "--peer",
        ["ReadOptions.List"] = "--list",
        ["ReadOptions.AllFields"] = "--fields all",
        ["ReadOptions.FieldWidths"] = "--field-widths",
        ["TableFile.Read"] = "--table",
        ["KeyFile.Open"] = "--keys",
        ["UpdateFile.Read"] = "--updates",
        ["Workload.Updates"] = "--updates",
        ["Workload.UpdateEvery"] = "--update-every",
        ["WaveformCheck.Pins"] = "--pin",
        ["WaveformCheck.Scope"] = "--scope",
        ["WaveformCheck.Width"] = "--width",
        ["try the design"] = "--design",
        ["with the "] = "--",
        ["see Campaign.Merge"] = "\"tcamsim faults --merge\" joins the JSON of all",
        ["what ReportJson makes of a campaign"] = "what \"tcamsim faults --json\" prints",
    };
}
