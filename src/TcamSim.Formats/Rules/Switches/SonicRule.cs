using TcamSim.Networking;

namespace TcamSim.Formats;

/// <summary>
/// One rule of either of SONiC's forms. Each leaf is a test, the rule's place, its action, or a note. Any other is refused.
/// </summary>
/// <param name="input">The file.</param>
/// <param name="list">The rule's list.</param>
/// <param name="meansIcmpV6">Whether IP_ICMP is ICMPv6, as <c>acl-loader</c> takes it in a table of IPv6.</param>
internal sealed class SonicRule(InputFile input, RuleList list, bool meansIcmpV6)
{
    private static readonly NameTable Protocols = NetworkNames.Protocols.With("auth=51 in-ip=4");
    private static readonly NameTable EthTypes = NetworkNames.EthTypes.With("roce=35093");

    private PacketSet _packets = PacketSet.Any;
    private string? _action;
    private long? _rank;

    public WrittenRule Parse(JsonItem rule, bool isOpenConfig)
    {
        Read(rule, parent: "");
        if (isOpenConfig && _rank is null && rule.Name.AsSpan().IsDecimal())
        {
            _rank = Tokens.Number(rule.Name, uint.MaxValue, "the sequence-id");
        }

        return new(rule.Line, _packets, _action)
        {
            Rank = _rank ?? throw rule.Fault($"the rule has no {(isOpenConfig ? "sequence-id" : "PRIORITY")}."),
        };
    }

    /// <summary>An identity such as <c>openconfig-packet-match-types:IP_TCP</c> without its module and its prefix.</summary>
    private static string Identity(string text, string prefix) =>
        SonicReader.Plain(text) is var name && name.StartsWith(prefix, StringComparison.Ordinal) ? name[prefix.Length..] : name;

    private static PacketSet Ports(Side side, string text) => text.AsSpan().Is("any")
        ? PacketSet.Any
        : PacketSet.Ports(side, new([NetworkNames.Ports.ParseRange(text.Replace("..", "-", StringComparison.Ordinal), "-")]));

    /// <summary>A number, perhaps with a mask after a slash.</summary>
    private static PacketSet Masked(PacketField field, string text)
    {
        int[] numbers = [.. text.Split('/', 2).Select(part => (int)Tokens.Number(part, field.Most(), field.Name()))];
        return PacketSet.Field(field, numbers[0], numbers is [_, int care] ? care : -1);
    }

    private static PacketSet Flags(string text)
    {
        int flag = text is [>= '0' and <= '9', ..] ? 0 : NetworkNames.TcpFlags.Parse(Identity(text, "tcp-"));
        return flag == 0 ? Masked(PacketField.TcpFlags, text) : PacketSet.Field(PacketField.TcpFlags, flag, flag);
    }

    private static PacketSet IpType(string text) => SonicReader.Plain(text) switch
    {
        "any" => PacketSet.Any,
        "ip" => PacketSet.AnyOf(PacketSet.Of(IpFamily.V4), PacketSet.Of(IpFamily.V6)),
        "ipv4" or "ipv4any" => PacketSet.Of(IpFamily.V4),
        "ipv6" or "ipv6any" => PacketSet.Of(IpFamily.V6),
        "arp" => EthType("arp"),
        _ => throw new FormatException($"the IP_TYPE {Wording.Quote(text)} tests what no key field holds."),
    };

    private static PacketSet EthType(string text) => PacketSet.OfEthType(EthTypes.Parse(Identity(text, "ethertype-")));

    private void Read(JsonItem item, string parent)
    {
        foreach (JsonItem member in item.Children)
        {
            string name = SonicReader.Plain(member.Name);
            if (member.IsObject && name != "state")
            {
                Read(member, name is "config" or "interface-ref" ? parent : name);
            }
            else if (!member.IsObject && !member.IsNull)
            {
                Leaf(member, name, parent);
            }
        }
    }

    private void Leaf(JsonItem leaf, string name, string parent)
    {
        switch (name)
        {
            case "description" or "log-action" or "counter" or "policer":
                break;
            case "sequence-id" or "priority":
                _rank = leaf.Parse(text => Tokens.Number(text, uint.MaxValue, $"the {name}")) * (name == "priority" ? -1 : 1);
                break;
            case "forwarding-action":
                _action = leaf.Text[(leaf.Text.LastIndexOf(':') + 1)..];
                break;
            case "packet-action":
                _action = leaf.Text;
                break;
            case var _ when name.EndsWith("-action", StringComparison.Ordinal):
                _action ??= $"{leaf.Name}:{leaf.Text}";
                break;
            default:
                IReadOnlyList<JsonItem> items = leaf.IsArray ? leaf.Children : [leaf];
                PacketSet[] tests = [.. items.Select(item => item.Parse(text => Test(name, parent, text, item.Line)))];

                // Each of a list of flags must be set. Other lists are alternatives.
                _packets =
                    name == "tcp-flags" ? tests.Aggregate(_packets, (all, flag) => all.And(flag)) : _packets.And(PacketSet.AnyOf(tests));
                break;
        }
    }

    private PacketSet Test(string name, string parent, string text, long line) => name switch
    {
        "source-ip-address" or "source-address" or "src-ip" or "src-ipv6" => AddressTests.Masked(Side.Source, text, input, line),
        "destination-ip-address" or "destination-address" or "dst-ip" or "dst-ipv6" =>
            AddressTests.Masked(Side.Destination, text, input, line),
        "protocol" when meansIcmpV6 && Identity(text, "ip-") == "icmp" => PacketSet.Protocol(NetworkNames.IcmpV6),
        "protocol" or "ip-protocol" or "next-header" => PacketSet.Protocol(Protocols.Parse(Identity(text, "ip-"))),
        "source-port" or "l4-src-port" or "l4-src-port-range" => Ports(Side.Source, text),
        "destination-port" or "l4-dst-port" or "l4-dst-port-range" => Ports(Side.Destination, text),
        "tcp-flags" => Flags(text),
        "dscp" => Masked(PacketField.Dscp, text),
        "icmp-type" or "icmpv6-type" => Masked(PacketField.IcmpType, text),
        "icmp-code" or "icmpv6-code" => Masked(PacketField.IcmpCode, text),
        "type" or "code" when parent == "icmp" => Masked(name == "type" ? PacketField.IcmpType : PacketField.IcmpCode, text),
        "vlan-id" => Masked(PacketField.Vlan, text),
        "ethertype" or "ether-type" => EthType(text),
        "ip-type" or "ip-version" => IpType(text),
        "in-ports" or "interface" => PacketSet.AnyOf(text.Split(',', StringSplitOptions.TrimEntries).Select(list.Ports.Match)),
        _ => throw new FormatException($"{Wording.Quote(name)} is unknown, or tests what no key field holds."),
    };
}
