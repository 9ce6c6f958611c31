using CsCheck;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Tests;

/// <summary>What every cache promises, and what each keeps.</summary>
public class CacheTests
{
    private static readonly string[] Tables = ["trie", "trie", "hlpm", "native", "duos", "mips", "subtree-split bucket-size=3"];

    public static TheoryData<string> Caches => [.. AllDesigns.Catalogue.Caches.Select(cache => cache.Name)];

    /// <summary>Stricter than the engines' contract: a version that an update replaced before the lookup was accepted is stale at once.</summary>
    [Theory]
    [MemberData(nameof(Caches))]
    public void Every_lookup_gets_one_answer_and_none_is_stale(string cache) => Gen.Int.Check(seed =>
    {
        var routes = new RandomRoutes(seed, isV6: seed % 4 == 0);
        Random random = routes.Random;
        List<Dictionary<IpPrefix, Route>> versions = [routes.NextTable()];
        string[] table = Tables[random.Next(Tables.Length)].Split(' ');
        string[] settings =
        [
            .. table[1..], $"cache.entries={1 + random.Next(12)}", $"cache.policy={(ReplacementPolicy)random.Next(3)}", $"cache.miss-buffer={random.Next(5)}",
            $"cache.miss-jitter={random.Next(2) * 9}", $"cache.out-of-order={random.Next(3) > 0}", .. random.Next(2) == 0 ? [$"cache.miss-latency={1 + random.Next(9)}"] : (string[])[],
        ];
        IForwardingEngine engine = Networking.Forwarding.Create(table[0], new(versions[0].Values), routes.Prefixes.Length, settings, cache);
        Dictionary<long, (IpPrefix Address, int Version)> waiting = [];
        for (long tag = 0; tag < 300 || waiting.Count > 0;)
        {
            engine.Cycle.Should().BeLessThan(500_000, "no lookup may be starved");
            (IpPrefix address, RouteUpdate update) = (routes.NextAddress(), routes.NextUpdate());
            bool looks = tag < 300 && random.Next(8) > 0, changes = random.Next(30) == 0;
            ForwardingOutputs outputs = engine.Tick(new() { Key = looks ? RandomRoutes.Key(address) : null, Tag = tag, Update = changes ? update : null });
            if (outputs.Result is { } result)
            {
                waiting.Remove(result.Tag, out (IpPrefix Address, int Version) asked).Should().BeTrue();
                versions[asked.Version..].Select(version => RandomRoutes.Longest(version.Values, asked.Address)).Should().Contain(result.Answer ?? "-");
            }

            if (changes && outputs.UpdateReady)
            {
                versions.Add(RandomRoutes.After(versions[^1], update));
            }

            if (looks && outputs.SearchReady)
            {
                waiting[tag++] = (address, versions.Count - 1);
            }
        }

        (engine.Cache.Hits + engine.Cache.Misses).Should().Be(300);
    }, 40);

    [Theory]
    [MemberData(nameof(Caches))]
    public void A_miss_in_flight_gets_the_route_that_was_announced_meanwhile(string cache)
    {
        SearchKey address = EngineTests.Address("10.1.2.3");
        IForwardingEngine engine = Create(cache, "cache.miss-latency=50", ("10.0.0.0/8", "old"));
        ForwardingOutputs outputs = engine.Tick(new() { Key = address });
        while (outputs.Result is null)
        {
            outputs = engine.Tick(new() { Update = engine.Cycle == 20 ? new(new(IpPrefix.Parse("10.1.0.0/16"), "new"), IsWithdrawal: false) : null });
        }

        (outputs.Result.Value.Answer, engine.Search(address).Answer).Should().Be(("new", "new"));
    }

    [Theory]
    [MemberData(nameof(Caches))]
    public void No_route_is_cached_too_until_one_is_announced(string cache)
    {
        SearchKey address = EngineTests.Address("200.1.2.3");
        IForwardingEngine engine = Create(cache, "cache.entries=8", ("10.0.0.0/8", "a"));

        (engine.Search(address).Answer, engine.Search(address).Answer, engine.Cache.Hits).Should().Be((null, null, 1));
        engine.Announce(new(IpPrefix.Parse("0.0.0.0/0"), "default"));
        engine.Search(address).Answer.Should().Be("default");
    }

    /// <summary>Kasnavi's example: 1* has 110* within it, and 01* is a leaf. The address is 1000 followed by zeros.</summary>
    [Theory]
    [InlineData("address", "128.0.0.0/32")]
    [InlineData("simple-prefix", "128.0.0.0/32")]
    [InlineData("full-prefix", "128.0.0.0/2")]
    [InlineData("expansion-free", "128.0.0.0/2")]
    [InlineData("mpc", "128.0.0.0/2")]
    [InlineData("skip-node", "128.0.0.0/1")]
    public void What_is_cached_for_a_prefix_with_another_inside_it(string cache, string line)
    {
        var engine = (CachedEngine)Create(cache, "cache.entries=4", ("128.0.0.0/1", "A"), ("192.0.0.0/3", "B"), ("64.0.0.0/2", "A"));
        engine.Search(EngineTests.Address("128.0.0.0"));

        engine.Structure.Zones.SelectMany(zone => zone.Lines).Select(cached => $"{cached.Prefix}").Should().Equal(line);
        engine.Search(EngineTests.Address("200.0.0.0")).Answer.Should().Be("B");
    }

