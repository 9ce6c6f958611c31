using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>The wire of each port in a dump: the signal of the port's name in one scope, unless the user names another.</summary>
internal sealed class PinMap
{
    private const int MostListed = 8;

    private readonly WaveformCheck _check;
    private readonly InputFile _input;
    private readonly SignalFinder _finder;
    private readonly string[] _texts = [.. Ports.Names];
    private readonly HashSet<Port> _given = [];
    private readonly Wire[] _wires;

    /// <exception cref="InputException">A pin is missing or does not fit, or the scope is in doubt.</exception>
    public PinMap(WaveformCheck check, InputFile input, VcdReader reader)
    {
        _check = check;
        _input = input;
        _finder = new(reader.Header);
        foreach (string pin in check.Pins)
        {
            Assign(pin);
        }

        Scope = ChooseScope(reader.Header);
        RefuseMissing(reader.Header);
        _texts[(int)Port.ResultLast] = Lacks(Scope, Port.ResultLast) ? "1" : _texts[(int)Port.ResultLast];
        _wires = [.. Enum.GetValues<Port>().Select(port => Connect(port, reader))];
    }

    public string Scope { get; }

    private static string PinOption => Terms.For("WaveformCheck.Pins");

    private static string ScopeOption => Terms.For("WaveformCheck.Scope");

    public Wire this[Port port] => _wires[(int)port];

    private static string Listed(IEnumerable<string> names) =>
        string.Join(", ", names.Take(MostListed)) + (names.Count() > MostListed ? $" and {names.Count() - MostListed} more" : "");

