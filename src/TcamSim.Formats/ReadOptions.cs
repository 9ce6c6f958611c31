using TcamSim.Networking;

namespace TcamSim.Formats;

/// <summary>What settles an ambiguous file. Every reader takes the same options, and uses those that concern it.</summary>
public sealed record ReadOptions
{
    /// <summary>The format's name; null to recognise it by content.</summary>
    public string? Format { get; init; }

    /// <summary>The family to take from a table that has both; null for the larger.</summary>
    public IpFamily? Family { get; init; }

    /// <summary>The code page of text that has no byte-order mark; null for UTF-8, with other bytes read as Windows-1252.</summary>
    public string? Encoding { get; init; }

    /// <summary>The width of words whose file does not fix it, such as hexadecimal ones.</summary>
    public int? Width { get; init; }

    /// <summary>Called with whatever was left out, ignored or corrected.</summary>
    public Action<string>? OnWarning { get; init; }
}
