using System.Diagnostics;
using System.Globalization;
using TcamSim.Catalogue;
using TcamSim.Costs;
using TcamSim.Runs;

namespace TcamSim.Reliability;

/// <summary>Upsets stored bits, one upset at a time, and counts what each does to the answers. The methods are safe to call from any thread.</summary>
public static class Campaign
{
    /// <summary>Raise it when upsets come to be drawn or judged in another way, so that shards of the two ways are not joined.</summary>
    private const ulong Method = 1;

    /// <summary>Runs a campaign on a TCAM that holds a table, under each scheme in turn.</summary>
    /// <param name="design">Any design but a forwarding engine, your own included.</param>
    /// <param name="table">What it holds.</param>
    /// <param name="keys">What it is searched for. They are read more than once, and kept in memory.</param>
    /// <param name="options">The schemes, the upsets and the shard.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DesignException">An option is wrong, a scheme does not fit the design, or the design shows no memory.</exception>
    /// <exception cref="InputException">The table does not fit, a key is bad, or there is none.</exception>
    public static CampaignResult Run(DesignInfo design, Table table, KeySource keys, CampaignOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(design);
        var workload = new Workload(table, keys);
        options ??= new();
        (string[] settings, (ProtectionScheme Scheme, string[] Settings)[] schemes) = options.Resolve(design.Name);
        int depth = options.Depth ?? workload.Depth;
        (TcamOptions designOptions, Resources plain) = Describe(design.Create(depth, table.Width, settings));
        KeyBatch[] windows = Windows(keys, options.Window ?? (options.Exhaustive ? 0 : CampaignOptions.DefaultWindow), cancellation);
        var clock = new Stopwatch();
        SchemeResult[] results = Array.ConvertAll(schemes, each =>
        {
            ITcam tcam = Create();
            RunSummary run = Simulation.Run(tcam, workload, cancellation: cancellation);
            var first = new TcamTrials(tcam, table, options.Exhaustive);
            first.Windows = Array.ConvertAll(windows, first.Record);
            var blank = new SchemeResult(each.Scheme.Name, Protection.OptionsOf(tcam), CostOf(CostReport.Of(run, options.Targets), plain))
            {
                Memories = [.. tcam.Memories.Select(memory => new MemoryResult(memory.Name, memory.Role, memory.Rows, memory.Columns))],
            };
            return Timed(clock, blank, options, first, Another, cancellation);

            ITcam Create() => each.Scheme.Create(design, depth, table.Width, settings, each.Settings);

            TcamTrials Another()
            {
                ITcam copy = Create();
                table.LoadInto(copy, cancellation);
                return new(copy, table, options.Exhaustive) { Windows = first.Windows };
            }
        });
        return Result(design.Name, options, results, clock, Digest(table, windows)) with
        {
            Settings = designOptions.ToSettings(),
            Depth = depth,
            Width = table.Width,
            Table = table.Name,
            Keys = keys.Name,
            Window = windows is [] ? 0 : windows[0].Count,
        };

        static (TcamOptions, Resources) Describe(ITcam tcam) => tcam.Memories.Any(memory => memory is { Role: Inspection.MemoryRole.Table, Rows: > 0, Columns: > 0 })
            ? (tcam.Options, tcam.Resources)
            : throw new DesignException($"{tcam.Design} shows no memory to upset. A design lists them in ListMemories.");
    }

