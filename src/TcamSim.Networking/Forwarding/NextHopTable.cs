namespace TcamSim.Networking;

/// <summary>Numbers the answers from 1, which is how engines store them. A route without a next hop answers with its prefix.</summary>
internal sealed class NextHopTable
{
    private readonly Dictionary<string, int> _named = [];
    private readonly Dictionary<IpPrefix, int> _unnamed = [];
    private readonly List<Route> _routes = [default];

    public int Count => _routes.Count - 1;

    /// <summary>A route's number, or 0 if it has none yet.</summary>
    public int Find(Route route) => route.NextHop is null ? _unnamed.GetValueOrDefault(route.Prefix) : _named.GetValueOrDefault(route.NextHop);

    public int Add(Route route)
    {
        if (Find(route) is > 0 and int known)
        {
            return known;
        }

        _routes.Add(route);
        return route.NextHop is null ? _unnamed[route.Prefix] = Count : _named[route.NextHop] = Count;
    }

    /// <summary>The text of a prefix is made when it is first asked for, and kept.</summary>
    public string? Answer(int number) => number == 0 ? null : _routes[number].NextHop ?? (_routes[number] = _routes[number] with { NextHop = _routes[number].Answer }).NextHop;
}
