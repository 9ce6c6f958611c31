using System.Diagnostics;
using System.Globalization;

namespace TcamSim.Runs;

/// <summary>Hands results and progress to the caller between stretches of simulation, and times only those stretches.</summary>
/// <param name="driver">The source of the results.</param>
/// <param name="table">What gives the answers; null if they are the addresses.</param>
/// <param name="options">The caller's callbacks.</param>
/// <param name="cancellation">Checked at each report.</param>
internal sealed class RunReporter(PortDriver driver, Table? table, RunOptions options, CancellationToken cancellation)
{
    private readonly Stopwatch _clock = new();
    private readonly string?[] _answers = new string?[options.OnResult is null ? 0 : table?.Depth ?? 0];

    public double SimulationSeconds => _clock.Elapsed.TotalSeconds;

    public void Start() => _clock.Start();

    public void Report(double? done)
    {
        _clock.Stop();
        cancellation.ThrowIfCancellationRequested();
        foreach (ResultRow row in driver.Rows)
        {
            options.OnResult!(row.Result.Hit ? row with { Answer = AnswerAt(row.Result.Address) } : row);
        }

        driver.Rows.Clear();
        options.OnProgress?.Invoke(driver.Searches, done);
    }

    // An address outside the table can match if the device held words before the run, or after an upset.
    private string AnswerAt(int address) => table is null ? address.ToString(CultureInfo.InvariantCulture)
        : address < table.Depth && table[address] is not null ? _answers[address] ??= table.AnswerAt(address)
        : "";
}
