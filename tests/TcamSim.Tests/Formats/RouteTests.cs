using System.Text;
using CsCheck;
using TcamSim.Formats;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Tests;

public class RouteTests : FileTests
{
    internal const string ShowBgp = """
        BGP table version is 7, local router ID is 192.0.2.9
        Status codes: s suppressed, d damped, h history, * valid, > best, i - internal,
           Network          Next Hop            Metric LocPrf Weight Path
        *  10.0.0.0         192.0.2.1                0             0 1 i
        *>                  192.0.2.2                0             0 2 i
         --More-- *>i172.16.100.128/25
                            192.0.2.3                0    100      0 3.10 i
        r i                 192.0.2.4                0    100      0 4 i
        *>ifd00::/8         2001:DB8::1
                                                     0    100      0 5 i
        router#
        """;

    internal const string ShowRoute = """
        Gateway of last resort is 192.0.2.1 to network 0.0.0.0
             172.16.0.0/24 is subnetted, 2 subnets
        O E2    172.16.1.0 [110/20] via 192.0.2.2, 1d18h, Gi0/0
                           [110/20] via 192.0.2.3, 1d18h, Gi0/1
        C       172.16.2.0 is directly connected, Gi0/1
        D    192.168.7.0
                   [90/2297856] via 192.0.2.4, 00:12:03, Se0/0
        B    11.1.0.0/17 [200/0], 2w0d, Null0
        S*   0.0.0.0/0 [1/0] via 192.0.2.1
        """;

    [Theory]
    [InlineData("10.0.0.0/8 a more\n10.1.0.0/255.255.0.0\ndefault c", "10.0.0.0/8 a|10.1.0.0/16 |0.0.0.0/0 c")]
    [InlineData("default c\n10.0.0.0 255.0.0.0 a\n1.2.3.4 b\n1.2.3.5 0.0.0.0", "0.0.0.0/0 c|10.0.0.0/8 a|1.2.3.4/32 b|1.2.3.5/32 0.0.0.0")]
    [InlineData("10.0.0.0 8 1\n10.1.0.0 16 2", "10.0.0.0/8 1|10.1.0.0/16 2")]
    [InlineData("10.0.0.0/8 a\n10.0.0.0/8 b\n010.001.000.000/16,\"core, east\"", "10.0.0.0/8 a|10.1.0.0/16 core, east")]
    [InlineData("FD00:0::/8 a\n::/0 b", "fd00::/8 a|::/0 b")]
    [InlineData("Routes\nSite,Next Hop,Mask,Network\nOslo,\"a \"\"b\"\"\",255.0.0.0,10.0.0.0\n,core #1,16,10.1.0.0", "10.0.0.0/8 a \"b\"|10.1.0.0/16 core #1")]
    [InlineData(";Prefix;Gateway\n;fd00::/8;a", "fd00::/8 a")]
    [InlineData("10.0.0.0/8,,65000\n\"11.0.0.0/8\";\"a\"", "10.0.0.0/8 |11.0.0.0/8 a")]
    [InlineData("\e[35m10.0.0.0/8 \e[0mdev \e[36meth0\e[0m", "10.0.0.0/8 eth0")]
    [InlineData("Dump;;\n\"TABLE_DUMP2\";1;B;1.1.1.1;7;10.0.0.0/8;7;IGP;2.2.2.2;0\n;;", "10.0.0.0/8 2.2.2.2")]
    [InlineData(ShowBgp, "10.0.0.0/8 192.0.2.2|172.16.100.128/25 192.0.2.3")]
    [InlineData(ShowRoute, "172.16.1.0/24 192.0.2.2|172.16.2.0/24 Gi0/1|192.168.7.0/24 192.0.2.4|11.1.0.0/17 Null0|0.0.0.0/0 192.0.2.1")]
    [InlineData("C   2001:DB8::/64 [0/0]\n     via Gi0/0, directly connected\nS   ::/0 [1/0]\n     via FE80::1, Gi0/0", "2001:db8::/64 Gi0/0|::/0 FE80::1")]
    [InlineData("O   10.0.0.0/8 [110/2] via 1.1.1.1, eth0\nS>* 10.0.0.0/8 [1/0] via 2.2.2.2, eth1", "10.0.0.0/8 2.2.2.2")]
    [InlineData("Prefix  Next Hop  Interface\n0.0.0.0/0  no route\n1.0.0.0/8  1.1.1.1  Gi0\n   2.2.2.2  Gi1\n2.0.0.0/8\n   drop", "0.0.0.0/0 no route|1.0.0.0/8 1.1.1.1|2.0.0.0/8 drop")]
    [InlineData("default proto static\n\tnexthop via 1.1.1.1 dev a\n\tnexthop via 2.2.2.2 dev b\nblackhole 9.0.0.0/8\n1.2.3.4 dev c src 1.1.1.9", "0.0.0.0/0 1.1.1.1|9.0.0.0/8 blackhole|1.2.3.4/32 c")]
    [InlineData("fe80::/64 dev a\ndefault via fe80::1 dev a", "fe80::/64 a|::/0 fe80::1")]
    [InlineData("ip route 10.0.0.0 255.0.0.0 Gi0 1.1.1.1\nip route add 11.0.0.0/8 via 2.2.2.2", "10.0.0.0/8 1.1.1.1|11.0.0.0/8 2.2.2.2")]
    [InlineData("TABLE_DUMP2_AP|1|B|1.1.1.1|7|10.0.0.0/8|9|7 8|IGP|2.2.2.2|0\nTABLE_DUMP2|1|B|1.1.1.1|7|11.0.0.0/8||IGP|255.255.255.255|0", "10.0.0.0/8 2.2.2.2|11.0.0.0/8 ")]
    public void Each_form_gives_its_routes(string text, string routes) => RoutesOf(ReadTable(text)).Should().Equal(routes.Split('|'));

