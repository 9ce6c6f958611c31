using TcamSim.Formats;
using TcamSim.Runs;

namespace TcamSim.Tests;

/// <summary>What tools print beside their usual lines: rare marks, comments, several systems, wrapped lines and replies.</summary>
public class SavedSessionTests : FileTests
{
    private const string Inet = "inet.0: 2 destinations, 3 routes (2 active, 0 holddown, 0 hidden)\n";
    private const string Terse = Inet + "A V Destination  P Prf  Metric 1  Metric 2  Next hop  AS path\n";
    private const string Detail = Inet + "10.0.0.0/8 (2 entries, 1 announced)\n";
    private const string Fib = "Routing table: default.inet\nDestination Type RtRef Next hop Type Index NhRef Netif\n";
    private const string Ten = "10.0.0.0/8 *[Static/5] 1d\n    > to 192.0.2.1 via ae0.0\n";
    private const string Eleven = "11.0.0.0/8 *[Static/5] 1d\n    > to 192.0.2.2 via ae1.0\n";
    private const string Gaia = "Codes: S - Static, U - Unreachable, i - Inactive\nS    10.0.0.0/8   via 192.0.2.1, eth0, cost 0, age 7\n";
    private const string Far = "                          ";
    private const string Bird = "Table master4:\n10.0.0.0/8 unicast [a 10:00:01] * (100)\n\tvia 192.0.2.1 on eth0\n";
    private const string Frr = "Codes: K - kernel route, C - connected, S - static, > - selected route, * - FIB route\n";
    private const string FrrRoute = "S>* 10.0.0.0/8 [1/0] via 192.0.2.1, eth0, weight 1, 00:12:40\n";
    private const string Bgp = "   Network  Next Hop  Metric LocPrf Weight Path\n*> 10.0.0.0/8 192.0.2.1 0 0 7 i\n";

