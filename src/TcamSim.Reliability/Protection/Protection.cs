using TcamSim.Catalogue;
using TcamSim.Designs;
using TcamSim.Runs;

namespace TcamSim.Reliability;

/// <summary>Builds devices that are protected against soft errors.</summary>
public static class Protection
{
    internal const string Prefix = ProtectionSummary.SettingPrefix, None = "none", SameTag = "same-tag";

    internal const string Manoj = "Manoj, Manoj Srinivasan, Suresh and Shanthi, By Using Bloom Filters Detecting and Correcting Errors in CAM";
    internal const string Naveen = "Naveen and Pitcheswara Rao, Error Detection and Correction using Bloom Filters";

    private static readonly string[] Cams = [Bcam.Name], Rams = [BramTcam.Name, LutramTcam.Name];

    /// <summary>The schemes, starting with <c>none</c>.</summary>
    public static IReadOnlyList<ProtectionScheme> Schemes { get; } =
    [
        ProtectionScheme.Of<OwnOptions>(None, "No protection: the baseline.", "", [], null),
        ProtectionScheme.Of<SchemeOptions>(
            "parity-duplicate", "Two CAMs with a parity bit in each word; the one that hits is right.", Papers.Pontarelli, Cams,
            (build, width, options) => new ParityDuplicateCam(build, width, options)),
        ProtectionScheme.Of<SchemeOptions>(
            "ram-parity-duplicate", "Two plain CAMs, with each word's parity in the RAM behind them.", Papers.Pontarelli, Cams,
            (build, width, options) => new RamParityDuplicateCam(build, width, options)),
        ProtectionScheme.Of<BloomOptions>(
            "bloom", "Interleaved parity, and a counting Bloom filter that doubts misses.", Manoj, Cams,
            (build, width, options) => new BloomCheckedCam(build, width, options)),
        ProtectionScheme.Of<ParityOptions>(
            "parity", "A parity bit on each RAM row. It detects, and does not correct.", Papers.Reviriego, Rams,
            (build, width, options) => new ParityRams((SlicedTcam)build(width), options)),
        ProtectionScheme.Of<SchemeOptions>(
            "sec", "A Hamming code on each RAM row, which corrects one bit as it is read.", Papers.Reviriego, Rams,
            (build, width, options) => new SecRams((SlicedTcam)build(width), options)),
        ProtectionScheme.Of<ParityOptions>(
            "parity-weight", "Parity on each RAM row; the columns' weights then find the wrong bit.", Papers.Reviriego, Rams,
            (build, width, options) => new ParityWeightRams((SlicedTcam)build(width), options)),
        ProtectionScheme.Of<OwnOptions>(SameTag, "Parity on each tag, and a pointer to an equal tag in an adjacent set.", Naveen, [TagArray.Name], null),
    ];

    /// <summary>Builds an empty device under a scheme.</summary>
    /// <remarks>
    /// Its results carry a <see cref="SearchResult.Status"/>. While it recovers from an error neither port is ready, and the results in
    /// flight wait, in order. Its memories, resources and activity include the scheme's.
    /// </remarks>
    /// <param name="scheme">A name from <see cref="Schemes"/>.</param>
    /// <param name="design">A name from <see cref="Tcam.Designs"/>.</param>
    /// <param name="depth">The number of addresses.</param>
    /// <param name="width">The digits in a word, without check bits.</param>
    /// <param name="settings">The design's options as <c>name=value</c>, and the scheme's as <c>protect.name=value</c>.</param>
    /// <exception cref="DesignException">A name, the size or an option is wrong, or the scheme does not fit the design.</exception>
    public static ITcam Create(string scheme, string design, int depth, int width, params IEnumerable<string> settings)
    {
        (string[] ofDesign, string[] ofScheme) = Split(settings);
        return Named(scheme).Create(Tcam.Designs[design], depth, width, ofDesign, ofScheme);
    }

    /// <summary>The scheme with a name, in any letter case.</summary>
    /// <exception cref="DesignException">There is none; the message suggests the nearest.</exception>
    public static ProtectionScheme Named(string name) => Find(name ?? throw new ArgumentNullException(nameof(name))) ?? throw new DesignException(
        $"There is no protection scheme {Wording.Quote(name)}. {Wording.Suggest(name, Schemes.Select(scheme => scheme.Name))}");

    internal static ProtectionScheme? Find(string name) => Schemes.FirstOrDefault(scheme => scheme.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The options of the scheme that protects a device, with the defaults filled in.</summary>
    internal static IReadOnlyDictionary<string, string> OptionsOf(ITcam tcam) =>
        ((tcam as ProtectedTcam)?.Device.SchemeOptions ?? new OwnOptions()).Values();

    /// <summary>The design's settings, and the scheme's without their prefix.</summary>
    internal static (string[] OfDesign, string[] OfScheme) Split(IEnumerable<string> settings)
    {
        ILookup<bool, string> byOwner = settings.Select(setting => setting.TrimStart()).ToLookup(setting => setting.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase));
        return ([.. byOwner[false]], [.. byOwner[true].Select(setting => setting[Prefix.Length..])]);
    }
}
