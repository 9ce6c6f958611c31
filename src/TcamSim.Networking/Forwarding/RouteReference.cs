namespace TcamSim.Networking;

/// <summary>Longest match by trying every length in a dictionary, in any version of the table. It shares nothing with the engines.</summary>
internal sealed class RouteReference(RouteTable table)
{
    private readonly Dictionary<IpPrefix, Route> _routes = table.Routes.ToDictionary(route => route.Prefix);
    private readonly List<(IpPrefix Prefix, Route? Before)> _changes = [];

    /// <summary>The updates so far.</summary>
    public int Version => _changes.Count;

    public void Apply(RouteUpdate update)
    {
        IpPrefix prefix = update.Route.Prefix;
        _changes.Add((prefix, _routes.Remove(prefix, out Route old) ? old : null));
        if (!update.IsWithdrawal)
        {
            _routes[prefix] = update.Route;
        }
    }

    public string? Find(IpPrefix address, int version)
    {
        for (int length = address.Length; length >= 0; length--)
        {
            var prefix = new IpPrefix(address.Family, address.Address, length);
            Route? route = _routes.TryGetValue(prefix, out Route current) ? current : null;
            for (int change = Version - 1; change >= version; change--)
            {
                route = _changes[change].Prefix == prefix ? _changes[change].Before : route;
            }

            if (route is { } found)
            {
                return found.Answer;
            }
        }

        return null;
    }
}
