using TcamSim.Catalogue;
using TcamSim.Costs;
using TcamSim.Runs;

namespace TcamSim.Networking;

/// <summary>What a cache counts.</summary>
internal sealed class CacheCounts(string name, CacheOptions options, CacheZone[] zones, bool tableResumes)
{
    private readonly long[] _zoneHits = new long[zones.Length], _zoneMisses = new long[zones.Length];
    private long _hits, _misses, _forwarded, _hitsUnderMiss, _missesUnderMiss;

    public long Fills { get; set; }

    public long DroppedAnswers { get; set; }

    public long SecondSearches { get; set; }

    public long MergedMisses { get; set; }

    public long Invalidations { get; set; }

    /// <summary>Counts a lookup when it first reaches the last stage, and says whether it missed. A substride is a hit only if the table can resume from it.</summary>
    public bool CountsAsMiss(in Verdict verdict, bool isForwarded, bool isUnderMiss)
    {
        for (int zone = 0; zone < zones.Length; zone++)
        {
            _zoneHits[zone] += (verdict.HitZones >> zone) & 1;
            _zoneMisses[zone] += (verdict.MissedZones >> zone) & 1;
        }

        bool isFound = verdict.NextHop is not null || (verdict.HitZones != 0 && tableResumes);
        bool isMiss = !isFound && !isForwarded;
        _forwarded += isForwarded && !isFound ? 1 : 0;
        (isMiss ? ref _misses : ref _hits)++;
        (isMiss ? ref _missesUnderMiss : ref _hitsUnderMiss) += isUnderMiss ? 1 : 0;
        return isMiss;
    }

    public CacheSummary Summary() => new(
        name,
        OptionBinder.Describe(options),
        [.. zones.Select((zone, i) => new CacheLevel(zone.Name, zone.Size, _zoneHits[i], _zoneMisses[i])), new("pending update", 1, _forwarded, _misses)])
    {
        Hits = _hits,
        Misses = _misses,
        MergedMisses = MergedMisses,
        HasIdleSubstrides = !tableResumes && options is SubstrideOptions levels && levels.Prefixes < levels.Entries,
        CamBits = zones.Sum(zone => zone.Cam?.Resources.MemoryBits ?? 0),
    };

    public Activity AddActivity(Activity activity) => activity
        .With("hitsUnderMiss", _hitsUnderMiss).With("missesUnderMiss", _missesUnderMiss).With("cacheFills", Fills)
        .With("droppedAnswers", DroppedAnswers).With("secondSearches", SecondSearches).With("invalidatedEntries", Invalidations);
}
