using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using TcamSim.Networking;

namespace TcamSim.Formats;

/// <summary>Collects a file's routes. Of several for one prefix, the one marked best or of least cost wins, else the first.</summary>
/// <remarks>A router does not number its next hops, so in its output a number alone is an address that was cut off.</remarks>
internal sealed partial class RouteCollector(InputFile input, bool isRouterOutput = false)
{
    private readonly Dictionary<IpPrefix, int> _indexOf = [];
    private readonly List<(Route Route, int Line, uint Cost)> _routes = [];
    private readonly NextHops _nextHops = new(isRouterOutput);
    private IpPrefix? _waiting;
    private int _v4;
    private string _vrf = "default";
    private string? _firstVrf;

    public void Add(IpPrefix prefix, ReadOnlySpan<char> nextHop, bool isBest = false) => Add(prefix, nextHop, isBest ? 0 : uint.MaxValue);

    /// <summary>Adds a route with its distance or metric. One that replaces also wins over an earlier one of the same cost.</summary>
    public void Add(IpPrefix prefix, ReadOnlySpan<char> nextHop, uint cost, bool replaces = false)
    {
        _waiting = _waiting == prefix ? null : _waiting;
        Flush();
        if ((_firstVrf ??= _vrf) != _vrf)
        {
            input.Tally("routes of further VRFs, which are merged with the first");
        }

        string? hop = _nextHops.Of(nextHop);
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(_indexOf, prefix, out bool isKnown);
        if (!isKnown)
        {
            (index, _v4) = (_routes.Count, _v4 + (prefix.Family == IpFamily.V4 ? 1 : 0));
            _routes.Add(default);
            Limits.CheckRows(_routes.Count);
        }
        else
        {
            input.Tally("further routes for a prefix, left out because the best wins, else the first");
        }

        if (!isKnown || cost < _routes[index].Cost || (replaces && cost == _routes[index].Cost))
        {
            _routes[index] = (new(prefix, hop), (int)Math.Min(input.Line, int.MaxValue), cost);
        }
    }

    /// <summary>Adds a prefix whose next hop, if it has one, is on the next line.</summary>
    public void AddWithoutNextHop(IpPrefix prefix)
    {
        Flush();
        _waiting = prefix;
    }

    /// <summary>Passes over a line that is no route, which may name a VRF. If it holds a prefix, it is counted and the result is true.</summary>
    public bool Skip(ReadOnlySpan<char> line)
    {
        _vrf = VrfHeading().Match(line.ToString()) is { Success: true } heading ? heading.Groups[1].Value : _vrf;
        bool holdsPrefix = AnyPrefix().IsMatch(line);
        if (holdsPrefix)
        {
            input.Tally("lines that hold a prefix but are not understood, which are left out");
        }

        return holdsPrefix;
    }

    public RouteTable ToTable()
    {
        Flush();
        IpFamily family = ByFamily.Choose(input, _v4, _routes.Count - _v4, "routes");
        _routes.RemoveAll(entry => entry.Route.Prefix.Family != family);
        return new([.. _routes.Select(entry => entry.Route)], [.. _routes.Select(entry => entry.Line)], input.Name);
    }

    [GeneratedRegex(@"^(?:Routing Table:|IPv6 Routing Table -(?! \d+ entries)|(?:IP.{0,20}|BGP routing table information) for VRF|VRF(?: name)?:?|Instance) +""?([\w.-]+)", RegexOptions.IgnoreCase)]
    private static partial Regex VrfHeading();

    [GeneratedRegex(@"\.\d{1,3}\.\d{1,3}(/\d| +255\.)|:[0-9a-f]{0,4}:[0-9a-f]{0,4}/\d", RegexOptions.IgnoreCase)]
    private static partial Regex AnyPrefix();

    private void Flush()
    {
        if (_waiting is { } prefix)
        {
            Add(prefix, default);
        }
    }
}

/// <summary>One string for each next hop, however many routes have it.</summary>
internal sealed class NextHops(bool isRouterOutput = false)
{
    private static readonly SearchValues<char> Dotted = SearchValues.Create("0123456789."), Colons = SearchValues.Create("0123456789abcdefABCDEF:");

    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _known = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();

    public string? Of(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return null;
        }

        if (_known.Add(text) && IsMeantAsAddress(text) && !AddressText.TryParse(text, out _, out _))
        {
            throw new FormatException($"the next hop {Wording.Quote(text)} is a mistyped or cut-off address.");
        }

        _known.TryGetValue(text, out string? known);
        return known;
    }

    private bool IsMeantAsAddress(ReadOnlySpan<char> text) => !text.ContainsAnyExcept(Dotted)
        ? char.IsAsciiDigit(text[0]) && (isRouterOutput || text.Count('.') >= 2 || text[^1] == '.')
        : text.Contains(':') && !text.ContainsAnyExcept(Colons) && (isRouterOutput || text[^1] == ':');
}
