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
            DesignInfo? one = parsed.GetValue(name) is { } wanted ? Forwarding.Designs[wanted] : null;
            if (parsed.GetValue(json))
            {
                terminal.Print(ReportJson.From(one is null ? Forwarding.Designs : [one]));
            }
            else
            {
                terminal.Print(one is null ? Overview() : Details(one));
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

        static string Default(DesignInfo design, string name) => design.Options.First(option => option.Name == name).Default;
    }

    private static IEnumerable<IRenderable> Details(DesignInfo design) =>
    [
        Layout.Title($"{design.Name}: {design.Summary}"),
        Layout.Line(design.Source.Length > 0 ? $"After {design.Source}." : ""),
        Layout.Blank,
        Layout.Columns(
            ["option", "default", "values", "meaning"],
            design.Options.Select(option => new[] { option.Name, option.Default, option.Values, option.Description })),
        Layout.Note($"Set one with: tcamsim run --design {design.Name} --set NAME=VALUE"),
    ];
}
