using System.Globalization;

namespace TcamSim.Tests;

/// <summary>Pin traces of two open RTL cores, recorded under Icarus Verilog.</summary>
public class RtlTraceTests
{
    [Theory]
    [InlineData("srl16", "verilog_cam_srl_32x16.csv")]
    [InlineData("flip-flop search-latency=3 multi-match=all", "mcjtag_tcam_32x16.csv")]
    public void Every_result_is_in_the_cycle_where_the_core_has_it(string design, string trace)
    {
        string[] lines = Outside.Lines($"cycles/{trace}");
        ITcam tcam = Device(design, 32, 16);
        int compared = 0;
        bool hasSearched = false;
        foreach (Dictionary<string, string> pins in lines[1..].Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary()))
        {
            TcamInputs inputs = pins["search"] == "1" ? TcamInputs.Search(Key(pins["key"])) : TcamInputs.Idle;
            TcamOutputs outputs = tcam.Tick((pins["op"], pins["busy"]) switch
            {
                ("write", "0") => inputs.WithWrite(Number("address"), Word(pins["value"])),
                ("delete", "0") => inputs.WithDelete(Number("address")),
                _ => inputs,
            });
            if (hasSearched)
            {
                int? wanted = pins["result_valid"] != "1" ? null : pins["match"] == "1" ? Number("match_address") : -1;
                (outputs.ResultValid ? outputs.Result.Address : (int?)null).Should().Be(wanted, $"in cycle {pins["cycle"]}");
                compared += wanted >= 0 ? 1 : 0;
            }

            hasSearched |= inputs.SearchValid;

            int Number(string pin) => int.Parse(pins[pin], CultureInfo.InvariantCulture);
        }

        compared.Should().BeGreaterThan(100);
    }
}
