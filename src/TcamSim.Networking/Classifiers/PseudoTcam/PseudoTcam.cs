using System.Diagnostics.CodeAnalysis;
using TcamSim.Costs;

namespace TcamSim.Networking;

/// <summary>Pseudo-TCAM, after Yu, Sivakumar and Pao, 2019. Both ports of its RAMs serve lookups, so it takes two a cycle.</summary>
/// <remarks>
/// As in <see cref="TcamDevice"/>, a lookup reads its memories in the cycle that accepts it, and its result is then delayed.
/// </remarks>
internal sealed class PseudoTcam : Classifier
{
    public const string Name = "pseudo-tcam";

    // Coding takes at least the paper's four cycles. Then, as we assume, one each reads the units, compares, and picks the best.
    private const int LeastCodingCycles = 4, MatchCycles = 3;

    // An 18K block has 1024 words of 18 bits at each of two ports.
    private const int BlockRows = 1024, BlockWidth = 18;

    private static readonly Counter RemappedUnits = new("remappedUnits", "units");
    private static readonly Counter CodingCycles = new("codingCycles", "cycles");
    private static readonly Counter CodingWrites = new("codingWrites", "words");
    private static readonly Counter SuspendingUpdates = new("suspendingUpdates", "updates");
    private static readonly Counter BytesPerRule = new("bytesPerRule", "bytes a rule");

    private readonly PseudoTcamOptions _options;
    private readonly IpFamily _family;
    private readonly CancellationToken _cancellation;
    private readonly Queue<(long Tag, long Accepted, long Due, int Rule)> _pipeline = new();
    private double _blocksInUse, _blockReads, _blockWrites;
    private long _remappedUnits, _rebuilds, _codingWrites, _suspendingUpdates, _suspendedAt = -1;

    // The pipeline and the spare units grow with the rules, and never shrink.
    private int _codingCycles = LeastCodingCycles, _mostUnits;

    // The latest update, if lookups go on beside it, and the cycle that accepted it.
    private LiveUpdate? _live;
    private long _liveFrom;

    public PseudoTcam(ClassifierSetup setup, PseudoTcamOptions options)
        : base(setup, options)
    {
        if (setup.IsResized)
        {
            throw new DesignException($"{Name} has no depth. Its size is set by match-units.");
        }

        if (setup.Family is not { } family || Rules.Any(rule => rule.Alternatives is []))
        {
            throw new DesignException($"{Name} takes only rules that test the five-tuple and no other field. Try the design lop.");
        }

        if (options.MultiMatch != MultiMatch.First)
        {
            throw new DesignException(
                $"{Name} keeps only the best match, so multi-match does not apply. Try the design lop with system=mpm.");
        }

        _family = family;
        _cancellation = setup.Cancellation;
        _options = options with
        {
            UpdateCycles = options.UpdateCycles ?? 1,
            DuringUpdate = options.LiveUpdates ? null : DuringUpdate.Stall,
        };
        Install(Mapping.Of(_family, Rules, _options, _cancellation));
    }

    public Mapping Mapping { get; private set; }

    public override int Ports => 2;

    public override TcamOptions Options =>
        _options with { SearchLatency = Latency, MatchUnits = UnitCount, WordBits = WordBits, PriorityBits = Mapping.Format.PriorityBits };

    /// <summary>
    /// A comparator is a match line that takes an entry and a key; a multiplexer of the key's bits is two levels of LUTs.
    /// </summary>
    public override Resources Resources => new Circuit
    {
        Resources = Rams(UnitCount, CodingBanks),
        AndInputs = Mapping.Format.Bits + Mapping.Coding.Bits,
        EncoderRows = (Buckets.Ways * UnitCount) + 1,
        MatchLines = Ports * ((Buckets.Ways * UnitCount) + 1),
        ReadCycles = _codingCycles + 1,
        GateLevels = 2,
        GatedMemories = UnitCount + Math.Sign(Mapping.Special.Held) + Mapping.Coding.Fields.Count(code => code.Bits > 0),
        SelectInputs = (long)Ports * UnitCount * Selection.Bits * Width,
        SearchPorts = Ports,
        DecodedRows = UnitCount,
    }.Resources;

    internal override TcamTiming Timing => base.Timing with { DuringUpdate = _options.DuringUpdate ?? DuringUpdate.Shadow };

    internal override bool KeepsSearching => _live is not null;

    protected override int SearchesReady => IsUpdating && _live?.TakesPort(WritesDone) == true ? Ports - 1 : Ports;

    private protected override int WriteCycles => _options.UpdateCycles!.Value;

    private static Resources SpecialBlocks => Blocks(SpecialUnit.WordCount * SpecialUnit.WordBits);

    private Resources UnitBlocks => Blocks((long)Buckets.Count * WordBits);

    private int WritesDone => (int)((Cycle - _liveFrom) / WriteCycles);

    private int Latency => _options.SearchLatency ?? (_codingCycles + MatchCycles);

    private int CodingBanks => _options.LiveUpdates ? 2 : 1;

    private int UnitCount => _options.MatchUnits ?? Math.Max(_mostUnits, Mapping.Units.Length);

    private int UnitLimit => _options.MatchUnits ?? UnitMapper.MostUnits;

    private int WordBits => _options.WordBits ?? (BlockWidth * Whole.Ceiling(Buckets.Ways * Mapping.Format.Bits, BlockWidth));

