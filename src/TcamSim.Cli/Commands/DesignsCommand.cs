using System.CommandLine;
using Spectre.Console.Rendering;
using TcamSim.Catalogue;
using TcamSim.Formats;
using TcamSim.Networking;

namespace TcamSim.Cli;

/// <summary><c>tcamsim designs</c>.</summary>
internal sealed class DesignsCommand : Command
{
    public DesignsCommand(Terminal terminal)
        : base("designs", "List the designs, with their options and defaults.")
    {
        var name = new Argument<string?>("NAME") { Description = "One design, in full.", Arity = ArgumentArity.ZeroOrOne };
        Option<bool> json = Flags.Json();
        Add(name);
        Add(json);
        SetAction(parsed =>
        {
            DesignCatalogue all = Forwarding.Designs;
            CacheInfo? cache = parsed.GetValue(name) is { } named ? all.FindCache(named) : null;
            DesignInfo? design = cache is null && parsed.GetValue(name) is { } wanted ? all[wanted] : null;
            if (parsed.GetValue(json))
            {
                terminal.Print(design is not null ? ReportJson.From([design], []) : cache is not null ? ReportJson.From([], [cache]) : ReportJson.From(all, all.Caches));
            }
            else
            {
                terminal.Print(
                    design is not null ? Details(design.Name, design.Summary, design.Source, design.Options, $"--design {design.Name} --set ")
                    : cache is not null ? Details(cache.Name, cache.Summary, cache.Source, cache.Options, $"--design trie --cache {cache.Name} --set cache.")
                    : Overview());
            }
        });
    }

    private static IEnumerable<IRenderable> Overview()
    {
        string[] shared = [.. Forwarding.Designs.Select(design => design.Options.Select(option => option.Name)).Aggregate(Enumerable.Intersect)];
        yield return Layout.Columns(
            ["design", ">latency", ">update", "during", "what it is, and its own options"],
            Forwarding.Designs.Select(design => new[]
            {
                design.Name,
                Default(design, "search-latency"),
                Default(design, "update-cycles"),
                Default(design, "during-update"),
                string.Join('\n', [
                    design.Summary,
                    .. design.Options.Where(option => !shared.Contains(option.Name)).Select(option => $"  {option.Name}={option.Default}")]),
            }));
        yield return Layout.Note(
            $"Latency and update are in cycles, at a width of 32; the forwarding engines, from stcam on, take routes, and their timing depends on them. Every design also takes {string.Join(", ", shared)}. "
            + "\"tcamsim designs NAME\" explains a design's options.");
        yield return Layout.Blank;
        string[] ofAllCaches = [.. Forwarding.Designs.Caches.Select(cache => cache.Options.Select(option => $"{option.Name}={option.Default}")).Aggregate(Enumerable.Intersect)];
        yield return Layout.Columns(
            ["--cache", "what it is, and its own options"],
            Forwarding.Designs.Caches.Select(cache => new[]
            {
                cache.Name,
                string.Join("\n  cache.", [cache.Summary, .. cache.Options.Select(option => $"{option.Name}={option.Default}").Except([.. ofAllCaches, "miss-buffer=0"])]),
            }));
        yield return Layout.Note($"Every cache takes {string.Join(", ", ofAllCaches.Append("miss-buffer=0").Select(option => $"cache.{option}"))}.");

        static string Default(DesignInfo design, string name) => design.Options.First(option => option.Name == name).Default;
    }

    private static IEnumerable<IRenderable> Details(string name, string summary, string source, IEnumerable<OptionInfo> options, string flags) =>
    [
        Layout.Title($"{name}: {summary}"),
        Layout.Line(source.Length > 0 ? $"After {source}." : ""),
        Layout.Blank,
        Layout.Columns(
            ["option", "default", "values", "meaning"],
            options.Select(option => new[] { option.Name, option.Default, option.Values, option.Description })),
        Layout.Note($"Set one with: tcamsim run {flags}NAME=VALUE"),
    ];
}
