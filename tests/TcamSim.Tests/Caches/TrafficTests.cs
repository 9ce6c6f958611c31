using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Tests;

public class TrafficTests
{
    private static readonly RouteTable Table = new(Samples.Routes(2000).Routes.Where(route => route.Prefix.Length > 0));

    [Fact]
    public void Keys_with_locality_all_hit_and_follow_from_the_seed()
    {
        KeySource keys = KeySource.DrawnFrom(Table, 5000, new Locality(), seed: 7);

        Texts(keys).Should().Equal(Texts(KeySource.DrawnFrom(Table, 5000, new Locality(), seed: 7))).And.NotEqual(Texts(KeySource.DrawnFrom(Table, 5000, new Locality(), seed: 8)));
        RunSummary run = AllDesigns.Catalogue["trie"].Run(new(Table, keys), cancellation: Cancel);
        (run.Hits, run.HasSyntheticKeys).Should().Be((5000, true));
    }

    [Fact]
    public void One_flow_at_a_time_repeats_its_key_for_the_mean_number_of_packets()
    {
        string[] keys = Texts(KeySource.DrawnFrom(Table, 40_000, new Locality { Flows = 1, Packets = 8, Skew = 0 }));

        (keys.Length / (double)keys.Zip(keys[1..]).Count(pair => pair.First != pair.Second)).Should().BeApproximately(8, 0.4);
    }

    [Fact]
    public void Popularity_follows_zipfs_law()
    {
        RouteTable hosts = new(Enumerable.Range(0, 100).Select(i => new Route(new(IpFamily.V4, (uint)i, 32), null)));
        int[] counts = [.. Texts(KeySource.DrawnFrom(hosts, 40_000, new Locality { Packets = 1 })).CountBy(key => key).Select(key => key.Value).OrderDescending()];

        double first = 40_000 / Enumerable.Range(1, 100).Sum(rank => 1.0 / rank);
        counts[..4].Select((count, i) => count * (i + 1) / first).Should().OnlyContain(ratio => ratio > 0.93 && ratio < 1.07);
    }

    [Fact]
    public void A_trace_laid_over_a_table_repeats_as_before_and_now_has_routes()
    {
        KeySource trace = KeySource.DrawnFrom(Samples.Routes(200, seed: 5), 3000, new Locality()), laid = TraceOverlay.On(trace, Table);

        Pattern(Texts(laid)).Should().Equal(Pattern(Texts(trace)));
        AllDesigns.Catalogue["trie"].Run(new(Table, laid), cancellation: Cancel).Hits.Should().BeGreaterThan(2950);

        static IEnumerable<int> Pattern(string[] keys) => keys.Select(key => Array.IndexOf(keys, key));
    }

    [Fact]
    public void A_locality_out_of_range_is_refused() =>
        FluentActions.Invoking(() => KeySource.DrawnFrom(Table, 1, new Locality { Skew = double.NaN })).Should().Throw<DesignException>().WithMessage("*skew*");

    private static string[] Texts(KeySource keys) => [.. keys.Read().Select(key => key.Key.ToString())];
}
