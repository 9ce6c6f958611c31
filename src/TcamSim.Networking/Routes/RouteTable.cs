using TcamSim.Runs;

namespace TcamSim.Networking;

/// <summary>Routes as TCAM entries, longest first, so that the lowest matching address is the longest match. The answer is the next hop.</summary>
public sealed class RouteTable : Table
{
    /// <summary>Lays out routes.</summary>
    /// <exception cref="InputException">There is none, a prefix comes twice, or the families differ.</exception>
    public RouteTable(IEnumerable<Route> routes, string name = "routes")
        : this(Checked([.. routes], name), [], name)
    {
    }

    /// <summary>Takes distinct prefixes of one family, with the line of each if there are lines.</summary>
    internal RouteTable(Route[] routes, int[] lines, string name)
        : base(LayOut(routes, lines, new(name))) => (Routes, Family) = (routes, routes[0].Prefix.Family);

    /// <summary>The routes, in the order given.</summary>
    public IReadOnlyList<Route> Routes { get; }

    /// <summary>The version of IP.</summary>
    public IpFamily Family { get; }

    /// <inheritdoc/>
    public override string AnswerAt(int address) => Routes[RuleAt(address)].Answer;

    private static Route[] Checked(Route[] routes, string name)
    {
        HashSet<IpPrefix> seen = [];
        foreach (IpPrefix prefix in routes.Select(route => route.Prefix))
        {
            if (prefix.Family != routes[0].Prefix.Family || !seen.Add(prefix))
            {
                throw new InputException(name, 0, seen.Contains(prefix) ? $"{prefix} has two routes." : $"{prefix} is not of the first route's family.");
            }
        }

        return routes;
    }

    private static TableBuilder LayOut(Route[] routes, int[] lines, TableBuilder table)
    {
        // Within a length by address, which puts neighbours in one block and lets a search skip the other blocks.
        var order = new (int Shortness, UInt128 Address)[routes.Length];
        int[] rules = new int[routes.Length];
        for (int i = 0; i < routes.Length; i++)
        {
            (order[i], rules[i]) = ((-routes[i].Prefix.Length, routes[i].Prefix.Address), table.NewRule(i < lines.Length ? lines[i] : 0));
        }

        Array.Sort(order, rules);
        Array.ForEach(rules, rule => table.Add(routes[rule].Prefix.ToWord(), rule));
        return table.Finish();
    }
}
