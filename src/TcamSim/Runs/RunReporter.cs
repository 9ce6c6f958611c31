using System.Diagnostics;
using System.Globalization;

namespace TcamSim.Runs;

/// <summary>Hands results and progress to the caller between stretches of simulation, and times only those stretches.</summary>
/// <param name="driver">The source of the results.</param>
/// <param name="depth">The device's depth.</param>
/// <param name="table">What gives the answers; null if they are the addresses.</param>
/// <param name="options">The caller's callbacks.</param>
/// <param name="cancellation">Checked at each report.</param>
internal sealed class RunReporter(PortDriver driver, int depth, Table? table, RunOptions options, CancellationToken cancellation)
{
    public const int StepsPerReport = 4096;

    private readonly Stopwatch _clock = new();
    private readonly string?[] _answers = new string?[options.OnResult is null || table is null ? 0 : depth];

    // An answer changes only for the searches accepted after its write, and earlier ones may still be in the pipeline.
    private readonly Queue<(long Accepted, TableEdit Edit)> _changes = new();

    public double SimulationSeconds => _clock.Elapsed.TotalSeconds;

    public void Start() => _clock.Start();

    public void Note(TableEdit edit, long accepted)
    {
        if (edit.Answer is not null && options.OnResult is not null)
        {
            _changes.Enqueue((accepted, edit));
        }
    }

    public void Report(double? done)
    {
        _clock.Stop();
        cancellation.ThrowIfCancellationRequested();
        foreach (ResultRow row in driver.Rows)
        {
            for (; _changes.TryPeek(out (long Accepted, TableEdit Edit) change) && change.Accepted < row.Accepted; _changes.Dequeue())
            {
                _answers[change.Edit.Address] = change.Edit.Answer;
            }

            options.OnResult!(row with { Answer = AnswerAt(row.Result.Address), UnhiddenAnswer = AnswerAt(row.UnhiddenAddress) });
        }

        driver.Rows.Clear();
        options.OnProgress?.Invoke(driver.Searches, done);
    }

    // An address outside the table can match if the device held words before the run, or after an upset.
    private string? AnswerAt(int address) => address < 0 ? null
        : table is null ? address.ToString(CultureInfo.InvariantCulture)
        : _answers[address] ??= address < table.Depth && table[address] is not null ? table.AnswerAt(address) : "";
}
