using System.Diagnostics;
using TcamSim.Runs;

namespace TcamSim.Tests;

public class FileOptionTests : FileTests
{
    // The runtime's double mapping of code needs a large file of its own.
    private const string SmallFiles = "trap '' XFSZ; ulimit -f 4; export DOTNET_EnableWriteXorExecute=0; ";

    [Theory]
    [InlineData("table WORDS --family 4", "--family is for *words has the format words.")]
    [InlineData("table ROUTES --peer 7", "--peer is for *")]
    [InlineData("transform ROUTES --list a", "--list is for *")]
    [InlineData("run --design native --table ROUTES --field-widths 8", "--field-widths is for *")]
    [InlineData("compare --family 6", "--family is for *there is no --table.")]
    [InlineData("run --design native --table-format words", "--table-format needs --table.")]
    [InlineData("run --design native --keys-format hex", "--keys-format needs --keys.")]
    [InlineData("run --design native --updates-format mrt", "--updates-format needs --updates.")]
    [InlineData("run --design native --table ", "--table needs the name of a file, not \"\".*")]
    [InlineData("table ", "\"\": the name of the file is empty.")]
    [InlineData("compare --designs ,", "--designs needs A,B, not \",\". The designs to run*")]
    public void An_option_that_means_nothing_is_refused(string arguments, string message)
    {
        (int status, string output, string error) = Tcamsim(Arguments(arguments));

        (status, output).Should().Be((2, ""));
        error.TrimEnd().Should().Match(message).And.NotContain("\n");
    }

    [Fact]
    public void A_peer_may_be_for_the_updates_alone()
    {
        string updates = Save("BGP4MP|1|W|1.1.1.1|7|10.0.0.0/8\nBGP4MP|1|W|2.2.2.2|8|11.0.0.0/8");
        ((int)Json([.. Arguments("run --design native --table ROUTES --searches 1 --peer 7 --updates"), updates])["updates"]).Should().Be(1);
    }

    [Theory]
    [InlineData("table WORDS")]
    [InlineData("compare --designs native,bram --table ROUTES --searches 1 --update-every 1")]
    [InlineData("run --design native --table WORDS --width 2")]
    [InlineData("run --design native --table ROUTES --searches 1")]
    public void One_of_a_thing_is_singular(string arguments)
    {
        (_, string output, string error) = Tcamsim(Arguments(arguments));
        (output + error).Should().MatchRegex(@"\b1 [a-z]").And.NotMatchRegex(@"(?<![\d.,])1 (entries|rules|routes|searches|updates|cycles|bits|digits)");
    }

    [Fact]
    public void The_gaps_of_a_table_take_no_memory()
    {
        ReadTable("@1 10");
        long before = GC.GetAllocatedBytesForCurrentThread();
        Table table = ReadTable("@ffffff 10\n@2 1x");
        TableReport report = TableReport.Of(table, Cancel);

        (GC.GetAllocatedBytesForCurrentThread() - before).Should().BeLessThan(4 << 20);
        (table.Depth, table.Entries, table[3], table.RuleAt(3), table[0xffffff], table.RuleAt(2)).Should().Be((1 << 24, 2, null, -1, Word("10"), 1));
        report.Covered.Select(rule => (rule.Rule, rule.ByRule)).Should().Equal((0, 1));
    }

    [Theory]
    [InlineData("\"$@\" table - <&-", "standard input: it is closed.*")]
    [InlineData("DOTNET_GCHeapHardLimit=0x4000000 \"$@\" compare --depth 4000000 --width 64 --csv out", "There is not enough memory*")]
    [InlineData("\"$@\" run --design native --searches 9 --results out --csv /dev/full", "/dev/full cannot be written: the disk is full.")]
    [InlineData(SmallFiles + "\"$@\" run --design native --searches 9000 --vcd out", "out cannot be written: it would pass the size*")]
    [InlineData(SmallFiles + "\"$@\" rtl --design bram --out out", "out/* cannot be written: it would pass the size*")]
    [InlineData(SmallFiles + "exec > out; rm out; \"$@\" designs", "Standard output cannot be written: it would pass the size*")]
    public async Task A_process_that_lacks_something_says_so_once_and_leaves_no_file(string command, string message)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs Linux's shell and devices.");
        string[] arguments = ["-c", command, "sh", Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", typeof(Cli.Tool).Assembly.Location];
        using Process tool = Process.Start(new ProcessStartInfo("sh", arguments) { WorkingDirectory = Folder, RedirectStandardError = true });
        string error = await tool.StandardError.ReadToEndAsync(Cancel);
        await tool.WaitForExitAsync(Cancel);

        error.TrimEnd().Should().Match(message).And.NotContain("\n");
        (tool.ExitCode, Directory.GetFileSystemEntries(Folder).Length).Should().Be((2, 0));
    }

    private string[] Arguments(string line) =>
        [.. line.Split(' ').Select(word => word switch { "WORDS" => Save("x\n1", "words"), "ROUTES" => Save("10.0.0.0/8 a", "routes"), _ => word })];
}