    [Fact]
    public void The_smaller_family_is_there_for_the_asking() =>
        RoutesOf(ReadTable(ShowBgp, new() { Family = IpFamily.V6 })).Should().Equal("fd00::/8 2001:DB8::1");

    [Theory]
    [InlineData("10.0.0.0/8 a\n10.1.0.0/33 b", 2, "*10.1.0.0/33*")]
    [InlineData("10.0.0.0/8 a\n10.1.0.0 255.0.255.0 b", 2, "*netmask of leading ones*")]
    [InlineData("10.0.0/8 a", 1, "*not an IPv4*")]
    [InlineData("prefix,via\n10.0.0.0/8,\"a", 2, "*quote*")]
    [InlineData("prefix,via\n10.0.0.0/8,a\ntotal,1", 3, "*\"total\" is not*")]
    [InlineData("*> 10.0.0.0/8 1.1.1.1\n*> 11.0.0.0/8", 2, "*cut off*")]
    [InlineData("S 10.0.0.0/8 [1/0] via 1.1.1.1\nS 11.0.300.0/24 [1/0] via 1.1.1.1", 2, "*11.0.300.0*")]
    [InlineData("TABLE_DUMP2|1|B|1.1.1.1|7|10.0.0.0/8|7|IGP|2.2.2.2", 1, "*cut off*")]
    [InlineData("BGP4MP|1|W|1.1.1.1|7|10.0.0.0/8", 0, "*updates, not a table*")]
    public void A_bad_route_is_refused_by_line(string text, long line, string message) =>
        FluentActions.Invoking(() => ReadTable(text)).Should().Throw<InputException>().WithMessage(message).Which.Line.Should().Be(line);

    [Fact]
    public void Every_kind_of_key_finds_the_longest_match()
    {
        Table table = ReadTable("0.0.0.0/1 a\n10.1.0.0/16\n10.0.0.0/8 b");
        string[] files =
        [
            "10.1.2.3\n10.2.0.0\n200.0.0.0", "167838211\n167903232\n3355443200", "0A010203\n0a020000\nC8000000", "0x0A010203\n0xa020000\n0xc8000000",
            "1 10.1.2.3 0 0 6\n1 10.2.0.0 0 0 udp\n1 200.0.0.0 0 0 6", "time,proto,dst,src,sport,dport\n,6,10.1.2.3,1,0,0\n,6,10.2.0.0,1,0,0\n,6,200.0.0.0,1,0,0",
        ];
        files.Should().AllSatisfy(keys => Answers(table, keys).Should().Equal("10.1.0.0/16", "b", "-"));
    }

