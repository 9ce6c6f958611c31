using System.Text.Json.Nodes;

namespace TcamSim.Tests;

/// <summary>Files as users stored them with version 1 of each format. They are never edited: a new version gets a folder of its own.</summary>
public sealed class StoredFileTests : FileTests
{
    [Fact]
    public void A_script_runs_as_it_did()
    {
        Json("run", "--design", "native", "--script", Stored("script.txt"), "--results", PathOf("results.csv"));

        File.ReadAllLines(PathOf("results.csv")).Should().Equal(File.ReadAllLines(Stored("script-results.csv")));
    }

    [Theory]
    [InlineData("part.json")]
    [InlineData("process.json")]
    [InlineData("based.json")]
    public void A_target_keeps_every_figure(string file)
    {
        JsonObject stored = JsonNode.Parse(File.ReadAllText(Stored(file))).AsObject();
        stored.Remove("base");

        ShouldHold(JsonNode.Parse(Formats.TargetFile.Read(Stored(file)).ToJson()), stored);
    }

    [Theory]
    [InlineData("lutram")]
    [InlineData("tags")]
    public void Shards_merge_into_the_campaign_that_they_were_cut_from(string campaign)
    {
        JsonObject whole = JsonNode.Parse(File.ReadAllText(Stored($"{campaign}-whole.json"))).AsObject();
        whole.Remove("host");

        ShouldHold(Json("faults", "--merge", Stored($"{campaign}-1.json"), Stored($"{campaign}-2.json")), whole);
    }

    [Fact]
    public void A_march_test_does_the_same_operations()
    {
        JsonNode run = Json("march", "--algorithm", Stored("march.txt"), "--depth", "8", "--width", "4");

        ((int)run["writes"], (int)run["searches"], (int)run["erases"], (int)run["reads"]).Should().Be((3 * 8, 8 + 4, 8, 8));
    }

    private static string Stored(string file) => Path.Join(AppContext.BaseDirectory, "Compatibility", "Version1", file);

    /// <summary>Fields may have been added.</summary>
    private static void ShouldHold(JsonNode now, JsonNode stored)
    {
        switch (stored)
        {
            case JsonObject fields:
                fields.ToList().ForEach(field => ShouldHold(now[field.Key], field.Value));
                break;
            case JsonArray items:
                now.AsArray().Should().HaveSameCount(items).And.Subject.Zip(items).ToList().ForEach(pair => ShouldHold(pair.First, pair.Second));
                break;
            default:
                JsonNode.DeepEquals(now, stored).Should().BeTrue($"{stored?.GetPath()} was {stored}, and is {now}");
                break;
        }
    }
}
