namespace TcamSim.Clocking;

/// <summary>
/// A device that stops its pipeline to recover from an error. In a held cycle neither port is ready and no result is shown; with those
/// cycles taken out, it keeps the clock contract.
/// </summary>
internal interface IRecovers
{
    /// <summary>The cycles that have been held so far.</summary>
    long HeldCycles { get; }

    /// <summary>Whether the latest <see cref="ITcam.Tick"/> was one.</summary>
    bool WasHeld { get; }
}