    [Theory]
    [InlineData(
        Terse + "@ ? 10.0.0.0/8 B 170 100 7 I\n  unverified >192.0.2.1\n# ?    M 255 100 7 I\n     >192.0.2.2", "10.0.0.0/8 192.0.2.2")]
    [InlineData(
        Terse + "* ? 10.0.0.0/8 B 170 100 7 I (Atomic)\n  valid >192.0.2.1\n* ? 0.0.0.0/0 S 5 Table",
        "10.0.0.0/8 192.0.2.1|0.0.0.0/0 Table")]
    [InlineData(
        Detail
            + "  @BGP Preference: 170\n    Next hop: 192.0.2.1 via ae0.0, selected\n  #Multipath Preference: 255\n    Next hop: 192.0.2.2 "
            + "via ae0.0",
        "10.0.0.0/8 192.0.2.2")]
    [InlineData(
        Detail
            + "TSI:\nOSPF area : 0.0.0.1\nPath 10.0.0.0\nfrom 192.0.2.9\n  *Static Preference: 5\n    Next table: red.inet.0\n   BGP "
            + "Preference: 170\n    Next hop type: Unusable",
        "10.0.0.0/8 red.inet.0")]
    [InlineData(
        Inet + Ten + "11.0.0.0/8  [BGP ] 1d\n     Unusable\n12.0.0.0/8 *[Access-internal/12] 1d\n     Private unicast",
        "10.0.0.0/8 192.0.2.1|12.0.0.0/8 Private unicast")]
    [InlineData(
        "me@r> show route 10/8\n" + Inet + Ten + "me@r> show route 11/8\n" + Inet + Eleven, "10.0.0.0/8 192.0.2.1|11.0.0.0/8 192.0.2.2")]
    [InlineData(
        Fib + "10.0.0.1/32 dest 0 locl 5 1 .local..0\n11.0.0.0/8 user 0 comp 6 1\n12.0.0.0/8 user 0 comp 7 1\n     192.0.2.1 ucst 8 1 "
            + "ae0.0",
        "10.0.0.1/32 .local..0|11.0.0.0/8 comp|12.0.0.0/8 192.0.2.1")]
    [InlineData(
        Gaia + Far + "default\n" + Far + "LAN 12.0.0.0/8\n" + Far
            + "VRF blue\nB H i 13.0.0.0/8 is an unusable route\nC  11.0.0.0/8 is directly connected, eth1",
        "10.0.0.0/8 192.0.2.1|11.0.0.0/8 eth1")]
    [InlineData("Codes: i - Inactive\n" + Far + "S  10.0.0.0/8\n" + Far + Far + "is directly connected, eth0", "10.0.0.0/8 eth0")]
    [InlineData(Inet + "10.0.0.0/8 *[BGP/170] 1d\n    > via Tunnel Composite, Push 17", "10.0.0.0/8 Tunnel Composite")]
    [InlineData(Bird + "Table origins:\n11.0.0.0/8-24 AS7  [rpki1 10:00:01] * (100)\n\tpreference: 100", "10.0.0.0/8 192.0.2.1")]
    [InlineData(
        Bird + "11.0.0.0/8 mpls 16 recursive [a 10:00:01] * (100)\n\tvia 192.0.2.2 table master4",
        "10.0.0.0/8 192.0.2.1|11.0.0.0/8 192.0.2.2")]
    [InlineData("10.0.0.0/8 dev a [p 10:00:01] ! (100)\n11.0.0.0/8 dev b [p 10:00:01] (100)", "10.0.0.0/8 a")]
    [InlineData(
        "10.0.0.0/8\n  recursive via 192.0.2.1\n    attached to Gi1\n11.0.0.0/8\n  recursive via 192.0.2.9\n    nexthop 192.0.2.2 Gi1\n"
        + "12.0.0.0/8\n  recursive via 192.0.2.8\n    attached to Null0",
        "10.0.0.0/8 192.0.2.1|11.0.0.0/8 192.0.2.2|12.0.0.0/8 attached")]
    [InlineData(
        "Prefix  Next Hop  Interface\n10.0.0.0/8  192.0.2.1/32  Gi0/0/0/0 (!)\n            192.0.2.2/32  Gi0/0/0/1",
        "10.0.0.0/8 192.0.2.2")]
    [InlineData(
        "ip route static bfd Gi0 192.0.2.1\nip route 10.0.0.0 255.0.0.0 Dialer1 name 192.0.2.9\nip route 11.0.0.0/8 192.0.2.1 name via tag "
        + "3",
        "10.0.0.0/8 Dialer1|11.0.0.0/8 192.0.2.1")]
    [InlineData("/sbin/ip route add to 10.0.0.0/8 via 192.0.2.1\nip -n a route flush table all", "10.0.0.0/8 192.0.2.1")]
    [InlineData(
        "me@a:~$ ip route\n10.0.0.0/8 dev x\nroot@a:~# ip route\n11.0.0.0/8 dev y features ecn tcp_usec_ts", "10.0.0.0/8 x|11.0.0.0/8 y")]
    [InlineData("DestinationPrefix,NextHop,Interface\n10.0.0.0/8,,eth0\n11.0.0.0/8,192.0.2.1,eth0", "10.0.0.0/8 eth0|11.0.0.0/8 192.0.2.1")]
    [InlineData("r1#show ip bgp neighbors 192.0.2.9 advertised-routes\n" + Bgp, "10.0.0.0/8 192.0.2.1")]
    [InlineData(Frr + "VRF red table 10:\n" + FrrRoute + "VRF red table 10:\n", "10.0.0.0/8 192.0.2.1")]
    public void A_listing_gives_the_routes_that_forward(string text, string routes) =>
        RouteTests.RoutesOf(ReadTable(text)).Should().Equal(routes.Split('|'));

    [Theory]
    [InlineData(Inet + Ten + "mpls.0: 0 destinations, 0 routes\nlogical-system: b\n" + Inet + Eleven, "b")]
    [InlineData(Inet + Ten + "me@r> show route logical-system b\nred." + Inet + Eleven, "b/red")]
    [InlineData(
        "Logical system: b\n" + Fib + "11.0.0.0/8 user 0 192.0.2.2 ucst 5 1 ae0.0\n" + Fib + "10.0.0.0/8 user 0 192.0.2.1 ucst 5 1 ae0.0",
        "b")]
    [InlineData(Bgp + "For address family: IPv4 Multicast\n*> 11.0.0.0/8 192.0.2.2 0 0 7 i", "Multicast")]
    [InlineData("$ ip netns exec b ip route\n11.0.0.0/8 via 192.0.2.2\n$ ip route\n10.0.0.0/8 via 192.0.2.1", "b")]
    [InlineData("ip route add 10.0.0.0/8 via 192.0.2.1\nip -n b route add 11.0.0.0/8 via 192.0.2.2 table 7", "b/7")]
    [InlineData("ip route 10.0.0.0/8 192.0.2.1\nvrf context red\n  ip route 11.0.0.0/8 192.0.2.2 vrf default", "red")]
    public void Tables_are_kept_apart(string text, string other)
    {
        Assert.Contains("more than one VRF", Assert.Throws<InputException>(() => Read(text, null)).Message, StringComparison.Ordinal);
        RouteTests.RoutesOf(Read(text, "default")).Should().Equal("10.0.0.0/8 192.0.2.1");
        RouteTests.RoutesOf(Read(text, other)).Should().Equal("11.0.0.0/8 192.0.2.2");
    }

