namespace TcamSim.Catalogue;

/// <summary>A design in a catalogue: its name, its options, and how to build it. Immutable.</summary>
public sealed class DesignInfo
{
    private readonly Func<int, int, IEnumerable<string>, ITcam> _create;
    private readonly Lazy<OptionInfo[]> _options;

    private DesignInfo(string name, string summary, string source, Type options, Func<int, int, IEnumerable<string>, ITcam> create)
    {
        Name = name;
        Summary = summary;
        Source = source;
        _create = create;
        _options = new(() => ListOptions(options));
    }

    /// <summary>The name that users type.</summary>
    public string Name { get; }

    /// <summary>What it is, in a line.</summary>
    public string Summary { get; }

    /// <summary>The paper that it follows; empty if there is none.</summary>
    public string Source { get; }

    /// <summary>Its options, its own first. Timing defaults are those of a 512×32 device.</summary>
    public IReadOnlyList<OptionInfo> Options => _options.Value;

    /// <summary>Describes a design.</summary>
    /// <typeparam name="TOptions">Its options record.</typeparam>
    /// <param name="name">The name that users type.</param>
    /// <param name="summary">What it is, in a line.</param>
    /// <param name="create">Builds one from a depth, a width and options.</param>
    /// <param name="source">The paper that it follows.</param>
    public static DesignInfo From<TOptions>(string name, string summary, Func<int, int, TOptions, ITcam> create, string source = "")
        where TOptions : TcamOptions, new()
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(create);
        return new(name, summary, source, typeof(TOptions),
            (depth, width, settings) => create(depth, width, OptionBinder.Bind<TOptions>(name, settings)));
    }

    /// <summary>Builds an empty device, with options as <c>name=value</c>.</summary>
    /// <exception cref="DesignException">The size or an option is wrong.</exception>
    public ITcam Create(int depth, int width, params IEnumerable<string> settings) => _create(depth, width, settings);

    private OptionInfo[] ListOptions(Type record)
    {
        IReadOnlyDictionary<string, string> defaults;
        try
        {
            defaults = Create(512, 32).Options.ToSettings();
        }
        catch (DesignException)
        {
            // A design that cannot have this size still lists the defaults that do not depend on one.
            defaults = ((TcamOptions)Activator.CreateInstance(record)!).ToSettings();
        }

        return
        [
            .. OptionBinder.Of(record).Select(option => new OptionInfo(
                option.Name, option.Attribute.Description, option.Values, option.Attribute.Default ?? defaults.GetValueOrDefault(option.Name, ""))),
        ];
    }
}

/// <summary>An option of a design, described for users.</summary>
public sealed class OptionInfo
{
    internal OptionInfo(string name, string description, string values, string defaultValue) =>
        (Name, Description, Values, Default) = (name, description, values, defaultValue);

    /// <summary>The name that users type.</summary>
    public string Name { get; }

    /// <summary>What it does.</summary>
    public string Description { get; }

    /// <summary>The values that it takes, in words.</summary>
    public string Values { get; }

    /// <summary>Its default, as a value or in words.</summary>
    public string Default { get; }
}
