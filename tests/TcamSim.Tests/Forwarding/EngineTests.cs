using System.Net;
using CsCheck;
using TcamSim.Networking;

namespace TcamSim.Tests;

/// <summary>What every engine promises, against a list of routes that is searched from end to end.</summary>
public class EngineTests
{
    public static TheoryData<string> Engines =>
    [
        "stcam", "stcam manager=middle-gap", "stcam manager=shift", "hlpm", "dure", "bram", "bit-selection hash-bits=2", "bit-selection hash-bits=3 heuristic=greedy",
        "subtree-split bucket-size=3", "postorder-split bucket-size=3", "wide-sram word-bits=64", "duos", "duos tcam=dure", "duos tcam=lutram", "duow word-bits=64",
        "iduow word-bits=64 bucket-size=2", "mips", "mips tcam=dure", "ipstash ways=8", "ipstash ways=8 skewed=false pruning=false", "trie",
    ];

    [Theory]
    [MemberData(nameof(Engines))]
    public void A_lookup_in_any_cycle_of_an_update_sees_the_table_just_before_or_just_after(string engine) => Gen.Int.Check(seed =>
    {
        var random = new Random(seed);
        IpFamily family = engine.StartsWith("ipstash", StringComparison.Ordinal) || engine.StartsWith("bit", StringComparison.Ordinal) || seed % 3 != 0 ? IpFamily.V4 : IpFamily.V6;
        int width = family == IpFamily.V4 ? 32 : 128;
        UInt128 trunk = new UInt128((ulong)random.NextInt64(), (ulong)random.NextInt64()) >> (128 - width);
        UInt128[] addresses = [trunk, .. Enumerable.Range(0, 6).Select(_ => trunk ^ (UInt128.One << random.Next(width)) ^ (UInt128.One << random.Next(4)))];
        IpPrefix[] prefixes = [.. Enumerable.Range(0, 24).Select(i => new IpPrefix(family, addresses[i % 7], i switch { 0 => 0, < 4 => width, _ => random.Next(width + 1) }))];
        Route NewRoute() => new(prefixes[random.Next(prefixes.Length)], $"hop{random.Next(4)}");
        Dictionary<IpPrefix, Route> after = Enumerable.Range(0, 8).Select(_ => NewRoute()).DistinctBy(route => route.Prefix).ToDictionary(route => route.Prefix), before = after;
        IForwardingEngine device = Create(engine, new(after.Values), prefixes.Length);
        Queue<string[]> allowed = [];
        for (int updates = 0; updates < 30 || allowed.Count > 0;)
        {
            // An address inside a prefix or just beside it.
            UInt128 address = addresses[random.Next(7)] ^ (random.Next(2) == 0 ? 0 : UInt128.One << random.Next(width));
            var update = new RouteUpdate(NewRoute(), IsWithdrawal: random.Next(5) < 2);
            bool looks = updates < 30, changes = looks && random.Next(3) == 0;
            ForwardingOutputs outputs = device.Tick(new() { Address = looks ? Address($"{new IpPrefix(family, address, width)}".Split('/')[0]) : null, Update = changes ? update : null });
            before = outputs.UpdateReady ? after : before;
            if (looks && outputs.LookupReady)
            {
                allowed.Enqueue([Longest(before), Longest(after)]);
            }

            if (changes && outputs.UpdateReady)
            {
                (after, updates) = (new(after) { [update.Route.Prefix] = update.Route }, updates + 1);
                _ = update.IsWithdrawal && after.Remove(update.Route.Prefix);
            }

            if (outputs.Result is { } result)
            {
                allowed.Dequeue().Should().Contain(result.Answer ?? "-");
            }

            string Longest(Dictionary<IpPrefix, Route> table) => table.Values.Where(route => new IpPrefix(family, address, route.Prefix.Length) == route.Prefix)
                .OrderBy(route => route.Prefix.Length).LastOrDefault().NextHop ?? "-";
        }
    }, engine is "bram" or "dure" ? 4u : 30u);

    [Theory]
    [MemberData(nameof(Engines))]
    public void A_full_engine_refuses_and_updates_that_change_nothing_write_nothing(string engine)
    {
        Route wide = new(IpPrefix.Parse("10.0.0.0/8"), "a"), narrow = new(IpPrefix.Parse("10.1.0.0/16"), "b");
        SearchKey address = Address("10.1.2.3");
        IForwardingEngine device = Create(engine, new([wide]), capacity: 1);

        device.Invoking(full => full.Announce(narrow)).Should().Throw<DesignException>().WithMessage("*is full*10.1.0.0/16*");
        device.Cycle.Should().Be(0);
        device.Announce(wide);
        device.Withdraw(narrow.Prefix);
        device.Lookup(address).Answer.Should().Be("a");
        (device.Activity["writes"], device.Activity["unchangedAnnouncements"], device.Activity["absentWithdrawals"]).Should().Be((0, 1, 1));

        device.Withdraw(wide.Prefix);
        device.Lookup(address).Answer.Should().BeNull();
        device.Announce(narrow);
        device.Lookup(address).Answer.Should().Be("b");
    }

    [Fact]
    public void A_rebuild_is_charged_for_every_entry()
    {
        IForwardingEngine device = Create("wide-sram", Samples.Routes(500));
        double entries = device.Activity["storedEntries"];
        device.Announce(new(IpPrefix.Parse("10.1.2.3/32"), "new"));

        (device.Cycle, device.Activity["writes"]).Should().Be(((long)entries, entries));
        device.Activity["bitLineCells"].Should().BeGreaterThanOrEqualTo(entries * 32 * entries);
    }

    internal static SearchKey Address(string text)
    {
        byte[] bytes = IPAddress.Parse(text).GetAddressBytes();
        return SearchKey.FromBytes(bytes, bytes.Length * 8);
    }

    internal static IForwardingEngine Create(string engine, RouteTable table, int? capacity = null) =>
        Networking.Forwarding.Create(engine.Split(' ')[0], table, capacity, engine.Split(' ')[1..]);
}
