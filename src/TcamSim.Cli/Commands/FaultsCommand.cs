using System.CommandLine;

namespace TcamSim.Cli;

/// <summary><c>tcamsim faults</c>.</summary>
internal sealed class FaultsCommand : Command
{
    public FaultsCommand(Terminal terminal, string[] arguments, CancellationToken cancellation)
        : base("faults", "Upset stored bits, and count what happens.") => _ = (terminal, arguments, cancellation);
}
