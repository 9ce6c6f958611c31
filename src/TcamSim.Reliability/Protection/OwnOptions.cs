using TcamSim.Catalogue;

namespace TcamSim.Reliability;

/// <summary>Options of something that is no TCAM. They are bound as a design's are, but those that all designs have are left out.</summary>
internal record OwnOptions : TcamOptions
{
    /// <summary>The options with their present values as defaults.</summary>
    public IReadOnlyList<OptionInfo> Describe() => [.. Own().Select(option => new OptionInfo(option, ToSettings().GetValueOrDefault(option.Name, "")))];

    /// <summary>The options that have a value, as names and text.</summary>
    public IReadOnlyDictionary<string, string> Values() =>
        new OrderedDictionary<string, string>(ToSettings().Where(setting => Own().Any(option => option.Name == setting.Key)));

    /// <summary>The name in <c>name=value</c>.</summary>
    public static string NameIn(string setting) => setting.Split('=')[0].Trim().ToLowerInvariant();

    /// <exception cref="DesignException">A name or a value is wrong.</exception>
    public static TOptions Bind<TOptions>(string owner, IEnumerable<string> settings)
        where TOptions : OwnOptions, new()
    {
        string[] known = [.. new TOptions().Own().Select(option => option.Name)];
        if (settings.Select(NameIn).FirstOrDefault(name => !known.Contains(name)) is { } unknown)
        {
            string advice = known is [] ? "It has none." : Wording.Suggest(unknown, known);
            throw new DesignException($"{owner} has no option {Wording.Quote(unknown)}. {advice}");
        }

        TOptions options = OptionBinder.Bind<TOptions>(owner, settings);
        OptionBinder.Validate(owner, options);
        return options;
    }

    private IEnumerable<BoundOption> Own() => OptionBinder.Of(GetType()).Where(option => option.Property.DeclaringType != typeof(TcamOptions));
}
