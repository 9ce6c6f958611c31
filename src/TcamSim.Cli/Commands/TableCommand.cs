using System.CommandLine;
using System.Text.Json.Nodes;
using TcamSim.Formats;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Cli;

/// <summary><c>tcamsim table</c>.</summary>
internal sealed class TableCommand : Command
{
    private readonly Terminal _terminal;
    private readonly FileFlags _files;
    private readonly Argument<string> _file = new("FILE") { Description = "Words, rules or routes; - for standard input." };
    private readonly Option<string?> _out = Flags.Text("--out", "FILE", "Write the entries, after range expansion.");
    private readonly Option<string?> _outFormat =
        Flags.Text(
            "--out-format",
            "NAME",
            "One of words, mif, readmemb [default: mif for .mif; readmemb for .mem, .memb and .readmemb; else words].");

    private readonly Option<long?> _top =
        Flags.Number("--top", "How many costly and covered rules to print [default: 10].", 0, int.MaxValue);
    private readonly Option<long?> _checkers = Flags.Number(
        "--range-checkers", "Also give the entries when so many port comparators take the ranges that save most.", 0, Bounds.MaxCheckers);
    private readonly Option<bool> _json = Flags.Json();

    public TableCommand(Terminal terminal, CancellationToken cancellation)
        : base("table", "Say what a table costs in TCAM entries, and why.")
    {
        _terminal = terminal;
        Add(_file);
        _files = new(this, terminal);
        Array.ForEach<Option>([_out, _outFormat, _top, _checkers, _json], Add);
        SetAction(parsed => Run(parsed, cancellation));
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        string path = parsed.GetRequiredValue(_file);
        _terminal.Outputs.Protect("the table", path);
        WordFormat format = OutFormat(parsed);
        TextWriter? writer = _terminal.Outputs.Start(_out.Name, parsed.GetValue(_out));
        _files.UsualFields = writer is null ? true : null;
        ReadOptions options = _files.Options(parsed, _files.Format);
        IReadOnlyList<(string Name, Table Table)> tables = writer is null
            ? [.. TableFile.ReadAll(path, options).Select(list => (list.Name, list.Table))]
            : [("", TableFile.Read(path, options))];
        Table first = tables[0].Table;
        _files.CheckUsed(parsed, first);
        foreach ((_, Table table) in tables)
        {
            table.CheckFits(table.Depth, (int?)parsed.GetValue(_files.Width) ?? table.Width);
        }

        RangeCheckers? checkers = parsed.GetValue(_checkers) is not { } count ? null
            : first is RuleTable ? RangeCheckers.Choose(tables.Select(list => (RuleTable)list.Table), (int)count, cancellation)
            : throw new UsageException(
                $"{_checkers.Name} is for a table of five-tuple rules, but {first.Name} has the format {first.Format}.");
        (string Name, TableReport Report)[] reports = [.. tables.Select(list => (list.Name, TableReport.Of(list.Table, cancellation)))];
        if (writer is not null)
        {
            TableFile.Write(first, writer, format);
        }

        _terminal.Outputs.Commit();
        Print(parsed, reports, checkers);
    }

    private void Print(ParseResult parsed, (string Name, TableReport Report)[] reports, RangeCheckers? checkers)
    {
        if (!parsed.GetValue(_json))
        {
            _terminal.Print(reports is [var (_, only)]
                ? TablePrinter.Describe(only, (int)(parsed.GetValue(_top) ?? 10), checkers)
                : TablePrinter.DescribeLists(reports, checkers));
            return;
        }

        JsonObject json = reports.Length == 1 ? ReportJson.From(reports[0].Report) : ReportJson.FromLists(reports);
        if (checkers is not null)
        {
            json["rangeCheckers"] = ReportJson.FromCheckers(checkers);
        }

        _terminal.Print(json);
    }

    private WordFormat OutFormat(ParseResult parsed) =>
        (parsed.GetValue(_outFormat)?.ToLowerInvariant(), Path.GetExtension(parsed.GetValue(_out))?.ToLowerInvariant()) switch
        {
            (not null, null) => throw new UsageException("--out-format needs --out."),
            ("mif", _) or (null, ".mif") => WordFormat.Mif,
            ("readmemb", _) or (null, ".mem" or ".memb" or ".readmemb") => WordFormat.Readmemb,
            ("words" or null, _) => WordFormat.Words,
            (string other, _) => throw new UsageException($"--out-format takes words, mif or readmemb, not {Wording.Quote(other)}."),
        };
}
