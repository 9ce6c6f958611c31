using System.Reflection;
using System.Runtime.CompilerServices;

namespace TcamSim.Catalogue;

/// <summary>Converts between a record of options and its <c>name=value</c> text.</summary>
/// <remarks>
/// An option that names a part, such as <c>Tcam</c>, may have a list of strings <c>TcamSettings</c> beside it. Each <c>tcam.name=value</c>
/// then goes into that list as <c>name=value</c>.
/// </remarks>
/// <example><code>BramOptions options = OptionBinder.Bind&lt;BramOptions&gt;("bram", ["slice-bits=8"]);</code></example>
public static class OptionBinder
{
    // Reading attributes takes longer than building a small device, and an exploration builds a thousand.
    private static readonly ConditionalWeakTable<Type, BoundOption[]> OptionsByType = [];

    /// <summary>Makes a record from settings.</summary>
    /// <typeparam name="TOptions">The record.</typeparam>
    /// <param name="owner">What the options belong to, for messages.</param>
    /// <param name="settings">Options as <c>name=value</c>.</param>
    /// <returns>The record, with its defaults for what was not set.</returns>
    /// <exception cref="DesignException">A name is unknown or comes twice, or a value is wrong.</exception>
    public static TOptions Bind<TOptions>(string owner, IEnumerable<string> settings)
        where TOptions : class, IOptions, new()
    {
        ArgumentNullException.ThrowIfNull(settings);
        var options = new TOptions();
        Dictionary<string, BoundOption> known = Of(options).ToDictionary(option => option.Name, StringComparer.OrdinalIgnoreCase);
        HashSet<string> given = [];
        foreach (string setting in settings)
        {
            if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [string name, string text])
            {
                throw new DesignException($"The setting {Wording.Quote(setting)} is not of the form name=value.");
            }

            if (name.Split('.', 2) is [string part, string inner] && known.GetValueOrDefault(part)?.Settings is { } nested)
            {
                string[] handedOn = [.. (IReadOnlyList<string>)nested.GetValue(options)!, $"{inner.ToLowerInvariant()}={text}"];
                nested.SetValue(options, handedOn);
                continue;
            }

            BoundOption option = known.GetValueOrDefault(name)
                ?? throw new DesignException($"{owner} has no option {Wording.Quote(name)}. {Wording.Suggest(name, known.Keys)}");
            if (!given.Add(option.Name))
            {
                throw new DesignException($"{owner}: {option.Name} is set twice.");
            }

            option.Property.SetValue(options, option.Parse(text) ?? throw option.Refusal(owner, text));
        }

        Validate(owner, options);
        return options;
    }

    /// <summary>Checks a record that was made in code.</summary>
    /// <param name="owner">What the options belong to, for messages.</param>
    /// <param name="options">The record.</param>
    /// <exception cref="DesignException">A value is outside its attribute's range.</exception>
    public static void Validate(string owner, IOptions options)
    {
        foreach (BoundOption option in Of(options))
        {
            if (option.Property.GetValue(options) is { } value && !option.Allows(value))
            {
                throw option.Refusal(owner, OptionText.Format(value));
            }
        }
    }

    /// <summary>The text of a record, which <see cref="Bind"/> takes.</summary>
    /// <param name="options">The record.</param>
    /// <returns>The options that have a value, by name.</returns>
    public static IReadOnlyDictionary<string, string> Describe(IOptions options)
    {
        var settings = new OrderedDictionary<string, string>();
        foreach (BoundOption option in Of(options))
        {
            if (option.Property.GetValue(options) is { } value)
            {
                settings.Add(option.Name, OptionText.Format(value));
            }

            foreach (string setting in option.Settings?.GetValue(options) as IReadOnlyList<string> ?? [])
            {
                string[] parts = setting.Split('=', 2, StringSplitOptions.TrimEntries);
                settings[$"{option.Name}.{parts[0]}"] = parts[^1];
            }
        }

        return settings;
    }

    /// <summary>Describes a record's options for users.</summary>
    /// <param name="defaults">A record whose values are the defaults.</param>
    /// <returns>Its options, with those that all designs share last.</returns>
    public static IReadOnlyList<OptionInfo> List(IOptions defaults)
    {
        IReadOnlyDictionary<string, string> values = Describe(defaults);
        return [.. Of(defaults).Select(option => new OptionInfo(option, values.GetValueOrDefault(option.Name, "")))];
    }

    private static BoundOption[] Of(IOptions options) =>
        OptionsByType.GetValue((options ?? throw new ArgumentNullException(nameof(options))).GetType(), _ => [.. Find(options)]);

    private static IEnumerable<BoundOption> Find(IOptions options) =>
        from property in options.GetType().GetProperties()
        let option = property.GetCustomAttribute<OptionAttribute>()
        where option is not null
        orderby property.DeclaringType!.IsDefined(typeof(ListedLastAttribute), inherit: false), Ancestors(property.DeclaringType)
        select new BoundOption(property, option) { Settings = SettingsOf(options, property) };

    private static PropertyInfo? SettingsOf(IOptions options, PropertyInfo option) =>
        options.GetType().GetProperty($"{option.Name}Settings") is { } list && list.PropertyType == typeof(IReadOnlyList<string>)
            ? list
            : null;

    private static int Ancestors(Type? type) => type is null ? 0 : 1 + Ancestors(type.BaseType);
}

/// <summary>Marks a base record whose options come after those of the records that derive from it.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ListedLastAttribute : Attribute;
