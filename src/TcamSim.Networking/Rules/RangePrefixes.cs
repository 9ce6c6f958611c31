using System.Numerics;

namespace TcamSim.Networking;

/// <summary>Range expansion.</summary>
internal static class RangePrefixes
{
    /// <summary>The fewest aligned blocks that cover the numbers from one to another. The type must hold twice the greater.</summary>
    public static IEnumerable<(T Start, T Size)> Of<T>(T low, T high)
        where T : IBinaryInteger<T>
    {
        for (T start = low, size; start <= high; start += size)
        {
            size = T.One << int.CreateChecked(T.Log2(high - start + T.One));
            size = start == T.Zero ? size : T.Min(size, start & -start);
            yield return (start, size);
        }
    }
}
