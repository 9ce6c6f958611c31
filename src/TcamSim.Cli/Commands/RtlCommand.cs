using System.CommandLine;

namespace TcamSim.Cli;

/// <summary><c>tcamsim rtl</c>.</summary>
internal sealed class RtlCommand : Command
{
    public RtlCommand(Terminal terminal, string[] arguments, CancellationToken cancellation)
        : base("rtl", "Write Verilog, memory images and a self-checking test bench.") => _ = (terminal, arguments, cancellation);
}