    private void Assign(string pin)
    {
        if (pin.Split('=', 2, StringSplitOptions.TrimEntries) is not [string name, string text]
            || SignalFinder.Parts(text).Any(part => part.Text.Length == 0))
        {
            throw _input.Refusal($"{PinOption} takes PORT=SIGNAL, such as rst=!reset_n, and not {Wording.Quote(pin)}.");
        }

        var port = (Port)Ports.Names.ToList().FindIndex(known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (port < 0)
        {
            throw _input.Refusal($"{PinOption} names {Wording.Quote(name)}, which is no port. {Wording.Suggest(name, Ports.Names)}");
        }

        _texts[(int)port] = _given.Add(port) ? text : throw _input.Refusal($"{PinOption} names {port.Name()} twice.");
    }

    private bool Lacks(string scope, Port port) => SignalFinder.Parts(_texts[(int)port]).Any(part => !_finder.Has(scope, part.Text));

    private IEnumerable<Port> Needed() => Enum.GetValues<Port>().Where(port => port != Port.ResultLast || _given.Contains(port));

    /// <summary>Of the scopes that the user may mean, the one with most of the pins.</summary>
    private string ChooseScope(VcdHeader header)
    {
        string[] scopes = [.. header.Variables.Select(variable => variable.Scope).Distinct().SelectMany(WithParents).Distinct()];
        string[] meant = _check.Scope is { } wanted ? ScopesCalled(wanted.Replace('/', '.').Trim('.'), scopes) : scopes;
        if (meant is [])
        {
            throw _input.Refusal("the dump declares no signal.");
        }

        IGrouping<int, string> best = meant.GroupBy(scope => Needed().Count(port => Lacks(scope, port))).MinBy(group => group.Key)!;

        // Scopes whose pins are aliases of each other hold the same core.
        return best.Key > 0 || best.DistinctBy(Codes).Count() == 1
            ? best.First()
            : throw _input.Refusal($"more than one scope has the pins. Pick one with {ScopeOption}: {Listed(best)}.");

        static IEnumerable<string> WithParents(string scope) =>
            Enumerable.Range(0, scope.Length + 1).Where(end => end == scope.Length || scope[end] == '.').Select(end => scope[..end]);

        string Codes(string scope) => string.Join(' ', Needed().SelectMany(port => StrandsOf(scope, port)).Select(s => s.Variable?.Code));
    }

    private string[] ScopesCalled(string wanted, string[] scopes)
    {
        Func<string, bool>[] tests =
        [
            scope => scope == wanted,
            scope => scope.EndsWith($".{wanted}", StringComparison.Ordinal),
            scope => $".{scope}".EndsWith($".{wanted}", StringComparison.OrdinalIgnoreCase),
        ];
        return tests.Select(test => scopes.Where(test).ToArray()).FirstOrDefault(found => found is not []) ?? throw _input.Refusal(
            $"there is no scope {Wording.QuotePath(wanted)}. "
            + $"The nearest are {Listed(scopes.OrderBy(scope => Wording.Distance(wanted, scope)).Take(4))}.");
    }

    private void RefuseMissing(VcdHeader header)
    {
        if (Needed().Where(port => Lacks(Scope, port)).ToArray() is not [Port first, ..] missing)
        {
            return;
        }

        string name = Sought(first);
        string[] here = [.. header.Variables.Where(variable => variable.Scope == Scope).Select(variable => variable.Name).Distinct()];
        string offer =
            _finder.Near(Scope, name) is [_, ..] near ? $" Near names: {Listed(near)}." : here is [] ? "" : $" It has {Listed(here)}.";
        string others = missing.Length > 1 ? $" Also missing: {string.Join(", ", missing.Skip(1).Select(WithNearest))}." : "";
        throw _input.Refusal(
            $"{(Scope.Length > 0 ? $"the scope {Scope}" : "the dump")} has no signal {Wording.Quote(name)}"
            + $"{(_given.Contains(first) ? $" for {first.Name()}" : "")}.{offer} "
            + $"Give {PinOption} {first.Name()}=SIGNAL, or 0 or 1 for a pin that the core lacks.{others}");

        string Sought(Port port) => SignalFinder.Parts(_texts[(int)port]).First(part => !_finder.Has(Scope, part.Text)).Text;

        string WithNearest(Port port) => port.Name() + (_finder.Near(Scope, Sought(port)) is [string nearest, ..] ? $" ({nearest}?)" : "");
    }

    private List<Strand> StrandsOf(string scope, Port port) => _input.Locating<List<Strand>>(
        () => [.. SignalFinder.Parts(_texts[(int)port]).SelectMany(part => _finder.Find(scope, part.Text, part.IsInverted)!)]);

    private Wire Connect(Port port, VcdReader reader)
    {
        string text = _texts[(int)port];
        int least = port.IsWord() ? _check.Width : port.IsAddress() ? Math.Max(1, Whole.BitsFor(_check.Depth)) : 1;
        List<Strand> strands = StrandsOf(Scope, port);
        strands = strands is [{ Variable: null } constant] ? [constant with { Count = least }] : strands;
        string name = strands is [{ Variable: { } whole, IsInverted: false } only] && only.Count == whole.Width ? whole.Path : text;
        long width = strands.Sum(strand => (long)strand.Count);
        string? fault = strands.Any(strand => strand.Count == 0) ? $"{name} is a real number or a string, and {port.Name()} needs bits."
            : port == Port.Clock && strands[0].Variable is null ? "clk must be a signal, and no constant."
            : width < least || width > (port.IsAddress() ? 64 : least) ? WrongWidth(port, name, width, least)
            : strands.Any(strand => strand.Variable?.Width > Limits.LineCharacters) ? $"{name} is part of too wide a signal."
            : null;
        return fault is null ? new(name, strands, reader) : throw _input.Refusal(fault);
    }

    private string WrongWidth(Port port, string name, long width, int needed)
    {
        string reason = port.IsWord() ? $" at a width of {_check.Width}" : port.IsAddress() ? $" at a depth of {_check.Depth}" : "";
        string range = needed == 1 ? "0" : $"{needed - 1}:0";
        return $"{name} has {Wording.Count(width, "bit", "bits")}, but {port.Name()} has {needed}{reason}."
            + (port.IsWord() ? $" If the core is that wide, give {Terms.For("WaveformCheck.Width")} {width}." : "")
            + (width > needed ? $" To take a part of a signal, give {PinOption} {port.Name()}=SIGNAL[{range}]." : "");
    }
}
