using System.Numerics;
using TcamSim.Costs;

namespace TcamSim.Networking;

/// <summary>
/// Bit selection: some of the first 16 address bits pick one bucket of the prefixes of 16 to 24 bits. Longer and shorter ones are in
/// blocks that every lookup searches.
/// </summary>
/// <remarks>
/// When a bucket passes its limit, the bits are chosen again, by each heuristic in turn until one will do (Suresh Kumar and others, IV-B).
/// All buckets are then written afresh. If no bits will do, the limit grows.
/// </remarks>
internal sealed class BitSelection : DataPlane
{
    private const int Shortest = 16, Longest = 24;

    private static readonly Counter Reduction = new("reduction", "times");
    private static readonly Counter AlwaysSearched = new("alwaysSearched", "entries");
    private static readonly Counter Overflows = new("overflows", "updates");
    private static readonly Counter Reselections = new("reselections", "updates");
    private static readonly Counter BucketLimit = new("bucketLimit", "entries");

    private readonly BitSelectionOptions _options;
    private readonly OrderedStore _long, _short;
    private readonly int[] _sizes = new int[1 << Shortest];

    // What updates are planned for, and what lookups use. They differ while new buckets are being written.
    private Split _planned, _live;
    private int _limit;
    private long _overflows, _reselections;

    public BitSelection(EngineSetup setup, BitSelectionOptions options)
        : base(setup, options)
    {
        RequireV4();
        _options = options;
        List<Entry> all = Trie.Within(Trie.Everything);
        _long = Load([.. all.Where(entry => entry.Prefix.Length > Longest)]);
        _short = Load([.. all.Where(entry => entry.Prefix.Length < Shortest)]);

        List<Entry> hashed = all.FindAll(IsHashed);
        KeyValuePair<int, int>[] heads = HeadsOf(hashed);
        int mask = Choose(heads, options.Heuristic);
        _limit = options.BucketLimit ?? Math.Max(2 * Capacity >> options.HashBits, WithSlack(Largest(heads, mask)));
        _live = _planned = Load(hashed, Largest(heads, mask) <= _limit ? mask : Satisfy(heads, mask));
    }

    public override Lookup Search(SearchKey address)
    {
        int longer = _long.Find(address);
        int middle = _live.BucketOf((int)address.GetValue(0, Shortest)).Find(address);
        int shorter = _short.Find(address);
        return new(longer != 0 ? longer : middle != 0 ? middle : shorter, 1 + StageCycles);
    }

    public override void Change(IpPrefix prefix, int before, int after)
    {
        if (!IsHashed(new(prefix, after)))
        {
            (prefix.Length < Shortest ? _short : _long).Put(prefix, after);
            return;
        }

        OrderedStore bucket = _planned.BucketOf(Head(prefix));
        if (before != 0 || bucket.Count < _limit || !TryChooseAgain())
        {
            bucket.Put(prefix, after);
        }
    }

    public override Activity AddActivity(Activity activity)
    {
        int largest = _live.Buckets.Max(bucket => bucket.Count);
        return activity
            .WithLevel(LookupCounters.LargestBucket, largest)
            .WithLevel(Reduction, (double)_live.Buckets.Sum(bucket => bucket.Count) / Math.Max(1, largest))
            .WithLevel(AlwaysSearched, _long.Count + _short.Count)
            .WithLevel(BucketLimit, _limit)
            .With(Overflows, _overflows)
            .With(Reselections, _reselections);
    }

    private static bool IsHashed(Entry entry) => entry.Prefix.Length is >= Shortest and <= Longest;

    /// <summary>The paper's margin of 5%, and a few entries for a small table.</summary>
    private static int WithSlack(int entries) => entries + 8 + (entries / 20);

    /// <summary>The number of prefixes that start with each value of the first 16 bits.</summary>
    private static KeyValuePair<int, int>[] HeadsOf(List<Entry> hashed) => [.. hashed.CountBy(entry => Head(entry.Prefix))];

    private static int Head(IpPrefix prefix) => (int)prefix.Bits(0, Shortest);

    private static int Gather(int head, int mask)
    {
        int bucket = 0;
        for (; mask != 0; mask &= mask - 1)
        {
            bucket = (2 * bucket) + ((head >> BitOperations.TrailingZeroCount(mask)) & 1);
        }

        return bucket;
    }

    private int Largest(KeyValuePair<int, int>[] heads, int mask)
    {
        int largest = 0;
        foreach ((int head, int count) in heads)
        {
            largest = Math.Max(largest, _sizes[head & mask] += count);
        }

        foreach ((int head, _) in heads)
        {
            _sizes[head & mask] = 0;
        }

        return largest;
    }

    /// <summary>The hashing bits, as a mask over the first 16.</summary>
    private int Choose(KeyValuePair<int, int>[] heads, BitHeuristic heuristic) => heuristic switch
    {
        BitHeuristic.Static => (1 << _options.HashBits) - 1,
        BitHeuristic.Greedy => Enumerable.Range(0, _options.HashBits).Aggregate(0, (chosen, _) =>
            Enumerable.Range(1, Shortest)
                .Select(position => chosen | (1 << (Shortest - position)))
                .Where(mask => mask != chosen)
                .MinBy(mask => Largest(heads, mask))),
        _ => Enumerable.Range(0, 1 << Shortest)
            .Where(mask => BitOperations.PopCount((uint)mask) == _options.HashBits)
            .MinBy(mask => Largest(heads, mask)),
    };

    /// <summary>
    /// The first bits that keep every bucket within the limit. If there are none, the present ones stay and the limit grows.
    /// </summary>
    private int Satisfy(KeyValuePair<int, int>[] heads, int present)
    {
        foreach (int mask in Enum.GetValues<BitHeuristic>().Select(heuristic => Choose(heads, heuristic)))
        {
            if (Largest(heads, mask) <= _limit)
            {
                return mask;
            }
        }

        _limit = WithSlack(Largest(heads, present));
        return present;
    }

    /// <summary>Plans new buckets for all the routes, the new one among them, unless the bits stay as they are.</summary>
    private bool TryChooseAgain()
    {
        _overflows++;
        List<Entry> hashed = Trie.Within(Trie.Everything).FindAll(IsHashed);
        int mask = Satisfy(HeadsOf(hashed), _planned.Mask);
        if (mask == _planned.Mask)
        {
            return false;
        }

        _reselections++;
        Split old = _planned, chosen = _planned = Load(hashed, mask);
        Hardware.Steps.Enqueue(new(Switch, 1, DuringUpdate.Hide));
        return true;

        void Switch()
        {
            _live = chosen;
            Array.ForEach(old.Buckets, bucket => Hardware.Remove(bucket.Part));
        }
    }

    private OrderedStore Load(List<Entry> entries) => new(Hardware, entries, spare: 1 + (entries.Count / 100), HopBits);

    private Split Load(List<Entry> hashed, int mask)
    {
        ILookup<int, Entry> buckets = hashed.ToLookup(entry => Gather(Head(entry.Prefix), mask));
        return new(mask, [.. Enumerable.Range(0, 1 << _options.HashBits).Select(bucket => Load([.. buckets[bucket]]))]);
    }

    private sealed record Split(int Mask, OrderedStore[] Buckets)
    {
        public OrderedStore BucketOf(int head) => Buckets[Gather(head, Mask)];
    }
}
