namespace TcamSim.Networking;

/// <summary>The header fields that rules match on. An IPv4 address is a number in the low 32 bits.</summary>
/// <param name="Family">The version of IP.</param>
/// <param name="Source">The source address.</param>
/// <param name="Destination">The destination address.</param>
/// <param name="SourcePort">The source port; 0 where there is none.</param>
/// <param name="DestinationPort">The destination port; 0 where there is none.</param>
/// <param name="Protocol">The IP protocol number.</param>
/// <example>
/// <code>
/// var header = new FiveTuple(IpFamily.V4, 0x0A000001, 0xC0000201, SourcePort: 49152, DestinationPort: 443, Protocol: 6);
/// SearchKey key = header.ToKey();
/// Console.WriteLine($"{key.Width} bits, port {key.GetValue(start: 80, count: 16)}"); // 104 bits, port 443
/// </code>
/// </example>
public readonly record struct FiveTuple(
    IpFamily Family, UInt128 Source, UInt128 Destination, ushort SourcePort, ushort DestinationPort, byte Protocol)
{
    /// <summary>The fields side by side in this order: 104 bits for IPv4 and 296 for IPv6.</summary>
    /// <returns>The key. For a table whose rules test more, use <c>RuleTable.KeyOf</c>.</returns>
    public SearchKey ToKey()
    {
        ulong[] limbs = new ulong[Limbs.For(Family.TupleWidth()) + 1];
        this.Merge(limbs);
        return SearchKey.Over(limbs, Family.TupleWidth());
    }

    /// <summary>The family whose keys have a width; null if neither's have.</summary>
    internal static IpFamily? FamilyOf(int width) =>
        width == IpFamily.V4.TupleWidth() ? IpFamily.V4 : width == IpFamily.V6.TupleWidth() ? IpFamily.V6 : null;
}