    protected override void Advance(ReadOnlySpan<SearchKey> keys, long firstTag)
    {
        Mapping memories = IsUpdating && _live is not null ? _live.After(WritesDone) : Mapping;
        for (int i = 0; i < keys.Length; i++)
        {
            _pipeline.Enqueue((firstTag + i, Cycle, Cycle + Latency, memories.Classify(keys[i])));
            _blockReads += _blocksInUse;
        }

        while (_pipeline.Count > 0 && _pipeline.Peek().Due == Cycle)
        {
            (long tag, long accepted, _, int rule) = _pipeline.Dequeue();
            Show(tag, accepted, rule);
        }
    }

    /// <summary>
    /// Where an update does not fit the present codes or units, all rules are coded and mapped again. A write is one word.
    /// </summary>
    protected override long Write(IReadOnlyList<NumberedRule> rules, int position, RuleChange change, NumberedRule rule)
    {
        var list = new RuleListUpdate(Mapping);
        bool fits = true;
        if (change == RuleChange.Delete)
        {
            list.Delete(rule.Number);
        }
        else
        {
            IReadOnlyList<Rule> fields = rule.Alternatives is not []
                ? rule.Alternatives
                : throw new DesignException($"{Name} codes the five fields of a packet, so it takes rules and not words.");
            fits = list.TryInsert(rule.Number, fields, before: rules.ElementAtOrDefault(position + 1)?.Number);
        }

        LiveUpdate? live = fits && _options.LiveUpdates ? new(Mapping, list, _cancellation) : null;
        WordWrites writes = live?.MostUnits <= UnitLimit ? WriteLive(live) : WriteSuspended(fits ? list : null, rules);
        _codingWrites += writes.Coding;
        _blockWrites += (writes.Units * UnitBlocks.Brams) + (writes.Special * SpecialBlocks.Brams) + writes.Coding;
        return writes.Total;
    }

    /// <summary>While lookups go on, the new rule must be in before the old one goes, and an insertion sees to that.</summary>
    private protected override long Replace(IReadOnlyList<NumberedRule> rules, int position) =>
        _options.LiveUpdates ? Write(rules, position, RuleChange.Insert, rules[position]) : base.Replace(rules, position);

    protected override Activity AddActivity(Activity activity) => Mapping.AddActivity(activity
            .With(RemappedUnits, _remappedUnits)
            .With(LookupCounters.Rebuilds, _rebuilds)
            .With(SuspendingUpdates, _suspendingUpdates)
            .With(CodingWrites, _codingWrites)
            .WithLevel(CodingCycles, _codingCycles)
            .With(Counter.BlockRamReads, _blockReads)
            .With(Counter.RamWrites, _blockWrites))
        .WithLevel(BytesPerRule, Rounding.ToSixDigits(Resources.Brams * 2 * BlockRows * BlockWidth / 8 / Math.Max(1, Rules.Count)));

    /// <summary>The whole blocks of memories of 1024 words. Shapes that need a port for writing alone cannot be used.</summary>
    private static Resources Blocks(long bits)
    {
        long halves = Whole.Ceiling(bits, BlockRows * BlockWidth);
        return new() { MemoryBits = bits, Bram36 = halves / 2, Bram18 = halves % 2 };
    }

    private WordWrites WriteLive(LiveUpdate update)
    {
        _live = update;
        _liveFrom = Cycle;
        _mostUnits = Math.Max(_mostUnits, update.MostUnits);
        _remappedUnits += update.RemappedUnits;
        Install(update.Result);
        return update.Writes;
    }

    /// <param name="list">Null if the present codes have no room for the update.</param>
    /// <param name="rules">The rules after it.</param>
    private WordWrites WriteSuspended(RuleListUpdate? list, IReadOnlyList<NumberedRule> rules)
    {
        Mapping old = Mapping;
        MappingUpdate? update = list is null ? null : new(old, list, UnitLimit, _cancellation);
        Mapping? changed = update?.Finish();
        Install(changed ?? Mapping.Of(_family, rules, _options, _cancellation));
        _live = null;

        // The deletion and the insertion of a rule that is replaced come in one cycle, and are one update.
        _suspendingUpdates += _suspendedAt == Cycle ? 0 : 1;
        _suspendedAt = Cycle;
        _rebuilds += changed is null ? 1 : 0;
        _remappedUnits += changed is null ? Mapping.Units.Length : update!.RemappedUnits;
        return new(
            Mapping.Units.Except(old.Units).Sum(unit => unit.Writes),
            Mapping.Special.WordsChangedFrom(old.Special).Count(),
            CodingBanks * Mapping.Coding.WritesFrom(old.Coding));
    }

    /// <summary>The coding tables are searched side by side, a level a cycle, so the deepest sets the latency.</summary>
    [MemberNotNull(nameof(Mapping))]
    private void Install(Mapping mapping)
    {
        Mapping = mapping;
        _codingCycles = Math.Max(_codingCycles, mapping.Coding.Fields.Max(code => code.Table.Levels));
        _blocksInUse = Rams(mapping.Units.Length, banks: 1).Brams;
    }

    private Resources Rams(int units, int banks) => Resources.Sum(
    [
        UnitBlocks.Times(units),
        SpecialBlocks.Times(Math.Sign(Mapping.Special.Held)),
        .. Mapping.Coding.Fields.Select(code => Blocks(code.Table.Bits).Times(banks)),
    ]);
}
