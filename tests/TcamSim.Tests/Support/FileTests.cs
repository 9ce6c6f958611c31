using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using TcamSim.Cli;
using TcamSim.Formats;
using TcamSim.Runs;

namespace TcamSim.Tests;

/// <summary>The base of tests that need files: a scratch folder, the readers with their warnings, and the tool.</summary>
public abstract class FileTests : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("tcamsim-").FullName;

    protected List<string> Warnings { get; } = [];

    protected ReadOptions Options => new() { OnWarning = Warnings.Add };

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static byte[] Gzip(string text) => Gzip(Encoding.UTF8.GetBytes(text));

    protected static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    protected static string[] WordsOf(Table table) => [.. Enumerable.Range(0, table.Depth).Select(address => table[address]?.ToString())];

    /// <summary>Each key's answer from a device that holds the table, or "-" for a miss.</summary>
    protected static List<string> Answers(Table table, KeySource keys, string design = "native")
    {
        List<string> answers = [];
        Simulation.Run(Device(design, table.Depth, table.Width), new(table, keys), new() { OnResult = row => answers.Add(row.Answer ?? "-") }, Cancel);
        return answers;
    }

    protected static (int Status, string Out, string Error) Tcamsim(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        return (Tool.Run(arguments, new(output, error), Cancel), output.ToString(), error.ToString());
    }

    protected static JsonNode Json(params string[] arguments)
    {
        (int status, string output, string error) = Tcamsim([.. arguments, "--json"]);
        status.Should().Be(0, error);
        return JsonNode.Parse(output);
    }

    protected string PathOf(string name) => Path.Join(Folder, name);

    protected string Save(string text, string name = "input") => Save(Encoding.UTF8.GetBytes(text), name);

    protected string Save(byte[] bytes, string name = "input")
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    protected Table ReadTable(string text, ReadOptions options = null) => TableFile.Read(Save(text), options ?? Options);

    protected List<string> Answers(Table table, string keys) => Answers(table, KeyFile.Open(Save(keys, "keys"), table, Options));
}
