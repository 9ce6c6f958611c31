using TcamSim.Costs;
using TcamSim.Runs;

namespace TcamSim.Networking;

/// <summary>Turns route updates into the writes of a plain TCAM that was loaded with the table from its first row on.</summary>
internal sealed class RoutePlanner : IUpdatePlanner
{
    private readonly IReadOnlyList<RouteUpdate> _updates;
    private readonly bool _isOrdered;
    private readonly Route[] _routeAt;
    private readonly Dictionary<IpPrefix, int> _rowOf;
    private readonly RowZones _zones;
    private int _next, _unchanged, _absent, _moves;

    /// <summary>A TCAM that is not <paramref name="isOrdered"/> finds the longest match itself, so one zone will do.</summary>
    public RoutePlanner(RouteTable table, IReadOnlyList<RouteUpdate> updates, int depth, bool isOrdered)
    {
        (_updates, _isOrdered, _routeAt, _rowOf) = (updates, isOrdered, new Route[depth], new(table.Depth));
        int[] counts = new int[isOrdered ? table.Width + 1 : 1];
        for (int row = 0; row < table.Depth; row++)
        {
            _routeAt[row] = table.Routes[table.RuleAt(row)];
            _rowOf[_routeAt[row].Prefix] = row;
            counts[ZoneOf(_routeAt[row].Prefix)]++;
        }

        _zones = new(counts, depth, RowManager.DlfsPlo, isPacked: true);
    }

    public bool Next(List<TableEdit> edits)
    {
        if (_next == _updates.Count)
        {
            return false;
        }

        (Route route, bool isWithdrawal) = _updates[_next++];
        bool isPresent = _rowOf.TryGetValue(route.Prefix, out int row);
        if (isWithdrawal ? !isPresent : isPresent && _routeAt[row] == route)
        {
            _ = isWithdrawal ? _absent++ : _unchanged++;
        }
        else if (isWithdrawal)
        {
            _rowOf.Remove(route.Prefix);
            edits.Add(new(row, null, null));
            _zones.Release(ZoneOf(route.Prefix), row, Move);
        }
        else
        {
            Put(isPresent ? row : _zones.Take(ZoneOf(route.Prefix), Move), route);
        }

        return true;

        void Move(int from, int to)
        {
            _moves++;
            Put(to, _routeAt[from]);
        }

        void Put(int at, Route entry)
        {
            (_routeAt[at], _rowOf[entry.Prefix]) = (entry, at);
            edits.Add(new(at, entry.Prefix.ToWord(), entry.Answer));
        }
    }

    public Activity AddActivity(Activity activity) =>
        activity.With("moves", _moves).With("unchangedAnnouncements", _unchanged).With("absentWithdrawals", _absent);

    private int ZoneOf(IpPrefix prefix) => _isOrdered ? prefix.Length : 0;
}