    /// <summary>Its caption says k = 3, but its substrides are two bits short of their prefixes.</summary>
    [Fact]
    public void Ravinders_figure_6_7_a_prefix_outlives_its_substride()
    {
        string[] prefixes = ["000100", "101000", "111100", "0111100"];
        var engine = (CachedEngine)Create("dsc-first", "cache.entries=6 cache.k=2", [.. prefixes.Select(bits => ($"{Prefix(bits)}", bits))]);
        foreach (string address in (string[])["000100", "101000", "111100", "000100111", "01111001010", "1010001100"])
        {
            engine.Search(RandomRoutes.Key(Prefix(address)));
        }

        engine.Structure.Zones[0].Lines.Reverse().Select(line => line.Prefix).Should().Equal(Prefix("01111"), Prefix("0001"), Prefix("1111"));
        engine.Structure.Zones[1].Lines.Select(line => line.Prefix).Should().BeEquivalentTo([Prefix("0111100"), Prefix("111100"), Prefix("101000")]);
        engine.Cache.Levels.Select(level => level.Hits).Should().Equal(1, 1, 0);

        static IpPrefix Prefix(string bits) => new(IpFamily.V4, Convert.ToUInt32(bits.PadRight(32, '0'), 2), bits.Length);
    }

    [Fact]
    public void A_substride_leaves_k_nodes_to_read()
    {
        IForwardingEngine engine = Create("prefix-first", "cache.k=3", ("10.1.2.0/24", "a"), ("10.1.5.0/24", "b"));
        engine.Search(EngineTests.Address("10.1.2.3"));

        engine.Search(EngineTests.Address("10.1.5.3")).Answer.Should().Be("b");
        engine.Activity["meanMemoryAccesses"].Should().Be((24 + 3) / 2.0);
    }

    [Theory]
    [InlineData("lru")]
    [InlineData("fifo")]
    [InlineData("lfu")]
    public void Replacement_picks_the_victim_of_a_plain_list(string policy) => Gen.Int.Check(seed =>
    {
        var random = new Random(seed);
        int size = 1 + random.Next(6);
        var replacement = new Replacement(size, Enum.Parse<ReplacementPolicy>(policy, ignoreCase: true));
        List<(int Row, int Uses, int Since)> rows = [];
        for (int now = 0; now < 200; now++)
        {
            int at = random.Next(rows.Count), action = rows.Count == 0 ? 0 : random.Next(8);
            if (action < 2)
            {
                int row = replacement.Take();
                rows.FindIndex(held => held.Row == row).Should().Be(rows.Count == size ? 0 : -1);
                rows = [.. rows.Where(held => held.Row != row), (row, 1, now)];
            }
            else if (action == 2)
            {
                replacement.Free(rows[at].Row);
                rows.RemoveAt(at);
            }
            else
            {
                replacement.Touch(rows[at].Row);
                rows[at] = policy == "fifo" ? rows[at] : (rows[at].Row, policy == "lfu" ? rows[at].Uses + 1 : 1, now);
            }

            rows = [.. rows.OrderBy(held => held.Uses).ThenBy(held => held.Since)];
            replacement.Rows.Should().Equal(rows.Select(held => held.Row));
        }
    }, 30);

    [Theory]
    [MemberData(nameof(Caches))]
    public void Hits_misses_and_fills_allocate_nothing(string cache)
    {
        RouteTable table = Samples.Routes(300);
        SearchKey[] keys = [.. KeySource.DrawnFrom(table, 1500, new Locality { Flows = 8 }).Read().Select(key => key.Key)];
        IForwardingEngine engine = Networking.Forwarding.Create("trie", table, settings: ["cache.entries=32", "cache.miss-buffer=4"], cache: cache);
        Pass();

        Math.Min(Pass(), Pass()).Should().Be(0);
        engine.Cache.Misses.Should().BeGreaterThan(100);

        long Pass()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int next = 0; next < keys.Length;)
            {
                next += engine.Tick(new() { Key = keys[next] }).SearchReady ? 1 : 0;
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Theory]
    [InlineData("prefix-first")]
    [InlineData("dsc-first")]
    public void The_search_for_a_split_counts_what_the_clocked_cache_does(string cache)
    {
        RouteTable table = Samples.Routes(300);
        var workload = new Workload(table, KeySource.DrawnFrom(table, 1500, new Locality { Flows = 12 }));
        CacheSplit split = CacheSplit.Find(cache, workload, ["cache.entries=30"], cancellation: Cancel);

        foreach (SplitPoint point in (SplitPoint[])[split.Points[0], split.Points[11], split.Points[30]])
        {
            RunSummary run = AllDesigns.Catalogue.Cache(cache)
                .Run(AllDesigns.Catalogue["trie"], workload, ["cache.entries=30", $"cache.prefix-entries={point.PrefixEntries}"], cancellation: Cancel);
            point.HitRate.Should().BeApproximately(1 - run.Cache.MissRate, 1e-9);
            point.MemoryAccesses.Should().BeApproximately(run.Activity["meanMemoryAccesses"], 1e-9);
        }

        split.ForHitRate.BySearch.HitRate.Should().Be(split.Points.Max(point => point.HitRate)).And.BeLessThan(split.ForHitRate.ByModel.HitRate + 0.03);
        split.ForMemoryAccesses.BySearch.MemoryAccesses.Should().Be(split.Points.Min(point => point.MemoryAccesses));
        split.ForMemoryAccesses.ByModel.MemoryAccesses.Should().BeLessThan(1.1 * split.ForMemoryAccesses.BySearch.MemoryAccesses);
    }

    private static IForwardingEngine Create(string cache, string settings, params (string Prefix, string NextHop)[] routes) =>
        Networking.Forwarding.Create("trie", new(routes.Select(route => new Route(IpPrefix.Parse(route.Prefix), route.NextHop))), settings: settings.Split(' '), cache: cache);
}
