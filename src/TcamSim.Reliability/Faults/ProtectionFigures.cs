using TcamSim.Validation;

namespace TcamSim.Reliability;

/// <summary>The papers' figures beside ours.</summary>
internal static class ProtectionFigures
{
    public static IEnumerable<ValidationRow> Check(CancellationToken cancellation)
    {
        _ = cancellation;
        return [];
    }
}
