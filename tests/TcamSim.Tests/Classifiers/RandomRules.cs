using TcamSim.Networking;

namespace TcamSim.Tests;

/// <summary>Rules that overlap heavily, packets at their edges, and a plain reference that knows nothing of words or codes.</summary>
internal sealed class RandomRules(IpFamily family, int seed, bool hasOddMasks)
{
    private readonly Random _random = new(seed);

    public static bool Matches(Rule rule, FiveTuple packet) =>
        ((packet.Source ^ rule.Source.Value) & rule.Source.Care) == 0 && ((packet.Destination ^ rule.Destination.Value) & rule.Destination.Care) == 0
        && rule.SourcePorts.Any(ports => ports.Low <= packet.SourcePort && packet.SourcePort <= ports.High)
        && rule.DestinationPorts.Any(ports => ports.Low <= packet.DestinationPort && packet.DestinationPort <= ports.High)
        && ((packet.Protocol ^ rule.Protocol) & rule.ProtocolCare) == 0;

    public int Below(int limit) => _random.Next(limit);

    /// <summary>A new rule; or one that differs from another in its protocol alone, or not at all.</summary>
    public Rule Rule(IReadOnlyList<Rule> others)
    {
        Rule rule = others.Count > 0 && Below(4) == 0 ? others[Below(others.Count)]
            : Below(20) == 0 ? new()
            : new() { Source = Addresses(), Destination = Addresses(), SourcePorts = Ports(oneIn: 5), DestinationPorts = Ports(oneIn: 2) };
        return rule with { Protocol = Protocol(), ProtocolCare = Pick<byte>(0, 0xFF, 0xFF, hasOddMasks ? (byte)0x11 : (byte)0) };
    }

    public FiveTuple Packet(Rule near) => new(family, Within(near.Source), Within(near.Destination), Edge(near.SourcePorts), Edge(near.DestinationPorts), Below(2) == 0 ? near.Protocol : Protocol());

    private T Pick<T>(params T[] choices) => choices[Below(choices.Length)];

    private byte Protocol() => Pick<byte>(0, 1, 6, 17, 255);

    /// <summary>Only the first three bits and the last three vary, so that prefixes nest.</summary>
    private UInt128 Address() => ((UInt128)Below(8) << (family.Bits() - 3)) | (uint)Below(8) | Pick<UInt128>(0, 0, family.Netmask(family.Bits()));

    private AddressPattern Addresses() =>
        new(Address(), family.Netmask(Pick(0, 0, 1, 2, 3, 17, family.Bits() - 2, family.Bits() - 1, family.Bits())) | (hasOddMasks ? (uint)Pick(0, 0, 1, 5) : 0));

    private PortRange[] Ports(int oneIn) => Below(oneIn) > 0 ? [PortRange.Any] : [.. Enumerable.Range(0, Pick(1, 1, 1, 2)).Select(_ =>
    {
        (ushort one, ushort other) = (Port(), Port());
        return Below(3) == 0 ? new PortRange(one, one) : new(Math.Min(one, other), Math.Max(one, other));
    })];

    private ushort Port() => (ushort)Pick(Below(24), Below(24), Below(24), 0, 65535);

    private UInt128 Within(AddressPattern pattern) => Below(8) == 0 ? Address() : (pattern.Value & pattern.Care) | (Address() & ~pattern.Care);

    private ushort Edge(IReadOnlyList<PortRange> ports) => ports[Below(ports.Count)] is var range && Below(3) == 0 ? Port() : (ushort)Pick(range.Low, range.High, range.Low - 1, range.High + 1);
}
