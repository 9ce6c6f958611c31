using TcamSim.Costs;
using TcamSim.Designs;
using TcamSim.Inspection;
using TcamSim.Matching;

namespace TcamSim.Reliability;

/// <summary>A small CAM of the keys that proved to be false positives of the filter. The oldest gives way to the newest.</summary>
internal sealed class AuxiliaryCam(int depth, int width)
{
    private readonly Bcam _cam = new(depth, width);
    private readonly MatchLines _lines = new(depth);
    private readonly ulong[] _care = [.. Enumerable.Repeat(ulong.MaxValue, Limbs.For(width))];
    private long _added;

    public Resources Resources => _cam.Resources;

    public IEnumerable<TcamMemory> Memories => _cam.Memories.Select(memory =>
        new TcamMemory("auxiliary." + memory.Name, memory.Rows, memory.Columns, (row, column) => memory[row, column], memory.Flip)
        {
            Role = MemoryRole.Check,
        });

    /// <summary>Its lines are shorter than the main array's, so they are added as cells.</summary>
    public Activity AddActivity(Activity activity)
    {
        Activity own = _cam.Activity;
        return activity
            .Adding(Counters.DischargedCells, own[Counters.DischargedCells])
            .Adding(Counters.SearchLineCells, (own[Counters.SearchLineToggles] + (own[Counters.Writes] * width)) * depth);
    }

    public bool Holds(SearchKey key, bool accepted)
    {
        _lines.Clear();
        _cam.MatchAsPart(key, _lines, accepted);
        return _lines.Next(0) >= 0;
    }

    public void Add(SearchKey key) => _cam.StoreAsPart((int)(_added++ % depth), new(key.Value, _care, width));

    public void Remove(SearchKey key)
    {
        while (Holds(key, accepted: true))
        {
            _cam.StoreAsPart(_lines.Next(0), null);
        }
    }

    /// <summary>Leaves every cell as it was when new.</summary>
    public void Clear()
    {
        for (int row = 0; row < Math.Min(_added, depth); row++)
        {
            _cam.StoreAsPart(row, new(new ulong[_care.Length], _care, width));
            _cam.StoreAsPart(row, null);
        }

        _added = 0;
    }
}
