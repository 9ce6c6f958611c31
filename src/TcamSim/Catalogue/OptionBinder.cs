using System.Globalization;
using System.Reflection;
using System.Text;

namespace TcamSim.Catalogue;

/// <summary>Converts between an options record and its <c>name=value</c> text, and validates both.</summary>
internal static class OptionBinder
{
    /// <summary>The options of a record, its own before those that it inherits.</summary>
    public static IEnumerable<BoundOption> Of(Type record) =>
        from property in record.GetProperties()
        let option = property.GetCustomAttribute<OptionAttribute>()
        where option is not null
        orderby property.DeclaringType == typeof(TcamOptions), property.MetadataToken
        select new BoundOption(property, option);

    public static TOptions Bind<TOptions>(string design, IEnumerable<string> settings)
        where TOptions : class, new()
    {
        var options = new TOptions();
        Dictionary<string, BoundOption> known = Of(typeof(TOptions)).ToDictionary(option => option.Name, StringComparer.OrdinalIgnoreCase);
        HashSet<string> given = [];
        foreach (string setting in settings)
        {
            if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [string name, string text])
            {
                throw new DesignException($"The setting {Wording.Quote(setting)} is not of the form name=value.");
            }

            BoundOption option = known.GetValueOrDefault(name)
                ?? throw new DesignException($"{design} has no option {Wording.Quote(name)}. {Wording.Suggest(name, known.Keys)}");
            if (!given.Add(option.Name))
            {
                throw new DesignException($"{design}: {option.Name} is set twice.");
            }

            option.Property.SetValue(options, option.Parse(text) ?? throw option.Refusal(design, text));
        }

        return options;
    }

    public static void Validate(string design, object options)
    {
        foreach (BoundOption option in Of(options.GetType()))
        {
            if (option.Property.GetValue(options) is { } value && !option.Allows(value))
            {
                throw option.Refusal(design, Format(value));
            }
        }
    }

    public static IReadOnlyDictionary<string, string> Describe(object options)
    {
        var settings = new OrderedDictionary<string, string>();
        foreach (BoundOption option in Of(options.GetType()))
        {
            if (option.Property.GetValue(options) is { } value)
            {
                settings.Add(option.Name, Format(value));
            }
        }

        return settings;
    }

    public static string Format(object value) => value switch
    {
        bool flag => flag ? "true" : "false",
        Enum choice => Hyphenate(choice.ToString()),
        IReadOnlyList<int> numbers => string.Join('+', numbers.Select(number => Format(number))),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary><c>SliceBits</c> becomes <c>slice-bits</c>.</summary>
    public static string Hyphenate(string name)
    {
        var text = new StringBuilder();
        foreach (char letter in name)
        {
            text.Append(char.IsUpper(letter) && text.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return text.ToString();
    }
}
