using TcamSim.Runs;

namespace TcamSim.Networking;

/// <summary>Where a TCAM holds each route, and the writes that keep it so through updates.</summary>
/// <remarks>
/// The addresses are cut into a zone for each length, longest first, and each zone keeps its own free rows. A full zone gets a row from
/// the nearest that has one, passed from zone to zone. An entry is written to its new row before its old one is reused, so every search
/// between the writes sees the table as it was before the update or after it.
/// </remarks>
internal sealed class RouteLayout
{
    private readonly Route[] _routeAt;
    private readonly Dictionary<IpPrefix, int> _addressOf;
    private readonly SortedSet<int>[] _free;
    private readonly int[] _zoneStart;

    /// <param name="table">The routes that the device holds.</param>
    /// <param name="depth">The device's depth.</param>
    /// <param name="isOrdered">False if the device finds the longest match itself, so that one zone will do.</param>
    public RouteLayout(RouteTable table, int depth, bool isOrdered)
    {
        int zones = isOrdered ? table.Width + 1 : 1;
        (_routeAt, _addressOf, _zoneStart) = (new Route[depth], new(table.Depth), new int[zones + 1]);
        _free = [.. Enumerable.Range(0, zones).Select(zone => new SortedSet<int>(zone == zones - 1 ? Enumerable.Range(table.Depth, depth - table.Depth) : []))];
        for (int address = 0; address < table.Depth; address++)
        {
            _routeAt[address] = table.Routes[table.RuleAt(address)];
            _addressOf[_routeAt[address].Prefix] = address;
            _zoneStart[ZoneOf(_routeAt[address].Prefix) + 1]++;
        }

        for (int zone = 1; zone <= zones; zone++)
        {
            _zoneStart[zone] = zone == zones ? depth : _zoneStart[zone] + _zoneStart[zone - 1];
        }
    }

    public long Moves { get; private set; }

    /// <summary>Adds or changes a route, for which there must be room. False if it is there already.</summary>
    public bool Announce(Route route, List<TableEdit> edits)
    {
        bool isPresent = _addressOf.TryGetValue(route.Prefix, out int address);
        if (isPresent && _routeAt[address] == route)
        {
            return false;
        }

        Put(isPresent ? address : TakeRow(ZoneOf(route.Prefix), edits), route, edits);
        return true;
    }

    /// <summary>Removes a route. False if there is none.</summary>
    public bool Withdraw(IpPrefix prefix, List<TableEdit> edits)
    {
        if (!_addressOf.Remove(prefix, out int address))
        {
            return false;
        }

        _free[ZoneOf(prefix)].Add(address);
        edits.Add(new(address, null, null));
        return true;
    }

    private int ZoneOf(IpPrefix prefix) => _free.Length == 1 ? 0 : _free.Length - 1 - prefix.Length;

    private int TakeRow(int wanted, List<TableEdit> edits)
    {
        int zone = Enumerable.Range(0, _free.Length).Where(zone => _free[zone].Count > 0).MinBy(zone => Math.Abs(zone - wanted));
        for (int step = Math.Sign(wanted - zone); zone != wanted; zone += step)
        {
            int edge = step > 0 ? --_zoneStart[zone + 1] : _zoneStart[zone]++;
            if (!_free[zone].Remove(edge))
            {
                Moves++;
                Put(TakeFree(zone), _routeAt[edge], edits);
            }

            _free[zone + step].Add(edge);
        }

        return TakeFree(wanted);
    }

    private int TakeFree(int zone)
    {
        int address = _free[zone].Min;
        _free[zone].Remove(address);
        return address;
    }

    private void Put(int address, Route route, List<TableEdit> edits)
    {
        (_routeAt[address], _addressOf[route.Prefix]) = (route, address);
        edits.Add(new(address, route.Prefix.ToWord(), route.Answer));
    }
}
