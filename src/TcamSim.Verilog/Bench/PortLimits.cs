using TcamSim.Runs;

namespace TcamSim.Verilog;

/// <summary>Refuses what a simulated device can be asked, but its Verilog cannot.</summary>
internal static class PortLimits
{
    public const string NoMasks = "the Verilog ports have no search mask, so a key cannot have an x.";

    private const string NoUpdates = "the Verilog of bpr takes no updates, since they go through the FPGA's configuration.";

    /// <summary>Keys that stream are checked as they reach the recorder.</summary>
    public static void Check(Workload workload, bool canUpdate, bool preloads)
    {
        foreach (ScriptStep step in workload.Script?.Steps ?? [])
        {
            if (step.Inputs is { SearchValid: true, Key.IsMasked: true })
            {
                throw new InputException(workload.Script!.Name, step.Lines.Search, NoMasks);
            }

            if (step.Inputs.UpdateValid && !canUpdate)
            {
                throw new InputException(workload.Script!.Name, step.Lines.Update, NoUpdates + " Put the words in a table.");
            }
        }

        if (!canUpdate && workload is { Updates: not null } or { UpdateEvery: > 0 })
        {
            throw new InputException(workload.Updates?.Name ?? workload.Table!.Name, 0, NoUpdates + " Leave the updates out.");
        }

        if (!canUpdate && !preloads && workload.Table is { } table)
        {
            throw new InputException(table.Name, 0, NoUpdates + " Give a table for it to start with.");
        }
    }
}
