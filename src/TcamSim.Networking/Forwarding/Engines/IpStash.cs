using TcamSim.Costs;

namespace TcamSim.Networking;

/// <summary>
/// IPStash: a set-associative SRAM. Prefixes are expanded to the bounds of their classes, which are searched in turn; longer ones are
/// folded onto the first. A prefix that would expand more than 256 times in the last class, or one that meets a full set, goes whole into a
/// victim TCAM.
/// </summary>
internal sealed class IpStash : DataPlane
{
    private const int IndexBits = 12, Sets = 1 << IndexBits, Banks = 8, LengthBits = 6, TagBits = 32 - IndexBits;

    // Kaxiras and Keramidas build a wider device from arrays of 32 ways, which are all read (Table 7).
    private const int ArrayWays = 32;

    // A prefix is expanded by at most this many bits, and by fewer in the last class.
    private const int MostExpansion = 12, LastExpansion = 8;

    private static readonly Counter ExpandedPrefixes = new("expandedPrefixes", "entries");
    private static readonly Counter Conflicts = new("conflicts", "entries");
    private static readonly Counter VictimEntries = new("victimEntries", "entries");
    private static readonly Counter Occupancy = new("occupancy", "share");

    private readonly int[] _classes, _classOf;
    private readonly int _shortest;
    private readonly IpStashOptions _options;
    private readonly Sram _array;
    private readonly int _bankWays;
    private readonly OrderedStore _victims;

    // The control plane's record: the word of each expansion of each original length, and each bank's free ways in each set.
    private readonly Dictionary<(uint Address, int Length), int> _wordOf = [];
    private readonly ushort[] _usedWays = new ushort[Sets * Banks];
    private readonly bool[] _isUsed;
    private long _expanded, _conflicts;

    public IpStash(EngineSetup setup, IpStashOptions options)
        : base(setup, options)
    {
        RequireV4();
        if (options.Ways % Banks != 0 || HopBits + LengthBits > 31)
        {
            throw new DesignException($"{Design}: ways must be a multiple of {Banks}, and next-hop-bits at most {31 - LengthBits}.");
        }

        _classes = [.. options.Classes];
        if (_classes.Length == 0 || _classes.Zip(_classes.Skip(1)).Any(pair => pair.First - pair.Second is < 1 or > MostExpansion + 1))
        {
            throw new DesignException(
                $"{Design}: classes={OptionText.Format(options.Classes)} must fall from the first on, by 1 to {MostExpansion + 1} bits "
                + "each.");
        }

        _shortest = _classes[^1] - LastExpansion;
        _classOf = [.. Enumerable.Range(0, 33).Select(length => _classes.LastOrDefault(bound => bound >= length, _classes[0]))];
        List<Entry> routes = Trie.Within(Trie.Everything);
        long expanded = routes.Sum(route => (long)Expansions(route.Prefix).Count());
        int enough = (int)Math.Max(1, Whole.Ceiling(expanded * 10 / 9, (long)Sets * options.Ways));
        Options = _options = (IpStashOptions)Options with { Devices = options.Devices ?? enough };
        _bankWays = options.Ways * _options.Devices!.Value / Banks;
        _array = Hardware.Add(new Sram(Sets * Banks * _bankWays, TagBits + LengthBits + HopBits)
        {
            Arrays = Whole.Ceiling(Banks * _bankWays, ArrayWays),
        });
        _isUsed = new bool[_array.Words];

        // Longest first, so that pruning never has to take an entry out again.
        List<Entry> victims =
            [.. routes.OrderByDescending(route => route.Prefix.Length).Where(route => !Place(route.Prefix, route.Value, isNew: true))];
        _victims = new(Hardware, victims.ConvertAll(route => route with { Value = VictimWord(route) }), spare: 8, HopBits + LengthBits);
    }

    internal override long Entries => _wordOf.Count + Hardware.Entries;

    public override Lookup Search(SearchKey address)
    {
        uint bits = (uint)address.GetValue(0, 32);
        int length = 0, nextHop = 0, accesses = 0;
        while (nextHop == 0 && accesses < _classes.Length)
        {
            int bound = _classes[accesses++];
            Hardware.CountReads(_array, words: Banks * _bankWays);
            Hardware.Searched += Banks * _bankWays;
            for (int way = 0; way < Banks * _bankWays; way++)
            {
                long word = _array.Number((Group(bits, bound, way / _bankWays) * _bankWays) + (way % _bankWays));
                int stored = (int)(word >> HopBits) & ((1 << LengthBits) - 1);
                if (stored > length && ClassOf(stored) == bound && word >> (HopBits + LengthBits) == Tag(bits, stored))
                {
                    length = stored;
                    nextHop = (int)word & ((1 << HopBits) - 1);
                }
            }
        }

        int victim = _victims.Find(address);
        bool victimWins = victim != 0 && victim >> HopBits >= length;
        return new(victimWins ? victim & ((1 << HopBits) - 1) : nextHop, Math.Max(accesses + 1, StageCycles), Busy: accesses);
    }

    public override void Change(IpPrefix prefix, int before, int after)
    {
        // A victim takes precedence over its own entries in the array, so it changes first and goes last.
        if (after != 0 && _victims.Has(prefix))
        {
            PutVictim(new(prefix, after));
        }

        if (after != 0 && !Place(prefix, after, isNew: before == 0) && !_victims.Has(prefix))
        {
            PutVictim(new(prefix, after));
        }

        if (after == 0)
        {
            Displace(prefix);
        }
    }

