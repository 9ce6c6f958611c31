namespace TcamSim.Tests;

/// <summary>Kasnavi's hardware longest prefix matching.</summary>
public class HlpmTests
{
    [Fact]
    public void The_length_column_holds_the_bits_in_the_last_stage_as_in_the_thesis()
    {
        ITcam tcam = Loaded("hlpm", Prefixes(128, 35, 3, 67, 99, 32, 0, 127));
        tcam.Memories["length"].Columns.Should().Be(5);
        tcam.Memories["length"].Numbers().Should().Equal(0b00011, 0b00011, 0b00011, 0b00011, 0, 0, 31);
    }

    [Theory]
    [InlineData(32, 7)]
    [InlineData(128, 9)]
    public void Latency_is_the_stages_and_the_length_bits(int width, int latency) => Device("hlpm", 4, width).Timing.SearchLatency.Should().Be(latency);

    [Fact]
    public void Of_any_two_lengths_in_either_order_the_longer_wins_and_of_equals_the_lower_address()
    {
        ITcam tcam = Device("hlpm", 2, 32);
        for (int first = 0; first <= 32; first++)
        {
            for (int second = 0; second <= 32; second++)
            {
                Load(tcam, Prefixes(32, first, second)).Find(new('1', 32)).Should().Be(second > first ? 1 : 0, $"of /{first} and /{second}");
            }
        }
    }

    [Theory]
    [InlineData(new[] { 8, 24 }, 0, 1, 1)]
    [InlineData(new[] { 8, 16 }, 1, 0, 2)]
    [InlineData(new[] { 16, 17 }, 0, 1, 1)]
    [InlineData(new[] { 17, 24 }, 1, 2, 0)]
    [InlineData(new[] { 31, 32 }, 0, 2, 0)]
    public void Short_prefixes_rest_and_only_a_tie_needs_the_length_column(int[] lengths, int lengthSearches, int secondStage, int saved)
    {
        ITcam tcam = Loaded("hlpm", Prefixes(32, lengths));
        ITcam pipelined = Loaded("pipelined stages=17+15", Prefixes(32, lengths));
        tcam.Find(new('1', 32));
        pipelined.Find(new('1', 32));

        new[] { "lengthColumnShare", "stage2RowSearches", "rowSearchesSaved" }.Select(name => tcam.Activity[name]).Should().Equal(lengthSearches, secondStage, saved);
        tcam.Activity["savingOverPipelined"].Should().Be(1 - (tcam.Activity["matchLinePrecharges"] / pipelined.Activity["matchLinePrecharges"]));
        tcam.Activity["savingInMatchingRows"].Should().Be(saved * 15 / 64.0);
    }

    [Fact]
    public void An_upset_length_picks_the_wrong_prefix()
    {
        ITcam tcam = Loaded("hlpm", Prefixes(32, 4, 8));
        tcam.Memories["length"].Flip(0, 4);
        tcam.Find(new('1', 32)).Should().Be(0, "4 has become 20");
    }

    [Fact]
    public void An_upset_last_cell_ends_a_row_early()
    {
        ITcam tcam = Loaded("hlpm", Prefixes(32, 24));
        tcam.Memories["left"].Flip(0, 32 - 17);
        tcam.Find(new string('1', 17) + new string('0', 15)).Should().Be(0, "the row rests in the second stage");
    }

    private static string[] Prefixes(int width, params int[] lengths) => [.. lengths.Select(length => new string('1', length).PadRight(width, 'x'))];

    [Fact]
    public void A_large_table_in_random_order_answers_and_counts_as_a_sorted_one()
    {
        Runs.Table table = Networking.Samples.Routes(10_000);
        TernaryWord[] words = [.. Enumerable.Range(0, table.Depth).Select(address => table[address])];
        ITcam sorted = Device("hlpm", words.Length, 32), shuffled = Device("hlpm", words.Length, 32);
        table.LoadInto(sorted, Cancel);
        for (int round = 0; round < 2; round++)
        {
            new Random(round).Shuffle(words);
            Enumerable.Range(0, words.Length).ToList().ForEach(address => shuffled.Write(address, words[address]));
            foreach (SearchKey key in Runs.KeySource.DrawnFrom(table, 300).Read().Select(drawn => drawn.Key))
            {
                words[shuffled.Search(key).Address].Should().Be(table[sorted.Search(key).Address]);
            }
        }

        string[] counters = ["stage2RowSearches", "rowSearchesSaved", "lengthColumnSearches"];
        counters.Select(name => shuffled.Activity[name]).Should().Equal(counters.Select(name => sorted.Activity[name]));
    }
}
