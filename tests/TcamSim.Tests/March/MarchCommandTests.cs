using System.Text.Json.Nodes;

namespace TcamSim.Tests;

public class MarchCommandTests : FileTests
{
    [Fact]
    public void A_faulty_array_fails_with_its_place_and_diagnosis_in_the_json()
    {
        (int status, string output, string error) = March("search-path --depth 16 --width 10 --fault bl1-stuck-open@13,2 --coverage --kinds sl2-stuck-open,bl1-stuck-open --json");
        JsonNode run = JsonNode.Parse(output);

        (status, error, (int)run["schema"], (int)run["writes"], (int)run["searches"], (bool)run["passed"]).Should().Be((1, "", 1, 32, 96, false));
        run["located"].ToJsonString().Should().Be("""[{"row":13,"column":2,"suspects":["bl1-stuck-open","sl2-stuck-open"]}]""");
        run["firstFailures"].ToJsonString().Should().Be("""[{"search":9,"compare":0,"key":"xxxxxx1001","hit":true,"missing":[],"unexpected":[13]}]""");
        run["diagnosis"].ToJsonString().Should().Be("""["sl2-stuck-open","bl1-stuck-open"]""");
        ((int)run["coverage"]["injected"], (int)run["coverage"]["detected"]).Should().Be((320, 320));
        run["coverage"]["kinds"][0].ToJsonString().Should().Be(
            """{"kind":"sl2-stuck-open","injected":160,"detected":160,"firstEscape":null,"locationRuns":160,"located":160,"signatures":{"01":80,"10":80}}""");
    }

    [Fact]
    public void What_a_test_of_ones_own_observes_decides_its_coverage()
    {
        string file = Save("any(w0); (c0)");

        // A false miss hides behind the other rows' hits, and behind any lower address.
        new[] { "hit", "first", "all" }.Select(output =>
            (int)Json("march", "--algorithm", file, "--observe", output, "--depth", "4", "--width", "3", "--coverage", "--kinds", "smmf")["coverage"]["detected"])
            .Should().Equal(0, 3, 12);
    }

    [Theory]
    [InlineData("th --coverage --fault im1f@5,3", 1, "In the dictionary that is im1f.")]
    [InlineData("search-path --width 144 --fault sl1-stuck-on@1,143 --fault smf@2,0", 1, "143  sl1-stuck-on")]
    [InlineData("brute-force --coverage --location-runs 2 --kinds all", 0, "2 of 2")]
    [InlineData("any(w0,c0,w1) --coverage --fault smf@0,0", 0, "escapes this test")]
    public void The_report_fits_100_columns(string arguments, int status, string text)
    {
        (int Status, string Out, string Error) run = March(arguments);

        (run.Status, run.Error).Should().Be((status, ""));
        run.Out.Should().Contain(text).And.Subject.Split('\n').Max(line => line.Length).Should().BeLessThanOrEqualTo(100);
    }

    [Theory]
    [InlineData("serch-path", "Did you mean search-path?")]
    [InlineData("up(w0,q1)", "\"q1)\" stands where an operation")]
    [InlineData("th --observe all", "th observes hit")]
    [InlineData("up(w0) --observe most", "--observe takes hit, first or all")]
    [InlineData("th --fault im1f@5", "KIND@ROW,COLUMN")]
    [InlineData("th --fault im1@5,3", "Did you mean im1f?")]
    [InlineData("th --fault im1f@64,3", "rows are 0 to 63")]
    [InlineData("th --fault im1f@5,3 --fault smf@5,3", "second in its cell")]
    [InlineData("th --kinds smf", "--kinds needs --coverage.")]
    [InlineData("th --coverage --kinds ,", "--kinds needs A,B")]
    [InlineData("th --coverage --location-runs 3", "sees only the hit output")]
    [InlineData("th --depth 16777216 --width 4096", "the cap is 4 GiB")]
    public void Bad_options_get_one_message(string arguments, string message)
    {
        (int status, string output, string error) = March(arguments);

        (status, output).Should().Be((2, ""));
        error.TrimEnd().Should().Contain(message).And.NotContain("\n");
    }

    private static (int Status, string Out, string Error) March(string arguments) => Tcamsim(["march", "--algorithm", .. arguments.Split(' ')]);
}