    public override Activity AddActivity(Activity activity) => activity
        .WithLevel(ExpandedPrefixes, _expanded)
        .WithLevel(Conflicts, _conflicts)
        .WithLevel(VictimEntries, _victims.Count)
        .WithLevel(Occupancy, (double)_wordOf.Count / _array.Words);

    private int ClassOf(int length) => _classOf[length];

    private IEnumerable<uint> Expansions(IpPrefix prefix) => Enumerable
        .Range(0, prefix.Length < _shortest ? 0 : 1 << Math.Max(0, ClassOf(prefix.Length) - prefix.Length))
        .Select(i => (uint)prefix.Address + ((uint)i << (32 - ClassOf(prefix.Length))));

    /// <summary>The bits before the index, and for a folded prefix those after it.</summary>
    private long Tag(uint address, int length)
    {
        int bound = ClassOf(length), folded = Math.Max(0, length - bound);
        return ((long)address >> (32 - bound + IndexBits) << (32 - bound)) | (((long)address >> (32 - length)) & ((1 << folded) - 1));
    }

    /// <summary>A bank's ways in an address's set. Skewing XORs the index's low bits with the tag's, rotated once a bank.</summary>
    private int Group(uint address, int bound, int bank)
    {
        int index = (int)(address >> (32 - bound)) & (Sets - 1), size = Math.Clamp(bound - IndexBits, 1, 8), turn = bank % size;
        int tag = _options.Skewed ? (int)((long)address >> (32 - bound + IndexBits)) % (1 << size) : 0;
        return ((index ^ (((tag >> turn) | (tag << (size - turn))) % (1 << size))) * Banks) + bank;
    }

    private int VictimWord(Entry route) => (route.Prefix.Length << HopBits) + route.Value;

    private void PutVictim(Entry route) => _victims.Put(route.Prefix, VictimWord(route));

    /// <summary>The longest route of the same class that expands to an address; a value of 0 if there is none.</summary>
    private Entry Owner(uint address, int length)
    {
        Entry owner = Trie.Covering(new(Family, address, Math.Max(length, ClassOf(length))));
        return owner.Prefix.Length >= _shortest && ClassOf(owner.Prefix.Length) == ClassOf(length) ? owner : default;
    }

    /// <summary>Writes a route's expansions, and returns whether all found room.</summary>
    private bool Place(IpPrefix prefix, int nextHop, bool isNew)
    {
        bool isWhole = prefix.Length >= _shortest, prunes = _options.Pruning && prefix.Length <= _classes[0];
        foreach (uint address in Expansions(prefix))
        {
            _expanded += isNew ? 1 : 0;
            if (!prunes || Owner(address, prefix.Length).Prefix == prefix)
            {
                isWhole &= Store(address, prefix.Length, nextHop);
                for (int shorter = prefix.Length - 1; prunes && shorter >= _shortest
                    && ClassOf(shorter) == ClassOf(prefix.Length); shorter--)
                {
                    // If this one found no room, the entry that it would replace must serve until the victim is written.
                    if (_wordOf.ContainsKey((address, prefix.Length)))
                    {
                        Erase(address, shorter);
                    }
                }
            }
            else if (_wordOf.ContainsKey((address, prefix.Length)))
            {
                // The longer route found no room and left this entry, which will answer again once that route is withdrawn.
                Store(address, prefix.Length, nextHop);
            }
        }

        return isWhole;
    }

    /// <summary>Takes a route out. A shorter one that it had pruned comes back first, in the same word.</summary>
    private void Displace(IpPrefix prefix)
    {
        foreach (uint address in Expansions(prefix))
        {
            _expanded--;
            Entry heir = _options.Pruning && prefix.Length <= _classes[0] ? Owner(address, prefix.Length) : default;
            if (heir.Value != 0 && heir.Prefix.Length < prefix.Length && !_wordOf.ContainsKey((address, heir.Prefix.Length)))
            {
                if (_wordOf.Remove((address, prefix.Length), out int word))
                {
                    _wordOf[(address, heir.Prefix.Length)] = word;
                }

                if (!Store(address, heir.Prefix.Length, heir.Value) && !_victims.Has(heir.Prefix))
                {
                    PutVictim(heir);
                }
            }

            Erase(address, prefix.Length);
        }

        if (_victims.Has(prefix))
        {
            _victims.Remove(prefix);
        }
    }

    private bool Store(uint address, int length, int nextHop)
    {
        if (!_wordOf.TryGetValue((address, length), out int word))
        {
            int emptiest = Group(address, ClassOf(length), 0);
            for (int bank = 1; bank < Banks; bank++)
            {
                int group = Group(address, ClassOf(length), bank);
                emptiest = _usedWays[group] < _usedWays[emptiest] ? group : emptiest;
            }

            if (_usedWays[emptiest] == _bankWays)
            {
                _conflicts++;
                return false;
            }

            word = _wordOf[(address, length)] = Array.IndexOf(_isUsed, false, emptiest * _bankWays);
            _isUsed[word] = true;
            _usedWays[emptiest]++;
        }

        Write(word, (((Tag(address, length) << LengthBits) + length) << HopBits) + nextHop);
        return true;
    }

    private void Erase(uint address, int length)
    {
        if (_wordOf.Remove((address, length), out int word))
        {
            _isUsed[word] = false;
            _usedWays[word / _bankWays]--;
            Write(word, 0);
        }
    }

    private void Write(int word, long bits) => Hardware.Write(_array, () => _array[word][0] = Sram.Pack(bits, _array.WordBits)[0]);
}
