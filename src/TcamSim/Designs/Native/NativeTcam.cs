using TcamSim.Matching;

namespace TcamSim.Designs;

/// <summary>A full-custom TCAM: every valid row is compared with the key at once, and a priority encoder picks the winner.</summary>
public sealed class NativeTcam : CellTcam
{
    internal const string Name = "native";

    private readonly Partition _blocks;
    private readonly List<int> _selected = [];
    private MatchLines? _selectedRows;

    /// <summary>Builds an empty array.</summary>
    /// <exception cref="DesignException">The size or an option is out of range.</exception>
    public NativeTcam(int depth, int width, NativeOptions? options = null)
        : base(Name, depth, width, options ??= new(), new(1, 1, DuringUpdate.Stall), Plan(depth, width, options))
    {
        _blocks = Partition.Into(Name, "blocks", options.Blocks, depth);
        if (options.SearchedBlocks is { } searched)
        {
            SelectBlocks([.. searched]);
        }
    }

    private protected override int EnabledRows
    {
        get
        {
            int rows = Gates.Enabled is null ? Cells.ValidRows : 0;
            foreach (int block in _selected)
            {
                rows += Cells.ValidRowsIn(block);
            }

            return rows;
        }
    }

    /// <summary>Leaves all other blocks out of the searches accepted from now on: their rows are not precharged and never match.</summary>
    /// <exception cref="DesignException">There is no such block.</exception>
    public void SelectBlocks(params ReadOnlySpan<int> blocks)
    {
        foreach (int block in blocks)
        {
            if ((uint)block >= (uint)_blocks.Count)
            {
                throw new DesignException($"{Name} has the blocks 0 to {_blocks.Count - 1}, so it cannot search block {block}.");
            }
        }

        _selected.Clear();
        (_selectedRows ??= new(Depth)).Clear();
        foreach (int block in blocks)
        {
            if (!_selectedRows[_blocks.Start(block)])
            {
                _selected.Add(block);
                _selectedRows.Raise(_blocks.Start(block), _blocks.Rows(block));
            }
        }

        (Gates.Enabled, IsPlain) = (_selectedRows, false);
    }

    /// <summary>Takes every block into the searches accepted from now on.</summary>
    public void SelectAllBlocks()
    {
        _selected.Clear();
        (Gates.Enabled, IsPlain) = (null, Stages.Length == 1);
    }

    internal override bool IsSearched(int address) => Gates.Enabled?[address] ?? true;

    private static CellPlan Plan(int depth, int width, NativeOptions options)
    {
        int first = Validate(Name, depth, width, options).PreSearchBits;
        if (first >= width)
        {
            throw new DesignException($"{Name}: pre-search-bits={first} leaves nothing of the {Wording.Count(width, "bit", "bits")} for the main search.");
        }

        return new(first == 0 ? [width] : [first, width - first], options.Cell, options.MatchLine)
        {
            BlockRows = Partition.Into(Name, "blocks", options.Blocks, depth).Size,
        };
    }
}
