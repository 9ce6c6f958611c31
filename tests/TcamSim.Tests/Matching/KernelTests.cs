using System.Numerics;
using CsCheck;
using TcamSim.Matching;

namespace TcamSim.Tests;

[Trait("Category", "Kernel")]
public class KernelTests
{
    // Depths on both sides of a limb, a block and a summary; slices with and without a specialised first group.
    private static readonly Gen<(int Depth, int Width, int Bits, Priority Priority, bool Counts, int Seed)> Shapes = Gen.Select(
        Gen.OneOf(1, 64, 65, 512, 513, 2048, 2049, 40_000), Gen.OneOf(1, 20, 32, 36, 63, 64, 65, 144, 300),
        Gen.OneOf(1, 5, 6, 7, 8, 9), Gen.Enum<Priority>(), Gen.Bool, Gen.Int);

    [Theory]
    [InlineData(512)]
    [InlineData(256)]
    [InlineData(128)]
    [InlineData(64)]
    public void Every_vector_width_finds_what_a_plain_search_does(int vectorBits) => Shapes.Check(shape =>
    {
        var table = new SlicedTable(SliceLayout.Uniform(shape.Width, shape.Bits), shape.Depth, shape.Priority, shape.Counts, vectorBits);
        var stimulus = new Stimulus(Device("srl16", shape.Depth, shape.Width), shape.Seed);
        SortedDictionary<int, string> words = [];
        for (int i = 0; i < (shape.Seed % 2 == 0 ? 3 : 60); i++)
        {
            (int column, string word) = (stimulus.NextAddress(), i % 7 == 6 ? null : stimulus.NextWord());
            table.Rewrite(column, words.GetValueOrDefault(column) is { } previous ? Word(previous) : null, word is null ? null : Word(word));
            words[column] = word;
        }

        KeyBatch keys = KeyBatch.From(Enumerable.Range(0, 40).Select(_ => stimulus.NextKey()));
        int[][] wanted = [.. keys.Select(key => words.Keys.Where(column => PlainModel.Matches(words[column], key.ToString())).ToArray())];
        int[] winners = [.. wanted.Select(found => shape.Priority == Priority.Lowest ? found.FirstOrDefault(-1) : found.LastOrDefault(-1))];
        var results = new SearchResult[keys.Count];
        table.FirstOfEach(keys, results);

        results.Select(result => result.Address).Should().Equal(winners);
        keys.Select(key => table.First(key).Address).ToArray().Should().Equal(winners);
        table.MatchCount.Should().Be(shape.Counts ? 2 * wanted.Sum(found => found.Length) : 0);
        foreach ((SearchKey key, int[] found) in keys.Zip(wanted))
        {
            var lines = new MatchLines(shape.Depth);
            table.Match(key, lines);
            lines.Should().Equal(found);
        }
    }, count: 60);

    [Fact]
    public void A_summary_of_summaries_finds_the_ends_of_the_deepest_table()
    {
        var table = new SlicedTable(SliceLayout.Uniform(4, 1), 1 << 24, Priority.Highest);
        table.Rewrite(0, default, Word("1xxx"));
        table.Rewrite((1 << 24) - 1, default, Word("11xx"));
        (table.First(Key("1100")).Address, table.First(Key("1000")).Address, table.First(Key("0000")).Address).Should().Be(((1 << 24) - 1, 0, -1));
    }

    [Fact]
    public void Match_lines_behave_as_a_set() => Gen.Select(Gen.Int[0, 39_935], Gen.Int[1, 64]).Array[0, 6].Check(runs =>
    {
        var lines = new MatchLines(40_000) { [39_999] = true };
        lines.Clear();
        Array.ForEach(runs, run => lines.Raise(run.Item1, run.Item2));
        int[] raised = [.. runs.SelectMany(run => Enumerable.Range(run.Item1, run.Item2)).Distinct().Order()];

        lines.Should().Equal(raised);
        lines.Count.Should().Be(raised.Length);
        (lines.Encode(Priority.Lowest), lines.Encode(Priority.Highest)).Should().Be((raised.FirstOrDefault(-1), raised.LastOrDefault(-1)));
    });

    [Fact]
    public void The_vector_bit_count_equals_the_scalar_one() => Gen.OneOf(Gen.ULong.Uniform.Array[0, 700], Gen.Const(ulong.MaxValue).Array[0, 700])
        .Check(limbs => Hamming.Distance(limbs, new ulong[limbs.Length]).Should().Be(limbs.Sum(limb => BitOperations.PopCount(limb))));
}
