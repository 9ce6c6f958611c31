using TcamSim.Catalogue;
using TcamSim.Runs;

namespace TcamSim.Comparing;

/// <summary>A design with one value for each option that was set.</summary>
internal sealed record Candidate(DesignInfo Design, (string Name, string Value, bool IsSwept)[] Settings)
{
    private const int MostRuns = 1000;

    public string Label => string.Join(' ', [Design.Name, .. Settings.Where(setting => setting.IsSwept).Select(setting => $"{setting.Name}={setting.Value}")]);

    public IEnumerable<string> Text => Settings.Select(setting => $"{setting.Name}={setting.Value}");

    /// <summary>Every combination that the options ask for, in the order of the designs and the values.</summary>
    /// <exception cref="DesignException">A name or a value is wrong at any size.</exception>
    public static List<Candidate> All(CompareOptions options, Workload? workload = null)
    {
        DesignInfo[] designs = [.. options.Designs?.Select(name => options.Catalogue[name]).Distinct() ?? options.Catalogue.Where(design => workload is null || design.Suits(workload))];
        (DesignInfo? Design, string Name, string[] Values)[] settings = [.. options.Settings.Select(setting => Parse(setting, options.Catalogue, designs))];
        List<Candidate> all = [];
        foreach (DesignInfo design in designs)
        {
            // A design's own setting takes the place of one for all.
            IEnumerable<Candidate> combinations = [new(design, [])];
            foreach ((_, string name, string[] values) in settings.Where(setting => setting.Design == design
                || (setting.Design is null && Has(design, setting.Name) && !settings.Any(own => own.Design == design && own.Name == setting.Name))))
            {
                combinations = combinations.SelectMany(_ => values, (so, value) => so with { Settings = [.. so.Settings, (name, value, values.Length > 1)] });
            }

            all.AddRange(combinations.Take(MostRuns + 1));
        }

        all.ForEach(candidate => candidate.Design.CheckSettings(candidate.Text));
        return all.Count is > 0 and <= MostRuns ? all : throw new DesignException($"A comparison takes from 1 to {MostRuns} runs.");
    }

    private static bool Has(DesignInfo design, string option) => design.Options.Any(known => known.Name == option);

    private static (DesignInfo?, string, string[]) Parse(string setting, DesignCatalogue catalogue, DesignInfo[] compared)
    {
        if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [string path, string values])
        {
            throw new DesignException($"The setting {Wording.Quote(setting)} is not of the form design.option=value.");
        }

        int dot = path.LastIndexOf('.');
        (DesignInfo? design, string name) = (dot < 0 ? null : catalogue[path[..dot]], path[(dot + 1)..].ToLowerInvariant());
        if (design is not null && !compared.Contains(design))
        {
            throw new DesignException($"The setting {Wording.Quote(setting)} is for {design.Name}, which is not among the designs compared.");
        }

        if (design is null && !compared.Any(known => Has(known, name)))
        {
            IEnumerable<string> names = compared.SelectMany(known => known.Options).Select(option => option.Name).Distinct();
            throw new DesignException($"No design here has an option {Wording.Quote(name)}. {Wording.Suggest(name, names)}");
        }

        return (design, name, [.. values.Split(',', StringSplitOptions.TrimEntries).Distinct()]);
    }
}
