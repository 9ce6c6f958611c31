using TcamSim.Formats;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Tests;

public class CiscoTests : RuleFileTests
{
    private const string Ios = "ip access-list extended A\n", Nxos = "ip access-list A\n", Asa = "access-list A extended ";

    [Theory]
    [InlineData(Ios + "permit tcp any any ack fin", "tcp_flags=16|tcp_flags=1|tcp_flags=2", "0 0 -")]
    [InlineData(Ios + "permit tcp any any established psh", "tcp_flags=16|tcp_flags=8|", "0 0 -")]
    [InlineData("  " + Nxos + "    ignore routable\n    10 permit ip any any\n  interface Ethernet1/1\n    no shutdown", "", "0")]
    [InlineData("access-list 700 deny 0000.1111.2222 0000.0000.0000\naccess-list 101 permit ip any any\nntp server 1.1.1.1", "", "0")]
    [InlineData(Nxos + "permit tcp any any ack fin", "tcp_flags=16|tcp_flags=17", "- 0")]
    [InlineData(Ios + "permit tcp any any match-all +syn -ack", "|tcp_flags=18|tcp_flags=3", "0 - 0")]
    [InlineData(
        Ios + "permit tcp any any eq 80 443 match-any +rst -syn log MARK", "dport=80|dport=443 tcp_flags=0|dport=80 tcp_flags=6", "- 0 0")]
    [InlineData(Ios + "permit ip any any precedence critical\ndeny ip any any dscp af11", "dscp=46|dscp=10|dscp=48", "0 1 -")]
    [InlineData(
        Ios + "permit icmp any any ttl-exceeded\npermit icmp any any echo",
        "proto=1 icmp_type=11|proto=1 icmp_type=11 icmp_code=1|proto=1",
        "0 - 1")]
    [InlineData(
        "ipv6 access-list A\npermit icmp any any nd-ns\npermit icmp any any packet-too-big",
        "proto=58 icmp_type=135|proto=58 icmp_type=2",
        "0 1")]
    [InlineData(Nxos + "permit vlan 16 0x00f ip any any\npermit ip any any vlan 7", "vlan=31|vlan=7|vlan=32", "0 1 -")]
    [InlineData(Ios + "evaluate BACK\npermit tcp any any reflect OUT timeout 30", "", "1")]
    [InlineData("IPv6 access list A\n permit tcp any any (5 matches) sequence 20\n deny ipv6 any any sequence 10", "proto=17", "0")]
    [InlineData(
        "IP Access List A [readonly]\nWarning: displaying stale counters\n  10 permit tcp any any\n  Total rules configured: 1", "", "0")]
    public void Each_qualifier_narrows_its_entry(string text, string keys, string answers) => Search(text, keys).Should().Be(answers);

    [Theory]
    [InlineData("banner motd ^C\naccess-list changes need a ticket\n####^C\n")]
    [InlineData("banner login \u0003Keep out.\naccess-list 101 deny ip any any\n\u0003\n")]
    [InlineData("banner exec ^CWelcome^C\n")]
    public void A_banner_is_text_and_no_command(string banner) =>
        Search($"hostname r1\n{banner}access-list 101 permit tcp any any", "|proto=17").Should().Be("0 -");

    [Theory]
    [InlineData("")]
    [InlineData("banner login ^C\nKeep out.\n^C\naccess-list 101 deny ip any any")]
    [InlineData("banner login ^CKeep out.^C\naccess-list 101 deny ip any any")]
    public void A_banner_without_an_end_is_refused_if_it_hides_a_list(string rest)
    {
        const string Entry = "access-list 101 permit tcp any any\n", Banner = "banner motd ^C\n";

        ShouldRefuse($"hostname r1\n{Banner}{Entry}{rest}", "*:2:*banner has no ^C*");
        Search($"hostname r1\n{Entry}{Banner}{rest}", "|proto=17").Should().Be(rest == "" ? "0 -" : "0 1");
    }

    [Fact]
    public void A_later_fragment_passes_a_permit_of_ports_and_skips_a_deny_of_them() => Search(
        Ios + "deny tcp any any lt 1024\npermit tcp any host 20.0.0.1 eq 8080\ndeny ip any any fragments",
        "dport=0|dport=0 fragment=1|dst=20.0.0.2 dport=0 fragment=1|dport=8081").Should().Be("0 1 2 -");

