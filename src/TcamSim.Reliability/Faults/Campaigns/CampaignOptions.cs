using TcamSim.Costs;

namespace TcamSim.Reliability;

/// <summary>What a campaign upsets, under which schemes, and how much of it this call runs.</summary>
public sealed record CampaignOptions
{
    internal const int DefaultUpsets = 10_000, DefaultWindow = 1000;

    /// <summary>Names from <see cref="Protection.Schemes"/>. Each gets a campaign of its own.</summary>
    public IReadOnlyList<string> Schemes { get; init; } = [Protection.None];

    /// <summary>The design's options as <c>name=value</c>, and as <c>protect.name=value</c> those of every scheme that has them.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>The addresses; null for what the table needs.</summary>
    public int? Depth { get; init; }

    /// <summary>The upsets for each scheme, drawn evenly from all stored bits, valid and check bits included.</summary>
    public long Upsets { get; init; } = DefaultUpsets;

    /// <summary>Whether, instead, each bit of the table is upset once, and followed by the search that shows it.</summary>
    public bool Exhaustive { get; init; }

    /// <summary>The adjacent bits of a row that an upset inverts; the whole row where that is shorter.</summary>
    public int Burst { get; init; } = 1;

    /// <summary>
    /// The consecutive keys that follow each upset, from a random place in the workload; null for 1,000, or for none if
    /// <see cref="Exhaustive"/>. The tag array has no window: an upset lasts until its line is replaced.
    /// </summary>
    public int? Window { get; init; }

    /// <summary>The seed. With the inputs and the options above it settles the result.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Which of several disjoint parts to run, counted from 1. <see cref="Campaign.Merge"/> joins them.</summary>
    public (int Index, int Count) Shard { get; init; } = (1, 1);

    /// <summary>The threads, each with a device of its own; null for one a core. It changes no result.</summary>
    public int? Threads { get; init; }

    /// <summary>What the schemes are costed on, as for <see cref="CostReport.Of"/>.</summary>
    public IReadOnlyList<Target> Targets { get; init; } = [];

    /// <summary>Called, from any thread but by one at a time, with a scheme's name, its upsets so far and all of them.</summary>
    public Action<string, long, long>? OnProgress { get; init; }

    /// <summary>The design's settings, and each scheme with its own.</summary>
    /// <exception cref="DesignException">A number is out of range, or a scheme or one of its options is wrong.</exception>
    internal (string[] OfDesign, (ProtectionScheme Scheme, string[] Settings)[] Schemes) Resolve(string design)
    {
        string? lacking = Schemes.Count == 0 ? "scheme" : Upsets < 1 ? "upset" : Burst < 1 ? "bit in a burst" : Threads < 1 ? "thread"
            : Window < (Exhaustive ? 0 : 1) ? "key in its window"
            : null;
        if (lacking is not null)
        {
            throw new DesignException($"A campaign needs at least one {lacking}.");
        }

        if (Shard.Index < 1 || Shard.Index > Shard.Count)
        {
            throw new DesignException($"There is no shard {Shard.Index}/{Shard.Count}: they count from 1 up to their number.");
        }

        (string[] ofDesign, string[] ofSchemes) = Protection.Split(Settings);
        ProtectionScheme[] schemes = [.. Schemes.Select(Protection.Named).Distinct()];
        Array.ForEach(schemes, scheme => scheme.CheckFits(design));

        // A setting that no scheme has goes to the one with the most options, which refuses it and lists them.
        ProtectionScheme richest = schemes.MaxBy(scheme => scheme.Options.Count)!;
        (ProtectionScheme Scheme, string[] Settings)[] resolved = Array.ConvertAll(schemes, scheme => (scheme, Array.FindAll(ofSchemes, setting =>
            Has(scheme, setting) || (scheme == richest && !schemes.Any(other => Has(other, setting))))));
        Array.ForEach(resolved, each => each.Scheme.Bind(each.Settings));
        return (ofDesign, resolved);

        static bool Has(ProtectionScheme scheme, string setting) => scheme.Options.Any(option => option.Name == OwnOptions.NameIn(setting));
    }
}
