using TcamSim.Networking;

namespace TcamSim.Formats;

/// <summary>Collects a file's updates of one family.</summary>
internal sealed class UpdateCollector(InputFile input, IpFamily family)
{
    private readonly NextHops _nextHops = new();

    public List<RouteUpdate> Updates { get; } = [];

    public void Add(IpPrefix prefix, ReadOnlySpan<char> nextHop, bool isWithdrawal)
    {
        if (prefix.Family != family)
        {
            input.Tally(family == IpFamily.V4 ? "IPv6 updates left out, as the table is IPv4" : "IPv4 updates left out, as the table is IPv6");
            return;
        }

        Updates.Add(new(new(prefix, isWithdrawal ? null : _nextHops.Of(nextHop)), isWithdrawal));
        Limits.CheckRows(Updates.Count);
    }
}