    [Theory]
    [InlineData(
        "object-group network N\n10.0.0.0 /24\nhost 9.9.9.9\n" + Ios + "permit ip object-group N any",
        "|src=9.9.9.9|src=10.0.1.1",
        "0 0 -")]
    [InlineData("object-group service S\n tcp-udp source gt 999 eq 7\n icmp echo\n 47\n" + Ios + "permit object-group S any any",
        "dport=7 proto=17|dport=7 sport=999|proto=1|proto=1 icmp_type=0|proto=47", "0 - 0 - 0")]
    [InlineData(
        "Network object group N\n Description x\n 10.0.0.0 255.0.0.0\nExtended IP access list A\n 10 permit ip object-group N any",
        "",
        "0")]
    [InlineData(
        "object-group ip address N\n 10.0.0.0 255.0.0.0\n host-info 9.9.9.9\n" + Ios + "permit ip addrgroup N any", "|src=11.0.0.0", "0 -")]
    [InlineData(
        "object-group network ipv4 M\n 10.0.0.0/8\n!\nobject-group network ipv4 N\n object-group M\n!\nobject-group port P\n eq 2000\n!\n"
        + "ipv4 access-list A\n 10 permit tcp net-group N any port-group P", "|dport=1", "0 -")]
    [InlineData("object-group service P tcp\n port-object eq 1000\nobject-group network N\n network-object host 20.0.0.1\n"
        + Asa + "permit tcp any object-group P object-group N", "|sport=1|dst=1.1.1.1", "0 - -")]
    [InlineData("object service S\n service udp source eq 1000 destination range 1 9\nobject-group service G\n service-object object S\n"
        + " service-object tcp destination eq radius\n" + Asa
        + "deny object-group G any any", "proto=17 dport=9|dport=1645|dport=9", "0 0 -")]
    [InlineData("object-group protocol P\n protocol-object tcp\n protocol-object udp\nobject-group icmp-type I\n icmp-object unreachable\n"
        + Asa + "permit object-group P any any eq 53\n" + Asa
        + "permit icmp any any object-group I", "proto=17 dport=53|proto=1 icmp_type=3|proto=1", "0 1 -")]
    [InlineData("name 20.0.0.1 Web\nobject network R\n range 10.0.0.1 10.0.0.6\nobject network R\n nat (a,b) dynamic interface\n"
        + Asa + "permit ip object R host Web", "|src=10.0.0.7", "0 -")]
    public void A_group_stands_for_its_members(string text, string keys, string answers) => Search(text, keys).Should().Be(answers);

    [Theory]
    [InlineData("""
        access-list cached ACL log flows: total 0, denied 0 (deny-flow-max 4096)
                    alert-interval 300
        access-list A; 3 elements; name hash: 0x1
        access-list A line 1 remark why
        access-list A line 2 extended permit tcp object-group G any4 (hitcnt=0) 0x26e50070
          access-list A line 2 extended permit tcp host 9.9.9.9 any4 (hitcnt=0) 0x44aceee4
          access-list A line 2 extended permit tcp fqdn a.example (unresolved) any4 (inactive) 0x27806b87
          access-list A line 2 extended permit tcp range 10.0.0.1 10.0.0.3 any4 (hitcnt=0) 0xb65d6d2a
        access-list A line 3 extended deny ip any any log informational interval 300 (hitcnt=3) 0xff7fd0ca
        """, "|src=9.9.9.9|src=10.0.0.4", "0 0 1")]
    [InlineData(Asa + "permit ip any any\naccess-list A line 1 extended deny tcp any any", "|proto=17", "0 1")]
    [InlineData(Asa + "deny tcp any any\n" + Asa + "permit ip any any\nno " + Asa + "deny 6 any any", "|proto=17", "0 0")]
    [InlineData("access-list A standard permit 20.0.0.0 255.0.0.0", "|dst=10.0.0.1", "0 -")]
    [InlineData("access-list out permit ip 10.0.0.0 255.0.0.0 any", "|src=11.0.0.0", "0 -")]
    [InlineData(Asa + "deny ip any6 any6\n" + Asa + "deny ip any4 host 9.9.9.9\n" + Asa + "permit ip any any", "", "2")]
    public void A_firewalls_list_is_read_as_the_firewall_means_it(string text, string keys, string answers) =>
        Search(text, keys).Should().Be(answers);

    [Fact]
    public void Netmasks_without_a_sign_of_a_firewall_get_a_warning_and_the_format_overrides_them()
    {
        const string Text = "access-list 110 permit ip 10.0.0.0 255.0.0.0 any";
        Search(Text, "").Should().Be("0");
        Warnings.Should().ContainMatch("*read as a firewall's*cisco-acl*");
        Search(ReadTable(Text, new() { Format = "cisco-acl" }), "|src=11.0.0.0").Should().Be("- 0");
        Search(Text + "\naccess-list 110 deny ip 10.0.0.0 0.0.0.255 any", "").Should().Be("1");
    }

