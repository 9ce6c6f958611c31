using System.CommandLine;

namespace TcamSim.Cli;

/// <summary><c>tcamsim march</c>.</summary>
internal sealed class MarchCommand : Command
{
    public MarchCommand(Terminal terminal, string[] arguments, CancellationToken cancellation)
        : base("march", "Run a manufacturing test.") => _ = (terminal, arguments, cancellation);
}
