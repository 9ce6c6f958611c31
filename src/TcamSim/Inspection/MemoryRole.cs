namespace TcamSim.Inspection;

/// <summary>What a memory's bits are for.</summary>
public enum MemoryRole
{
    /// <summary>The table's words, in whatever form the design keeps them.</summary>
    Table,

    /// <summary>Which rows are in use.</summary>
    Valid,

    /// <summary>What a protection scheme adds: check bits, filters and pointers.</summary>
    Check,
}