    [Theory]
    [InlineData(Nxos + "permit tcp any any eq ssh gemini https", "*:2: there is no port named \"gemini\"*")]
    [InlineData(
        "access-list 101 permit tcp any host 1.1.1.1\neq 23\naccess-list 101 deny ip any any", "*:2: \"eq 23\" seems to be the end*")]
    [InlineData(Ios + " permit tcp any any\nestablished", "*:3: \"established\" seems to be the end*")]
    [InlineData(Asa + "permit tcp any any\nobject-group PORTS", "*:2: *seems to be the end*")]
    [InlineData(Ios + "permit ip any any frobnicate", "*:2: \"frobnicate\" is no known test*")]
    [InlineData(Ios + "permit udp any any established", "*:2: *flags of TCP*")]
    [InlineData(Ios + "permit icmp any any ecko", "*:2: \"ecko\"*")]
    [InlineData(Ios + "permit ip object-group N any", "*:2: the file has no object group of addresses named \"N\".")]
    [InlineData("object-group network N\n" + Ios + "permit ip object-group N any", "*:3: *\"N\" has no member.")]
    [InlineData(
        "object-group network N\n 10.0.0.0 0.0.0.255\n" + Ios + "permit ip object-group N any", "*:2: *looks like a wildcard mask*")]
    [InlineData("object-group network N\n group-object M\nobject-group network M\n group-object N\n" + Ios + "permit ip object-group N any",
        "*:4: the object group \"N\" contains itself: N > M > N.")]
    [InlineData("object network N\n fqdn a.example\n" + Asa + "permit ip object N any", "*:2: *\"fqdn\"*")]
    [InlineData(Asa + "permit ip any interface outside", "*:1: *\"interface\"*")]
    public void What_could_change_an_answer_is_never_passed_over(string text, string message) => ShouldRefuse(text, message);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_limit_of_nesting_holds_whichever_group_is_used_first(bool usesInnerFirst)
    {
        string groups = "object-group network G0\n host 1.1.1.1\n"
            + string.Concat(
                Enumerable.Range(1, 40).Select(i => $"object-group network G{i}\n group-object G{i - 1}\n group-object G{i - 1}\n"));
        string list = groups + Ios + (usesInnerFirst ? "permit ip object-group G20 any\n" : "");
        ((RuleTable)ReadRules(list + "permit ip object-group G31 any")).Rules.Should().HaveCount(usesInnerFirst ? 2 : 1);
        ShouldRefuse(list + "permit ip object-group G32 any", "*limit of 32 levels*");
    }

    [Fact]
    public void A_product_of_groups_past_the_limit_is_refused_before_it_is_made() => ShouldRefuse(
        "object-group network N\n" + string.Concat(Enumerable.Range(0, 1100).Select(i => $" host 10.0.{i / 256}.{i % 256}\n"))
        + Ios + "permit ip object-group N object-group N",
        "*:1103: *limit of 1000000 entries for one rule*");

    [Fact]
    public void Thousands_of_removals_leave_the_right_entries()
    {
        IEnumerable<int> ports = Enumerable.Range(1, 6000);
        string text = Ios + string.Concat(ports.Select(port => $" {port} permit tcp any any eq {port}\n"))
            + string.Concat(
                ports
                    .Where(port => port != 77)
                    .Reverse()
                    .Select(port => port % 2 == 0 ? $" no {port}\n" : $" no permit tcp any any eq {port}\n"));
        ((RuleTable)ReadRules(text)).Rules.Single().DestinationPorts.Should().Equal(new PortRange(77, 77));
    }

    [Theory]
    [InlineData("time-range work")]
    [InlineData("ttl eq 1")]
    [InlineData("option any-options log")]
    [InlineData("packet-length range 1 64")]
    public void A_rule_with_a_test_that_no_key_holds_covers_none_but_can_be_covered(string test)
    {
        string text = $"{Ios}deny ip any any {test}\npermit tcp any any\npermit tcp any any {test}";
        Covered(text, Options with { AllFields = true }).Should().Equal(2);
        Warnings.Should().ContainMatch($"*\"{test.Replace(" log", "")}\"*match more*: 2,*");
    }

    [Fact]
    public void Five_tuples_make_no_rule_dead_that_a_qualifier_keeps_alive() =>
        Covered(Ios + "permit tcp any any established\npermit tcp any any eq 80\npermit tcp any any eq 80 syn", new()).Should().Equal(2);

    [Fact]
    public void A_firewalls_rule_for_both_families_is_not_covered_by_one_for_ipv4() =>
        Covered($"{Asa}deny ip any4 any4\n{Asa}permit tcp any any\n{Asa}permit udp any4 any").Should().Equal(2);

    [Fact]
    public void No_rule_of_a_real_configuration_is_called_dead_that_can_win()
    {
        IReadOnlyList<NamedTable> lists =
            TableFile.ReadAll(Outside.Data("classbench/cisco/stanford_yoza_acl.txt"), new() { AllFields = true });
        lists.Should().HaveCount(17).And.AllSatisfy(list =>
        {
            IEnumerable<string> winners = Answers(list.Table, KeySource.DrawnFrom(list.Table, 2000)).Distinct();
            TableReport.Of(list.Table, Cancel).Covered.Select(rule => $"{rule.Rule}").Should().NotIntersectWith(winners);
        });
    }
}
