using TcamSim.Costs;
using TcamSim.Inspection;
using TcamSim.Matching;

namespace TcamSim.Designs;

/// <summary>
/// Hardware longest prefix matching (HLPM): a pipelined array that finds the longest matching prefix wherever it is stored, so a table
/// needs no sorting and an update is one write.
/// </summary>
/// <remarks>
/// A row that matches a stage whose last cell holds an x is a final match, and rests from then on. The rows that ended latest are the
/// longest; if there are several, the length column decides between them.
/// </remarks>
public sealed class HlpmTcam : CellTcam
{
    internal const string Name = "hlpm";

    private readonly LengthColumn _lengths;
    private readonly List<int> _finalists = [];

    // For each row, the first stage whose last cell is an x.
    private readonly ushort[] _endsIn;
    private long _lengthSearches, _matchingRows, _rowsRested, _cellsRested;

    /// <summary>Builds an empty array.</summary>
    /// <exception cref="DesignException">The size or an option is out of range, or the stages do not add up to the width.</exception>
    public HlpmTcam(int depth, int width, HlpmOptions? options = null)
        : this(depth, width, options ??= new(), StagesOf(width, Validate(Name, depth, width, options)))
    {
    }

    private HlpmTcam(int depth, int width, HlpmOptions options, int[] stages)
        : base(
            Name,
            depth,
            width,
            options with { Stages = [.. stages] },
            new(stages.Length + Whole.BitsFor(stages.Max()), 1, DuringUpdate.Stall) { LongestMatch = true },
            new(stages, options.Cell, options.MatchLine) { RowsCanEnd = true })
    {
        _lengths = new(depth, Whole.BitsFor(stages.Max()));
        _endsIn = new ushort[depth];
        Cells.RowDisturbed = SenseLastCells;
    }

    /// <inheritdoc/>
    public override WordKind Holds => WordKind.Prefix;

    /// <inheritdoc/>
    public override Resources Resources =>
        base.Resources.Plus(new() { Cells = (long)Depth * _lengths.Bits, MemoryBits = (long)Depth * _lengths.Bits });

    private protected override bool IsPipelined => true;

    /// <inheritdoc/>
    protected override void Store(int address, TernaryWord? previous, TernaryWord? word)
    {
        base.Store(address, previous, word);
        if (word is null)
        {
            return;
        }

        // A prefix that fills a stage exactly goes on to the next and ends there with 0 bits; a full-length one ends nowhere.
        int length = word.CareCount;
        for (int stage = 0; stage < Stages.Length && length >= Stages[stage]; stage++)
        {
            length -= Stages[stage];
        }

        _lengths[address] = length;
        SenseLastCells(address);
    }

    /// <inheritdoc/>
    protected override void MatchAndCount(SearchKey key, MatchLines lines)
    {
        base.MatchAndCount(key, lines);
        for (int stage = 0, cellsLeft = Width - Stages[0]; stage < Stages.Length - 1; cellsLeft -= Stages[++stage])
        {
            _matchingRows += Gates.Ended[stage];
            _rowsRested += (long)Gates.Ended[stage] * (Stages.Length - 1 - stage);
            _cellsRested += (long)Gates.Ended[stage] * cellsLeft;
        }

        _matchingRows += Gates.Matched[^1];
    }

    /// <inheritdoc/>
    protected override int Encode(MatchLines lines)
    {
        if (KeepLatest(lines) < Stages.Length && _finalists.Count > 1)
        {
            _lengthSearches++;
            _lengths.KeepLongest(_finalists);
        }

        return _finalists.Count == 0 ? -1 : Timing.Priority == Priority.Lowest ? _finalists[0] : _finalists[^1];
    }

    /// <inheritdoc/>
    protected override Activity AddActivity(Activity activity) => base.AddActivity(activity)
        .With("lengthColumnSearches", _lengthSearches)
        .WithRatio("lengthColumnShare", _lengthSearches, Searches)
        .With("rowSearchesSaved", _rowsRested)
        .WithRatio("savingOverPipelined", _rowsRested, RowSearches + _rowsRested)
        .WithRatio("savingInMatchingRows", _cellsRested, (double)_matchingRows * Width);

    /// <inheritdoc/>
    protected override IEnumerable<TcamMemory> ListMemories() => [.. base.ListMemories(), _lengths.AsMemory(KeyOf)];

    /// <inheritdoc/>
    protected override IEnumerable<Probe> ListProbes() =>
    [
        .. base.ListProbes(),
        Probe.OfSearch("length_column_rows", Whole.BitsFor(Depth + 1), Stages.Length, key =>
            KeepLatest(GetMatchLines(key)) < Stages.Length ? _finalists.Count : 0),
        .. Enumerable.Range(1, _lengths.Bits).Select(step => Probe.OfSearch($"length_bit{_lengths.Bits - step}", 1, Stages.Length + step, key =>
        {
            KeepLatest(GetMatchLines(key));
            return (_finalists.Select(row => _lengths[row]).DefaultIfEmpty().Max() >> (_lengths.Bits - step)) & 1;
        })),
    ];

    private static int[] StagesOf(int width, HlpmOptions options) => options.MultiMatch == MultiMatch.All
        ? throw new DesignException($"{Name} gives only the longest match, so it has no multi-match=all. Try the design pipelined.")
        : PipelinedTcam.StagesOf(Name, width, options.Stages ?? (width == 32 ? [17, 15] : null));

    /// <summary>The detectors on the last cell of each stage.</summary>
    private void SenseLastCells(int row)
    {
        _endsIn[row] = (ushort)Stages.Length;
        for (int stage = Stages.Length - 1, end = Width; stage >= 0; end -= Stages[stage--])
        {
            bool ends = Gates.Ending![stage][Cells.ColumnOf(row)] = Cells.IsDontCare(row, end - 1);
            _endsIn[row] = ends ? (ushort)stage : _endsIn[row];
        }
    }

    /// <summary>Collects the matching rows that ended latest, and returns that stage; one past the last for a row with no x.</summary>
    private int KeepLatest(MatchLines lines)
    {
        int latest = -1;
        _finalists.Clear();
        for (int row = lines.Next(0); row >= 0; row = lines.Next(row + 1))
        {
            int stage = _endsIn[row];
            if (stage > latest)
            {
                latest = stage;
                _finalists.Clear();
            }

            if (stage == latest)
            {
                _finalists.Add(row);
            }
        }

        return latest;
    }
}
