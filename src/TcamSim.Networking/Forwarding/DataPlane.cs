using TcamSim.Costs;

namespace TcamSim.Networking;

/// <summary>What a data plane is built from: the prefixes that it is to hold, with their next hops as numbers, and the most of them.</summary>
internal sealed record EngineSetup(string Design, PrefixTrie Trie, int HopBits, int Capacity, Catalogue.DesignCatalogue Catalogue)
{
    /// <summary>Options of the TCAM design, beside the timing that the engine passes on.</summary>
    public string[] TcamSettings { get; init; } = [];
}

/// <summary>The base of every engine's structure: how its parts are searched and changed. <see cref="ForwardingEngine"/> gives it a clock.</summary>
internal abstract class DataPlane
{
    protected DataPlane(EngineSetup setup, EngineOptions options, bool isDualPorted, bool isV4Only = false)
    {
        (Design, Trie, HopBits, Capacity) = (setup.Design, setup.Trie, setup.HopBits, setup.Capacity);
        if (isV4Only && Family != IpFamily.V4)
        {
            throw new DesignException($"{Design} is built on the lengths of IPv4 prefixes, and cannot hold IPv6. Try the design iduow.");
        }

        if (options.Priority != Priority.Lowest || options.MultiMatch != MultiMatch.First)
        {
            throw new DesignException($"{Design} gives the longest match, so priority and multi-match do not apply.");
        }

        Hardware = new(setup, options, isDualPorted) { IsLoading = true };
        Options = options with { NextHopBits = HopBits };
    }

    public EngineOptions Options { get; protected set; }

    public Hardware Hardware { get; }

    /// <summary>The prefixes that it holds, as the control plane knows them.</summary>
    public PrefixTrie Trie { get; }

    /// <summary>The entries in its parts.</summary>
    public virtual long Entries => Hardware.Entries;

    /// <summary>The cycles left of the write in progress, which the clock sets before a search.</summary>
    public long WriteCyclesLeft { get; set; }

    protected string Design { get; }

    protected IpFamily Family => Trie.Family;

    protected int Capacity { get; }

    protected int HopBits { get; }

    /// <summary>The cycles of a TCAM search and the SRAM read behind it.</summary>
    protected int StageCycles => Hardware.Timing.SearchLatency + 1;

    /// <summary>Searches the parts. The next hop is 0 on a miss, and the lookup port is busy for <c>Busy</c> cycles.</summary>
    public abstract (int NextHop, long Latency, int Busy) Search(SearchKey address);

    /// <summary>Plans the writes for a change that <see cref="Trie"/> already has. A next hop of 0 stands for no route.</summary>
    public abstract void Change(IpPrefix prefix, int before, int after);

    public virtual Activity AddActivity(Activity activity) => activity;

    /// <summary>Brings parts up to date that the host had left stale while nothing looked at them.</summary>
    public virtual void Settle()
    {
    }
}
