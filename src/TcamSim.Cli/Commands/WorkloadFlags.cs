using System.CommandLine;
using TcamSim.Formats;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Cli;

/// <summary>The options that describe a table, its traffic and the device's size.</summary>
internal sealed class WorkloadFlags
{
    private const long DefaultSearches = 100_000;
    private const int SampleDepth = 512, SampleWidth = 32;

    private readonly Terminal _terminal;
    private readonly FileFlags _files;
    private readonly Option<string?> _table = Flags.Text("--table", "FILE", "Words, rules or routes to load before cycle 0 [default: a sample].");
    private readonly Option<string?> _keys = Flags.Text("--keys", "FILE", "What to search for, one a cycle [default: drawn from the table].");
    private readonly Option<string?> _script = Flags.Text("--script", "FILE", "Writes, deletes, searches and waits, instead of keys.");
    private readonly Option<string?> _updates = Flags.Text("--updates", "FILE", "Changes to a table of routes, made before the first search.");
    private readonly Option<long?> _searches = Flags.Number("--searches", $"How many keys to draw [default: {DefaultSearches}].", 0);
    private readonly Option<long?> _seed = Flags.Number("--seed", "The seed of drawn keys and made-up tables [default: 1].", 0);
    private readonly Option<long?> _updateEvery = Flags.Number("--update-every", "Offer an update after every N searches: the next of --updates, else a rewrite.", 1);
    private readonly Option<long?> _depth =
        Flags.Number("--depth", "Addresses [default: what the table needs]. With --width and no table: a random one.", 1, Tcam.MaxDepth);

    private readonly Option<string?> _keysFormat =
        Flags.Text("--keys-format", "NAME", $"One of {string.Join(", ", KeyFile.Formats)} [default: by content].");

    private readonly Option<string?> _updatesFormat =
        Flags.Text("--updates-format", "NAME", $"One of {string.Join(", ", UpdateFile.Formats)} [default: by content].");

    public WorkloadFlags(Command command, Terminal terminal)
    {
        _terminal = terminal;
        foreach (Option option in new Option[] { _table, _keys, _script, _searches, _seed, _updates, _updateEvery, _depth })
        {
            command.Add(option);
        }

        _files = new(command, terminal);
        command.Add(_keysFormat);
        command.Add(_updatesFormat);
    }

    /// <summary>Refuses options that contradict each other, and keeps outputs off the inputs.</summary>
    public void Check(ParseResult parsed)
    {
        (Option, Option)[] rivals = [(_script, _keys), (_script, _searches), (_script, _updates), (_script, _updateEvery), (_keys, _searches)];
        foreach ((Option one, Option other) in rivals)
        {
            if (parsed.GetResult(one) is not null && parsed.GetResult(other) is not null)
            {
                throw new UsageException($"{one.Name} and {other.Name} cannot be used together.");
            }
        }

        Option<string?>[] inputs = [_table, _keys, _script, _updates];
        if (inputs.Count(input => parsed.GetValue(input) == "-") > 1)
        {
            throw new UsageException("Only one file can come from standard input.");
        }

        Array.ForEach(inputs, input => _terminal.Outputs.Protect(input.Name, parsed.GetValue(input)));
    }

    /// <summary>Reads the files. <paramref name="holds"/> is asked only if a table has to be made up.</summary>
    /// <remarks>If the keys are <paramref name="readRepeatedly"/>, those that come from a pipe are kept in memory.</remarks>
    public (Workload Workload, int? Depth, int Width) Read(ParseResult parsed, Func<WordKind> holds, bool readRepeatedly = false)
    {
        (int? depth, int? width) = ((int?)parsed.GetValue(_depth), (int?)parsed.GetValue(_files.Width));
        long seed = parsed.GetValue(_seed) ?? 1;
        Table? table = parsed.GetValue(_table) is { } path ? TableFile.Read(path, _files.Options(parsed, _files.Format)) : null;
        Workload workload;
        if (parsed.GetValue(_script) is { } script)
        {
            workload = new(ScriptFile.Read(script, _files.Options(parsed, null)), table);
        }
        else
        {
            table ??= MakeTable(depth, width, seed, holds());
            KeySource keys = parsed.GetValue(_keys) is { } file
                ? KeyFile.Open(file, table, _files.Options(parsed, _keysFormat))
                : KeySource.DrawnFrom(table, parsed.GetValue(_searches) ?? DefaultSearches, seed);
            keys = readRepeatedly && parsed.GetValue(_keys) is { } source && IsPipe(source) ? keys.Buffered() : keys;
            RouteUpdates? updates = parsed.GetValue(_updates) is not { } changes ? null
                : table is RouteTable routes ? UpdateFile.Read(changes, routes, _files.Options(parsed, _updatesFormat))
                : throw new UsageException("--updates changes a table of routes. For words or rules, --update-every alone rewrites entries.");
            workload = new(table, keys) { Updates = updates, UpdateEvery = parsed.GetValue(_updateEvery) ?? 0 };
        }

        width ??= workload.Width > 0 ? workload.Width : throw new UsageException("The script has no word or key to take the width from. Give --width.");
        workload.CheckFits(depth ?? workload.Depth, width.Value);
        return (workload, depth, width.Value);
    }

    /// <summary>A pipe has no length. An empty file is taken for one, which does no harm.</summary>
    private static bool IsPipe(string path) =>
        path.Length > 0 && (path == "-" || new FileInfo(path) is { Exists: true } file
            && ((file.LinkTarget is null ? file : file.ResolveLinkTarget(true)) as FileInfo) is { Exists: false } or { Length: 0 });

    private static Table MakeTable(int? depth, int? width, long seed, WordKind holds) => (depth, width) switch
    {
        (int rows, int digits) => Table.Random(rows, digits, seed, holds),
        (null, null) => holds switch
        {
            WordKind.Ternary => Samples.AccessList(seed: seed),
            WordKind.Prefix => Samples.Routes(seed: seed),
            _ => Table.Random(SampleDepth, SampleWidth, seed, holds),
        },
        _ => throw new UsageException("A random table needs both --depth and --width. Give the other, or a --table."),
    };
}
