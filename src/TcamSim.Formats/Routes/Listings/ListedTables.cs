using System.Text.RegularExpressions;

namespace TcamSim.Formats.Listings;

/// <summary>Follows whose table a listing's routes are in, by its commands and headings, and refuses tables that would be mixed.</summary>
internal sealed partial class ListedTables(RouteCollector routes)
{
    public const RegexOptions Spaced = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
        | RegexOptions.ExplicitCapture;

    private const string OwnView = "the router's own";

    private readonly HashSet<(string System, string Name)> _tablesOfCommand = [];
    private readonly Dictionary<string, string> _tableOfVrf = [];
    private string? _host, _hostOfRoutes;
    private string _view = OwnView;
    private string? _viewOfRoutes;
    private string _system = RouteCollector.VrfNamed(null);
    private long _tablesOfSystem = long.MaxValue;
    private bool _hasRoutesSinceHeading;

    public static FormatException OtherRouter(string? router, string? first) => new(
        $"this route is {Wording.Quote(router)}'s, and those above are {Wording.Quote(first)}'s. "
        + "Put each router's routes in a file of its own.");

    /// <summary>Follows a command that lists routes, on the host that its prompt names, if any.</summary>
    public void NoteCommand(string? host, string command)
    {
        GroupCollection peer = PeerArgument().Match(command).Groups;
        _view = peer["sent"].Success ? "advertised to a peer" : peer["received"].Success ? "received from a peer" : OwnView;
        _host = host ?? _host;
        _tablesOfCommand.Clear();
        EnterSystem(SystemArgument().Match(command).Groups["name"].Value);
        routes.EnterVrf(VrfArgument().Match(command).Groups["name"].Value);
        _hasRoutesSinceHeading = false;
    }

    /// <summary>If a line is a heading that many vendors put over a VRF's routes, enters that VRF.</summary>
    public bool TakeHeading(ReadOnlySpan<char> line)
    {
        bool isSystem = TakeSystem(line);
        if (!VrfHeading().IsMatch(line))
        {
            return isSystem;
        }

        Match heading = VrfHeading().Match(line.ToString());
        string vrf = heading.Groups["name"].Value.TrimEnd(':');
        if (heading.Groups["table"] is { Success: true, Value: string table } && !_tableOfVrf.TryAdd(vrf, table)
            && _tableOfVrf[vrf] != table)
        {
            throw new FormatException($"a second table of the VRF {Wording.Quote(vrf)} starts here. Put each in a file of its own.");
        }

        routes.EnterVrf(vrf, heading.Groups["alias"].Value);
        _hasRoutesSinceHeading = false;
        return true;
    }

    /// <summary>If a line names a logical system, or BGP's address family, enters it.</summary>
    public bool TakeSystem(ReadOnlySpan<char> line)
    {
        if (!SystemHeading().IsMatch(line))
        {
            return false;
        }

        Match heading = SystemHeading().Match(line.ToString());
        EnterSystem(heading.Groups["name"].Value, heading.Groups["once"].Success ? 1 : long.MaxValue);
        return true;
    }

    /// <summary>Whether a line that was not understood comes after routes, and speaks of a VRF.</summary>
    public bool MayStartAnother(ReadOnlySpan<char> line) => _hostOfRoutes is not null && OtherHeading().IsMatch(line);

    /// <summary>Notes the heading of a section, with the name of its table where the listing has each table only once.</summary>
    public void NoteSection(string? table)
    {
        _hasRoutesSinceHeading = false;
        if (_tablesOfSystem-- == 0)
        {
            EnterSystem(null);
        }

        if (table is not null && !_tablesOfCommand.Add((_system, table)))
        {
            throw new FormatException(
                $"{Wording.Quote(table)} starts again here, and no prompt says whose it is. Put each table in a file of its own.");
        }
    }

    public void NoteStart()
    {
        if (_hasRoutesSinceHeading)
        {
            throw new FormatException("another table starts here, and no heading or prompt names its VRF. Put each in a file of its own.");
        }
    }

    public void NoteRoute()
    {
        _hasRoutesSinceHeading = true;
        _hostOfRoutes = _hostOfRoutes is null or "" ? _host ?? "" : _hostOfRoutes;
        if (_host is not null && _host != _hostOfRoutes)
        {
            throw OtherRouter(_host, _hostOfRoutes);
        }

        _viewOfRoutes ??= _view;
        if (_view != _viewOfRoutes)
        {
            throw new FormatException($"this route is {_view}, and those above are {_viewOfRoutes}. Put each list in a file of its own.");
        }
    }

    /// <summary>Asks for BGP's routes as a peer is sent them, or before policy is applied. Neither kind says where packets go.</summary>
    [GeneratedRegex(@"\snei\w*\s+\S+\s+((?<sent>adv) | (?<received>rec))", Spaced)]
    private static partial Regex PeerArgument();

    [GeneratedRegex("""\s(vrf|vpn-instance|table)\s+"?(?<name>[^\s"|*]+)""", Spaced)]
    private static partial Regex VrfArgument();

    [GeneratedRegex(@"\b(logical-system|netns\s+exec)\s+(?!all\b)(?<name>\S+)", Spaced)]
    private static partial Regex SystemArgument();

    /// <summary>Junos's forwarding table names a logical system over each of its tables, and nothing over the router's own.</summary>
    [GeneratedRegex(
        """
        ^logical(-|(?<once>\ ))system:\s*(?<name>\S+)$
        | ^(For|BGP\ routing\ table\ information\ .*)\ address\ family:?\ (IPv[46]\ (?<name>Multicast))?
        """,
        Spaced)]
    private static partial Regex SystemHeading();

    /// <summary>A distinguisher stands for a VRF that is not named.</summary>
    [GeneratedRegex(
        """
        ^Routing\ table\ for\ VRF\s*=\s* ((?<alias>0)$ | (?<name>\S+))
        | ^(IPv[46]\ unicast\ )?VRF\ default\ table\ (?!254)(?<name>\d+)
        | ^(IPv[46]\ unicast\ )?VRF\ (?!default\ )(?<name>\S+)\ table\ (?<table>\d+)
        | ^(Routing\ Table: | IPv6\ Routing\ Table\ -(?!\ \d+\ entries) | (IP.{0,20}|BGP\ routing\ table\ information)\ for\ VRF
            | (IPv[46]\ unicast\ |BGP\ )?VRF(\ name)?\s*:? (?!\ ID:) | Instance) (\s+|(?<=:)) "?(?<name>[^\s",:][^\s",]*)
        | ^Route\ Distinguisher:\s* (\S+\s+\((default\ for\ )?vrf\ (?<name>[^\s)]+) | (?<name>\S+))
        """,
        Spaced)]
    private static partial Regex VrfHeading();

    /// <summary>A line that speaks of a VRF and is no legend.</summary>
    [GeneratedRegex(
        @"^(?!.*(\s-\s|denotes)) .*\b(vrf|vdom|context|(vpn|routing|network).instance|(virtual|logical).(router|system))\b", Spaced)]
    private static partial Regex OtherHeading();

    private void EnterSystem(string? name, long tables = long.MaxValue)
    {
        _system = RouteCollector.VrfNamed(name);
        _tablesOfSystem = tables;
        routes.EnterSystem(name);
    }
}
