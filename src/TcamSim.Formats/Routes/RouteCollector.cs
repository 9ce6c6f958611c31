using System.Runtime.InteropServices;
using TcamSim.Networking;

namespace TcamSim.Formats;

/// <summary>Collects a file's routes. Of several for one prefix, the one marked best wins, else the first.</summary>
internal sealed class RouteCollector(InputFile input)
{
    private readonly Dictionary<IpPrefix, int> _indexOf = [];
    private readonly List<(Route Route, int Line, bool IsBest)> _routes = [];
    private readonly NextHops _nextHops = new();
    private IpPrefix? _waiting;
    private int _v4;

    /// <summary>The family of most routes so far.</summary>
    public IpFamily UsualFamily => 2 * _v4 >= _routes.Count ? IpFamily.V4 : IpFamily.V6;

    public void Add(IpPrefix prefix, ReadOnlySpan<char> nextHop, bool isBest = false)
    {
        _waiting = _waiting == prefix ? null : _waiting;
        Flush();
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(_indexOf, prefix, out bool isKnown);
        if (!isKnown)
        {
            (index, _v4) = (_routes.Count, _v4 + (prefix.Family == IpFamily.V4 ? 1 : 0));
            _routes.Add(default);
            Limits.CheckRows(_routes.Count);
        }
        else
        {
            input.Tally("further routes for a prefix, left out because the one marked best wins, else the first");
        }

        if (!isKnown || (isBest && !_routes[index].IsBest))
        {
            _routes[index] = (new(prefix, _nextHops.Of(nextHop)), (int)Math.Min(input.Line, int.MaxValue), isBest);
        }
    }

    /// <summary>Adds a prefix whose next hop, if it has one, is on the next line.</summary>
    public void AddWithoutNextHop(IpPrefix prefix)
    {
        Flush();
        _waiting = prefix;
    }

    public RouteTable ToTable()
    {
        Flush();
        IpFamily family = ByFamily.Choose(input, _v4, _routes.Count - _v4, "routes");
        _routes.RemoveAll(entry => entry.Route.Prefix.Family != family);
        return new([.. _routes.Select(entry => entry.Route)], [.. _routes.Select(entry => entry.Line)], input.Name);
    }

    private void Flush()
    {
        if (_waiting is { } prefix)
        {
            Add(prefix, default);
        }
    }
}

/// <summary>One string for each next hop, however many routes have it.</summary>
internal sealed class NextHops
{
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _known = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();

    public string? Of(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return null;
        }

        _known.Add(text);
        _known.TryGetValue(text, out string? known);
        return known;
    }
}
