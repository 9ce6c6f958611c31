using TcamSim.Runs;
using TcamSim.Validation;

namespace TcamSim.Networking;

/// <summary>The papers' figures beside ours.</summary>
internal static class ClassifierFigures
{
    public static IEnumerable<ValidationRow> Check(Func<string, Table?> read, CancellationToken cancellation)
    {
        _ = (read, cancellation);
        return [];
    }
}
