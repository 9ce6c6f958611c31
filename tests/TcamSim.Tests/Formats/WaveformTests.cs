using System.Globalization;
using TcamSim.Formats;
using TcamSim.Runs;

namespace TcamSim.Tests;

public class WaveformTests : FileTests
{
    [Fact]
    public void Ports_and_inner_signals_show_each_cycle()
    {
        var text = new StringWriter();
        ITcam tcam = VcdFile.Record(Device("dure", 4, 4), text);
        tcam.Tick(TcamInputs.Write(2, Word("10xx")));
        tcam.Find("1011");

        Waves(text.ToString()).Should().Contain(
            new Dictionary<string, string>
            {
                ["update_value"] = "1000 x x",
                ["update_care"] = "1100 x x",
                ["update_ready"] = "1 0 0",
                ["search_ready"] = "0 1 1",
                ["search_key"] = "x 1011 x",
                ["result_valid"] = "0 0 1",
                ["result_address"] = "x x 10",
                ["update_counter"] = "0 0 1",
                ["shadow_match"] = "x 1 x",
                ["match_lines"] = "x x 100",
            });
    }

    [Fact]
    public void A_window_shows_the_searches_already_in_the_pipeline_and_the_stalled_offer()
    {
        Script script = ScriptFile.Read(Save("write 0 1x\n@1000 search 10\ndelete 0\nsearch 11"));
        var text = new StringWriter();
        Simulation.Run(Device("hp-tcam", 2, 2), new(script), new() { Observe = tcam => VcdFile.Record(tcam, text, 1002, 1007) }, Cancel);

        Dictionary<string, string> waves = Waves(text.ToString());
        (waves["layer0_active"], waves["result_valid"], waves["search_valid"]).Should().Be(("1 x x x x x", "0 0 0 1 0 0", "1 1 1 1 1 1"));
        text.ToString().Should().Contain("#10020\n").And.NotContain("#10080");
    }

    [Fact]
    public void A_long_idle_stays_short()
    {
        var text = new StringWriter();
        ITcam tcam = VcdFile.Record(Loaded("native", "1"), text);
        tcam.Idle(1L << 50);
        tcam.Find("1").Should().Be(0);
        text.ToString().Should().Contain($"#{10L << 50}\n").And.Subject.Length.Should().BeLessThan(2000);
    }

    [Theory]
    [MemberData(nameof(ConformanceTests.Catalogue), MemberType = typeof(ConformanceTests))]
    public void Recording_changes_nothing_and_gtkwave_reads_the_same_values_back(string design)
    {
        var text = new StringWriter();
        (ITcam plain, ITcam recorded) = (Device($"{design} update-cycles=3", 9, 70), VcdFile.Record(Device($"{design} update-cycles=3", 9, 70), text));
        var stimulus = new Stimulus(plain, 1);
        foreach (TcamInputs inputs in Enumerable.Range(0, 100).Select(_ => stimulus.NextInputs()))
        {
            recorded.Tick(inputs).Should().Be(plain.Tick(inputs));
        }

        recorded.Activity.Should().Equal(plain.Activity);
        Outside.Run("vcd2fst", Save(text.ToString(), "run.vcd"), PathOf("run.fst"));
        Dictionary<string, string> ours = Waves(text.ToString()), theirs = Waves(Outside.Run("fst2vcd", PathOf("run.fst")));
        theirs.Keys.Should().BeEquivalentTo(ours.Keys);
        Unpadded(theirs["result_address"]).Should().Equal(Unpadded(ours["result_address"])).And.Contain("1000");

        static IEnumerable<string> Unpadded(string wave) => wave.Split(' ').Select(value => value.TrimStart('0', 'x'));
    }

    private static Dictionary<string, string> Waves(string vcd)
    {
        string[][] lines = [.. vcd.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Trim().Split(' '))];
        Dictionary<string, string> names = lines.Where(line => line[0] == "$var").ToDictionary(line => line[3], line => line[4]), now = [];
        Dictionary<string, List<string>> waves = names.Values.ToDictionary(name => name, _ => new List<string>());
        foreach (string[] line in lines.SkipWhile(line => line[0] != "$enddefinitions").Where(line => line[0][0] != '$'))
        {
            if (line[0][0] != '#')
            {
                now[names[line.Length == 2 ? line[1] : line[0][1..]]] = line.Length == 2 ? line[0][1..] : line[0][..1];
            }
            else if (long.Parse(line[0][1..], CultureInfo.InvariantCulture) % 10 == 5)
            {
                now.ToList().ForEach(signal => waves[signal.Key].Add(signal.Value));
            }
        }

        return waves.ToDictionary(wave => wave.Key, wave => string.Join(' ', wave.Value));
    }
}
