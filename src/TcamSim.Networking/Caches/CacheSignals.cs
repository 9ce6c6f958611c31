using System.Numerics;
using TcamSim.Inspection;

namespace TcamSim.Networking;

/// <summary>What happened inside a cache in the latest cycle, for waveforms. Lookups and fills are shown by their tags.</summary>
internal sealed class CacheSignals(string[] stages)
{
    private const int TagBits = 64;

    private int _fillStage;
    private long _fillTag;
    private bool _isPending;

    /// <summary>The lookup that each stage worked on.</summary>
    public long?[] Lookups { get; } = new long?[stages.Length];

    /// <summary>The miss that the table was asked for.</summary>
    public long? Request { get; set; }

    public bool IsStalled { get; set; }

    public bool IsPushed { get; set; }

    public bool IsForwarded { get; set; }

    public bool IsBufferSearched { get; set; }

    public void Start(int fillStage, long fillTag, bool isPending)
    {
        (_fillStage, _fillTag, _isPending, Request, IsPushed, IsForwarded, IsBufferSearched) = (fillStage, fillTag, isPending, null, false, false, false);
        Lookups.AsSpan().Clear();
    }

    public IEnumerable<Signal> List(Func<BigInteger?> waitingMisses) =>
    [
        .. stages.Select((name, stage) => new Signal($"{name}_lookup", TagBits, () => Lookups[stage])),
        .. stages.Select((name, stage) => new Signal($"{name}_fill", TagBits, () => _fillStage == stage ? _fillTag : null)),
        Signal.Bit("stall", () => IsStalled),
        Signal.Bit("miss_buffer_push", () => IsPushed),
        Signal.Bit("miss_buffer_search", () => IsBufferSearched),
        new("miss_buffer_count", 11, waitingMisses),
        new("table_request", TagBits, () => Request),
        Signal.Bit("pending_update_valid", () => _isPending),
        Signal.Bit("pending_update_hit", () => IsForwarded),
    ];
}