    [Theory]
    [InlineData(Inet + Ten + Inet + Eleven, "*:4:*starts again*")]
    [InlineData("me@a1:~$ ip route\n10.0.0.0/8 dev x\nme@a2:~$ ip route\n11.0.0.0/8 dev y", "*:4:*a2*a1*")]
    [InlineData("r1#show ip bgp\n" + Bgp + "r1#sh ip bgp nei 192.0.2.9 adv\n" + Bgp, "*:6:*advertised to a peer*router's own*")]
    [InlineData("r1#show ip bgp neighbors 192.0.2.9 received-routes\n" + Bgp + "r1#show ip bgp\n" + Bgp, "*:6:*own*received from a peer*")]
    [InlineData(Frr + "VRF red table 10:\n" + FrrRoute + "VRF red table 11:\n" + FrrRoute, "*:4:*second table*red*")]
    [InlineData(Bgp + "S  11.0.0.0/8 [1/0] via 192.0.2.2", "*:3:*show ip bgp*")]
    [InlineData("default via 192.0.2.1 dev wlan0 proto dhcp\nmetric 600\ndefault via 192.0.2.2 dev eth0 metric 100", "*:2:*metric 600*")]
    [InlineData("RuntimeCmd: table_add t a 1 => 1 2\nError: Action a needs 1 parameters", "*:2:*has refused*")]
    [InlineData("v2.0 raw\na5 3*ff 07", "*:2:*Logisim*")]
    public void What_would_be_misread_is_refused_by_line(string text, string message) =>
        Assert.Throws<InputException>(() => Read(text, null)).Message.Should().Match(message);

    [Theory]
    [InlineData("B   2001:db8::/32 [20/0]", "via 2001:db8::1", "2, 1d02h")]
    [InlineData("C   10.0.0.0/8 is directly connected,", "GigabitEthernet0/0.1", "00")]
    public void An_answer_that_a_terminal_has_wrapped_is_refused(string start, string end, string rest)
    {
        string text = $"{start.PadRight(80 - end.Length)}{end}\n";

        Assert.Throws<InputException>(() => Read(text + rest, null)).Message.Should().Match("*:2:*wrapped*");
        Assert.Single(RouteTests.RoutesOf(Read(text + "Total number of routes: 1", null)));
    }

    [Theory]
    [InlineData(100, "00", true)]
    [InlineData(64, "00", true)]
    [InlineData(100, "Total number of routes: 1", false)]
    public void An_answer_that_may_be_wrapped_at_an_unusual_width_gets_a_warning(int width, string next, bool warns)
    {
        const string End = "GigabitEthernet0/0.1";

        ReadTable($"{"C   10.0.0.0/8 is directly connected,".PadRight(width - End.Length)}{End}\n{next}");

        Warnings.Exists(warning => warning.Contains("wrapped", StringComparison.Ordinal)).Should().Be(warns);
    }

    [Fact]
    public void A_removal_among_very_many_routes_of_one_prefix_is_refused()
    {
        string adds = string.Concat(Enumerable.Range(0, 257).Select(i => $"ip route add 10.0.0.0/8 dev e{i} metric {i}\n"));

        RouteTests.RoutesOf(ReadTable(adds)).Should().Equal("10.0.0.0/8 e0");
        Assert.Throws<InputException>(() => Read(adds + "ip route del 10.0.0.0/8", null)).Message.Should().Match("*:258:*limit of 256*");
    }

    [Theory]
    [InlineData("// format=hex addressradix=h dataradix=h version=1.0 wordsperline=1\n@0 10\n@1 01", "00010000|00000001")]
    [InlineData("v2.0 raw\n10\n01", "00010000|00000001")]
    [InlineData("memory_initialization_radix=2;\nmemory_initialization_vector=\n01, /* one; */\n10;", "01|10")]
    [InlineData(
        """{"table_entries": [{"table": "t", "priority": 1, "match": {"a": ["128.0.0.1", "0xc0000000"]}}]}""",
        "10xxxxxxxxxxxxxxxxxxxxxxxxxxxxxx")]
    public void A_file_gives_its_words(string text, string words) => WordsOf(ReadTable(text)).Should().Equal(words.Split('|'));

    private static Table Read(string text, string? list) =>
        TableFile.Read(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), "saved.txt", new ReadOptions { List = list });
}