    /// <summary>Runs a campaign on the <see cref="TagArray"/>. Each upset strikes at a random access of the trace.</summary>
    /// <param name="trace">The accesses.</param>
    /// <param name="options">The schemes, which are <c>none</c> and <c>same-tag</c>, the upsets and the shard.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DesignException">An option is wrong, or a scheme does not fit.</exception>
    /// <exception cref="InputException">An address is wider than <c>address-bits</c>.</exception>
    public static CampaignResult Run(AccessTrace trace, CampaignOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(trace);
        options ??= new();
        (string[] settings, (ProtectionScheme Scheme, string[] Settings)[] schemes) = options.Resolve(TagArray.Name);
        if (options is not { Depth: null, Window: null, Targets.Count: 0 })
        {
            throw new DesignException($"{TagArray.Name} takes no depth, window or target. Its size is set by the options sets and ways.");
        }

        TagArrayOptions shape = OwnOptions.Bind<TagArrayOptions>(TagArray.Name, settings).For(trace);
        int[][] nearby = TagTrials.AccessesNearEachSet(shape, trace);
        var clock = new Stopwatch();
        SchemeResult[] results = Array.ConvertAll(schemes, each =>
        {
            bool sameTag = each.Scheme.Name == Protection.SameTag;
            MemoryResult[] memories = [.. TagStore.FieldsOf(shape, sameTag).Select(field => new MemoryResult(field.Name, field.Role, shape.Lines, field.Bits))];
            var cost = new ProtectionCost
            {
                MemoryBits = memories.Sum(memory => memory.Bits),
                ExtraBits = memories.Where(memory => memory.Role == Inspection.MemoryRole.Check).Sum(memory => memory.Bits),
                SearchLatency = 1,
            };
            return Timed(clock, new(each.Scheme.Name, new Dictionary<string, string>(), cost) { Memories = memories }, options, Create(), Create, cancellation);

            TagTrials Create() => new(new(shape, sameTag), trace, nearby);
        });
        ulong digest = trace.Aggregate(0UL, (sum, access) => Mixing.Of(sum, [access.Address, access.IsWrite ? 1UL : 0]));
        return Result(TagArray.Name, options, results, clock, digest) with
        {
            Settings = shape.Values(),
            Depth = shape.Lines,
            Width = shape.TagBits,
            Keys = trace.Name,
            Tags = TagArrayFigures.Of(shape, trace),
        };
    }

    /// <summary>Joins all the shards of a campaign, in any order, into the result that one call would have given.</summary>
    /// <exception cref="InputException">A shard is missing, is there twice, or belongs to another campaign.</exception>
    public static CampaignResult Merge(params IEnumerable<CampaignResult> shards) => ShardMerger.Merge([.. shards]);

    /// <summary>The keys in stretches of one length. The last is made up with the first keys.</summary>
    private static KeyBatch[] Windows(KeySource source, int length, CancellationToken cancellation)
    {
        if (length == 0)
        {
            return [];
        }

        List<SearchKey> keys = [];
        foreach ((long index, SearchKey key) in source.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            keys.Add(key.Width == source.Width ? key : throw new InputException(source.Name, 0, $"key {index} has {key.Width} bits, not {source.Width}."));
        }

        length = keys.Count > 0 ? Math.Min(length, keys.Count) : throw new InputException(source.Name, 0, "there is no key to follow the upsets with.");
        return [.. keys.Chunk(length).Select(window => KeyBatch.From(window.Concat(keys).Take(length)))];
    }

    private static ulong Digest(Table table, KeyBatch[] windows)
    {
        ulong digest = 0;
        for (int address = 0; address < table.Depth; address++)
        {
            digest = table[address] is { } word ? Mixing.Of(Mixing.Of(digest, word.Value), word.Care) : Mixing.Of(digest, 0UL);
        }

        return windows.SelectMany(window => window).Aggregate(digest, (sum, key) => key.IsMasked ? Mixing.Of(sum, key.ToString()) : Mixing.Of(sum, key.Value));
    }

    private static ProtectionCost CostOf(CostReport costs, Resources plain) => new()
    {
        MemoryBits = costs.Run.Resources.MemoryBits,
        ExtraBits = costs.Run.Activity.ContainsKey(ProtectedTcam.RecoveryCycles) ? costs.Run.Resources.MemoryBits - plain.MemoryBits : 0,
        SearchLatency = costs.Run.Timing.SearchLatency,
        FalseAlarmCycles = (long)costs.Run.Activity.GetValueOrDefault(ProtectedTcam.RecoveryCycles),
        Target = costs.Target.Name,
        IsProcess = costs.Target.IsProcess,
        ClockMHz = costs.ClockMHz,
        EnergyPerSearchPj = costs.EnergyPerSearchPj,
        Area = costs.Area,
    };

    private static SchemeResult Timed(Stopwatch clock, SchemeResult blank, CampaignOptions options, ITrials first, Func<ITrials> another, CancellationToken cancellation)
    {
        clock.Start();
        SchemeResult result = new TrialRunner(blank, options).Run(first, another, cancellation);
        clock.Stop();
        return result;
    }

    private static CampaignResult Result(string design, CampaignOptions options, SchemeResult[] schemes, Stopwatch clock, ulong inputs) => new()
    {
        Design = design,
        Exhaustive = options.Exhaustive,
        Burst = options.Burst,
        Seed = options.Seed,
        Shard = options.Shard,
        Schemes = schemes,
        HostSeconds = clock.Elapsed.TotalSeconds,
        Inputs = Mixing.Of(inputs, Method).ToString("x16", CultureInfo.InvariantCulture),
    };
}
