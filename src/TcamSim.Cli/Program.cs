using System.Runtime.InteropServices;
using TcamSim.Cli;

// The first Ctrl-C asks the run to stop. If that has not happened after a moment (a read from a pipe may never return), unfinished
// outputs are dropped and the process ends.
using var cancellation = new CancellationTokenSource();
var terminal = Terminal.OfProcess();
using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using PosixSignalRegistration terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using PosixSignalRegistration hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
using PosixSignalRegistration quit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, Stop);
return Tool.Run(args, terminal, cancellation.Token);

void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    cancellation.Cancel();
    Task.Delay(TimeSpan.FromSeconds(1)).ContinueWith(_ => Environment.Exit(Tool.Interrupted(terminal)), TaskScheduler.Default);
}
