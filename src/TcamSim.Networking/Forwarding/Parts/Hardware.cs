using TcamSim.Costs;

namespace TcamSim.Networking;

/// <summary>An engine's parts, the writes that wait their turn at them, and what they have counted.</summary>
internal sealed class Hardware
{
    // What a TCAM counts that the energy model prices.
    private static readonly string[] Priced =
    [
        Counters.DischargedCells, Counters.RamWrites, Counters.BlockRamReads, Counters.LutReads, Counters.LutWrites, Counters.FramesReconfigured,
    ];

    private readonly Catalogue.DesignInfo? _design;
    private readonly string[] _settings = [];
    private readonly HashSet<TcamPart> _tcams = [];
    private readonly HashSet<Sram> _srams = [];
    private readonly OrderedDictionary<string, double> _retired = [];
    private double _sramRootBits, _sramBlocks;

    public Hardware(string engine, IpFamily family, EngineOptions options, Catalogue.DesignCatalogue catalogue, bool isDualPorted)
    {
        Family = family;
        Timing = new(1, options.UpdateCycles ?? 1, options.DuringUpdate ?? (isDualPorted ? DuringUpdate.Hide : DuringUpdate.Stall));
        if (options is TcamEngineOptions { Tcam: string name })
        {
            _design = catalogue[name];
            _settings = [.. options.ToSettings().Where(option => option.Key is "search-latency" or "update-cycles" or "during-update").Select(option => $"{option.Key}={option.Value}")];
            Model = _design.Holds != WordKind.Binary
                ? _design.Create(1, family.Bits(), _settings)
                : throw new DesignException($"{engine} stores prefixes, which tcam={name} cannot. Try tcam=native.");

            // A second port is a choice for a custom array. An emulation has the ports that its design gives it.
            Timing = Model.Resources.Cells > 0 ? Model.Timing with { DuringUpdate = Timing.DuringUpdate } : Model.Timing;
        }
    }

    public IpFamily Family { get; }

    /// <summary>The timing of each TCAM.</summary>
    public TcamTiming Timing { get; }

    /// <summary>A TCAM of one row, which stands for the design; null if the engine has none.</summary>
    public ITcam? Model { get; }

    /// <summary>Whether writes are made at once, as they are while a table is loaded.</summary>
    public bool IsLoading { get; set; }

    public Queue<Step> Steps { get; } = new();

    /// <summary>The TCAM entries and SRAM words written or cleared, moves included.</summary>
    public long Writes { get; set; }

    public long Moves { get; set; }

    /// <summary>The valid TCAM entries and the SRAM words that lookups have compared.</summary>
    public long Searched { get; set; }

    public long SramReads { get; private set; }

    public long Entries => _tcams.Sum(part => (long)part.Entries);

    public ITcam? Largest => _tcams.MaxBy(part => part.Tcam.Depth)?.Tcam;

    public long Rows => _tcams.Sum(part => (long)part.Tcam.Depth);

    public bool IsOnProcess => Model is null || Model.Resources.Cells > 0;

    public Resources Resources => Resources.Sum(_tcams.Select(part => part.Tcam.Resources)).Plus(Resources.Sum(_srams.Select(sram =>
        IsOnProcess ? new() { MemoryBits = (long)sram.Words * sram.WordBits } : Resources.ForBlockRam(sram.Words, sram.WordBits))));

    public ITcam NewTcam(int depth) => _design!.Create(Math.Max(1, depth), Family.Bits(), _settings);

    public T Add<T>(T part)
        where T : class
    {
        _ = part is TcamPart tcam ? _srams.Add(tcam.Sram) && _tcams.Add(tcam) : _srams.Add((Sram)(object)part);
        return part;
    }

    /// <summary>Takes a part out, and keeps what it counted.</summary>
    public void Remove(TcamPart part)
    {
        Retire(part);
        _tcams.Remove(part);
        _srams.Remove(part.Sram);
    }

    public void RemoveAll()
    {
        _tcams.ToList().ForEach(Remove);
        _srams.Clear();
    }

    public void Retire(TcamPart part)
    {
        if (!IsLoading)
        {
            AddEvents(_retired, part);
        }
    }

    /// <summary>Makes a write when its turn comes.</summary>
    public void Write(Action apply, bool isTcam, bool isMove = false)
    {
        if (IsLoading)
        {
            apply();
            return;
        }

        (Writes, Moves) = (Writes + 1, Moves + (isMove ? 1 : 0));
        Steps.Enqueue(isTcam ? new(apply, Timing.UpdateCycles, Timing.DuringUpdate) : new(apply, 1, Model is null ? Timing.DuringUpdate : DuringUpdate.Hide));
    }

    /// <summary>Ends a load: what the parts counted during it is left out from now on.</summary>
    public void FinishLoading()
    {
        IsLoading = false;
        _tcams.Where(part => part.Loaded is null).ToList().ForEach(part => part.Loaded = part.Tcam.Activity);
    }

    /// <summary>Counts the events of loading the present TCAMs, for each of some rebuilds.</summary>
    public void CountLoads(long times) => _tcams.ToList().ForEach(part => AddEvents(_retired, part, part.Loaded!, times));

    /// <summary>Counts one access that reads <paramref name="words"/> words side by side.</summary>
    public void CountRead(Sram sram, int words = 1)
    {
        SramReads++;
        _sramRootBits += Math.Sqrt((double)sram.Words * sram.WordBits);
        _sramBlocks += IsOnProcess ? 0 : Whole.Ceiling(words * sram.WordBits, 36) / 2.0;
    }

    public Activity AddActivity(Activity activity)
    {
        OrderedDictionary<string, double> events = new(_retired);
        _tcams.ToList().ForEach(part => AddEvents(events, part));
        string sram = IsOnProcess ? Counters.SramRootBits : Counters.BlockRamReads;
        events[sram] = Math.Round(events.GetValueOrDefault(sram) + (IsOnProcess ? _sramRootBits : _sramBlocks), IsOnProcess ? 0 : 1);
        return events.OrderBy(figure => figure.Key, StringComparer.Ordinal)
            .Aggregate(activity.With("sramReads", SramReads), (sum, figure) => sum.With(figure.Key, figure.Value));
    }

    private void AddEvents(OrderedDictionary<string, double> sum, TcamPart part) =>
        AddEvents(sum, part, part.Tcam.Activity.Since(part.Loaded ?? Activity.Empty), times: 1);

    private void AddEvents(OrderedDictionary<string, double> sum, TcamPart part, Activity counted, long times)
    {
        void Add(string name, double count) => sum[name] = sum.GetValueOrDefault(name) + (count * times);
        Array.ForEach(Array.FindAll(Priced, counted.ContainsKey), name => Add(name, counted[name]));
        if (IsOnProcess)
        {
            Add(Counters.SearchLineCells, counted.GetValueOrDefault(Counters.SearchLineToggles) * part.Tcam.Depth);
            Add(Counters.BitLineCells, counted[Counters.Writes] * part.Tcam.Width * part.Tcam.Depth);
        }
        else
        {
            Add(Counters.RowsClocked, counted[Counters.Searches] * part.Tcam.Depth);
        }
    }
}

/// <summary>One write, the cycles that it takes, and what it does to lookups meanwhile.</summary>
internal readonly record struct Step(Action Apply, long Cycles, DuringUpdate DuringUpdate);