    [Theory]
    [InlineData("native")]
    [InlineData("hlpm")]
    [InlineData("dure")]
    [InlineData("hp-tcam")]
    public void Between_updates_every_answer_is_the_longest_match_of_the_table_so_far(string design) => Gen.Int.Check(seed =>
    {
        var random = new Random(seed);
        uint[] near = [.. Enumerable.Range(0, 12).Select(_ => (uint)random.Next() >> random.Next(32))];
        Route Draw() => new(new(IpFamily.V4, random.GetItems(near, 1)[0], random.Next(33)), $"hop{random.Next(3)}");
        var table = new RouteTable(Enumerable.Range(0, 30).Select(_ => Draw()).DistinctBy(route => route.Prefix));
        RouteUpdate[] updates = [.. Enumerable.Range(0, 300).Select(_ => new RouteUpdate(Draw(), random.Next(3) == 0))];
        uint[] keys = random.GetItems(near, 3 * updates.Length);
        var workload = new Workload(table, KeySource.From(keys.Select(key => SearchKey.FromBits(key, 32)), 32)) { Updates = new RouteUpdates(table, updates), UpdateEvery = 3 };

        List<string> answers = [];
        Simulation.Run(Device(design, workload.Depth, 32), workload, new() { OnResult = row => answers.Add(row.Answer) }, Cancel);

        Dictionary<IpPrefix, string> routes = table.Routes.ToDictionary(route => route.Prefix, route => route.NextHop);
        foreach ((int i, uint key) in keys.Index())
        {
            Assert.Equal(Enumerable.Range(0, 33).Select(length => routes.GetValueOrDefault(new(IpFamily.V4, key, length))).LastOrDefault(hop => hop is not null), answers[i]);
            if (i % 3 == 2)
            {
                routes[updates[i / 3].Route.Prefix] = updates[i / 3].IsWithdrawal ? null : updates[i / 3].Route.NextHop;
            }
        }
    }, count: 15);

    [Fact]
    public void Updates_that_change_nothing_are_counted_and_cost_no_write()
    {
        string updates = Save("Changes\nA 10.0.0.0/8 a\nw 11.0.0.0/8\nA ::/0 v6\nA 10.1.0.0/16 b", "updates");
        var run = Json("run", "--design", "bram", "--table", Save("10.0.0.0/8 a"), "--updates", updates, "--keys", Save("10.1.0.0", "keys"));

        "depth updates cycles stallCycles".Split(' ').Select(name => (int)run[name]).Should().Equal(2, 3, (2 * 513) + 3, 0);
        "writes moves unchangedAnnouncements absentWithdrawals".Split(' ').Select(name => (int)run["activity"][name]).Should().Equal(2, 1, 1, 1);
    }

    [Theory]
    [InlineData("ris_2002_v4.txt.gz", "native")]
    [InlineData("as293_2021_v6.txt.gz", "hlpm")]
    [InlineData("stanford_yoza_cef.txt.gz", "dure")]
    public void Real_tables_forward_as_expected(string file, string design)
    {
        string name = file.Split('.')[0];
        var table = (RouteTable)TableFile.Read(Outside.Data($"routes/{file}"));
        Dictionary<string, string> nextHops = table.Routes.ToDictionary(route => route.Prefix.ToString(), route => route.NextHop);
        Assert.Equal(
            Outside.Lines($"routes/{name}.expected.gz").Select(prefix => prefix == "-" ? "-" : nextHops[prefix]),
            Answers(table, KeyFile.Open(Outside.Data($"routes/{name}.lookups.gz"), table), design));
    }

    [Fact]
    public void Bzip2_streams_are_one_file_and_any_cut_or_damage_is_refused()
    {
        byte[] first = Bzip2("10.0.0.0/8 a\n10."), whole = [.. first, .. Bzip2("1.0.0/16 b\n")];
        RoutesOf(TableFile.Read(Save(whole))).Should().Equal("10.0.0.0/8 a", "10.1.0.0/16 b");
        for (int length = 4; length < whole.Length; length++)
        {
            Assert.Throws<InputException>(() => TableFile.Read(Save(whole[..length])));
        }

        whole[first.Length] ^= 1;
        Assert.Contains("bzip2 data is damaged", Assert.Throws<InputException>(() => TableFile.Read(Save(whole))).Message);
    }

    internal static IEnumerable<string> RoutesOf(Table table) => ((RouteTable)table).Routes.Select(route => $"{route.Prefix} {route.NextHop}");

    internal static byte[] Bzip2(string text)
    {
        var packed = new MemoryStream();
        using (var stream = new SharpCompress.Compressors.BZip2.BZip2Stream(packed, SharpCompress.Compressors.CompressionMode.Compress, false))
        {
            stream.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }
}
