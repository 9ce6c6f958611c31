namespace TcamSim.Networking;

/// <summary>The coded keys that agree with <paramref name="Value"/> wherever <paramref name="Care"/> has a 1.</summary>
internal readonly record struct Pattern(UInt128 Value, UInt128 Care)
{
    public bool Overlaps(Pattern other) => ((Value ^ other.Value) & Care & other.Care) == 0;

    public TernaryWord ToWord() =>
        TernaryWord.FromLimbs([(ulong)(Value >> 64), (ulong)Value], [(ulong)(Care >> 64), (ulong)Care], 128);
}

/// <summary>The codes of the five fields, side by side in a coded key with the source's first. Immutable.</summary>
/// <remarks>
/// A mask that is no prefix, as in a Cisco wildcard, is coded as far as it is one. The other header bits that any rule compares follow the
/// codes as they are, and are called raw.
/// </remarks>
internal sealed class Coding
{
    public const int Source = 0, Destination = 1, Protocol = 4, FieldCount = 5;

    private const int MostBits = 128, PortBits = 16, ProtocolBits = 8;

    private readonly IpFamily _family;
    private readonly FieldCode[] _fields;
    private readonly int[] _raw, _shifts;

    private Coding(IpFamily family, FieldCode[] fields, int[] raw)
    {
        _family = family;
        _fields = fields;
        _raw = raw;
        _shifts = [.. Enumerable.Range(1, FieldCount).Select(next => raw.Length + fields.Skip(next).Sum(field => field.Bits))];
        Bits = _shifts[Source] + fields[Source].Bits;
    }

    public int Bits { get; }

    public int RawBits => _raw.Length;

    public IReadOnlyList<FieldCode> Fields => _fields;

    /// <summary>The words of the coding tables that differ from another coding's.</summary>
    public long WritesFrom(Coding old) => _fields.Zip(old._fields).Sum(field => field.First.Table.WritesFrom(field.Second.Table));

    /// <exception cref="DesignException">The coded key would be too long.</exception>
    public static Coding Of(IpFamily family, IReadOnlyList<Rule> rules)
    {
        var coding = new Coding(
            family,
            [.. Enumerable.Range(
                0,
                FieldCount).Select(
                    field => FieldCode.Of(Intervals(family, new(), field)[0], rules.SelectMany(rule => Intervals(family, rule, field))))],
            [.. rules.SelectMany(rule => RawDigits(family, rule)).Select(digit => digit.Position).Distinct().Order()]);
        return coding.Bits <= MostBits ? coding : throw new DesignException(
            $"{PseudoTcam.Name}: the coded key would have to grow to {coding.Bits} bits, of which {coding.RawBits} are for masks that are "
            + $"no prefixes, and the most is {MostBits}. Try the design lop.");
    }

    /// <summary>
    /// The bits of a coded key that are <paramref name="count"/> of a field's, leaving out its last <paramref name="skipped"/>.
    /// </summary>
    public UInt128 Mask(int field, int count, int skipped = 0) => ((UInt128.One << count) - 1) << (_shifts[field] + skipped);

    public UInt128 Mask(int field) => Mask(field, _fields[field].Bits);

    public int CodeIn(UInt128 key, int field) => (int)(uint)(key >> _shifts[field]) & ((1 << _fields[field].Bits) - 1);

    public Codeword CodewordIn(Pattern pattern, int field) => new(CodeIn(pattern.Value, field), int.PopCount(CodeIn(~pattern.Care, field)));

    /// <summary>A pattern with another codeword in one field.</summary>
    public Pattern Put(Pattern pattern, int field, Codeword word) => new(
        (pattern.Value & ~Mask(field)) | ((UInt128)(uint)word.First << _shifts[field]),
        (pattern.Care & ~Mask(field)) | Mask(field, _fields[field].Bits - word.FreeBits, word.FreeBits));

    /// <summary>Looks a packet's fields up in the coding tables. It returns the coded key, and gives its codes apart too.</summary>
    public UInt128 Encode(SearchKey key, Span<int> codes)
    {
        ReadOnlySpan<ulong> limbs = key.Value;
        UInt128 coded = 0;
        for (int field = 0, start = 0; field < FieldCount; field++)
        {
            int bits = field <= Destination ? _family.Bits() : field == Protocol ? ProtocolBits : PortBits;
            UInt128 value =
                bits > 64 ? new UInt128(Limbs.Read(limbs, start, 64), Limbs.Read(limbs, start + 64, 64)) : Limbs.Read(limbs, start, bits);
            codes[field] = _fields[field].Table.CodeOf(value);
            coded = coded | ((UInt128)(uint)codes[field] << _shifts[field]);
            start = start + bits;
        }

        for (int bit = 0; bit < _raw.Length; bit++)
        {
            coded |= Limbs.Get(limbs, _raw[bit]) ? UInt128.One << bit : 0;
        }

        return coded;
    }

    /// <summary>A rule's patterns: one, unless a field of it takes several codewords.</summary>
    public List<Pattern> Encode(Rule rule)
    {
        Pattern raw = default;
        foreach ((int position, bool isOne) in RawDigits(_family, rule))
        {
            UInt128 bit = UInt128.One << Array.IndexOf(_raw, position);
            raw = new(raw.Value | (isOne ? bit : 0), raw.Care | bit);
        }

        List<Pattern> patterns = [raw];
        for (int field = 0; field < FieldCount; field++)
        {
            List<Pattern> longer = new(patterns.Count);
            foreach (Interval interval in Intervals(_family, rule, field))
            {
                foreach (Codeword word in _fields[field][interval])
                {
                    patterns.ForEach(pattern => longer.Add(Put(pattern, field, word)));
                }
            }

            patterns = longer;
        }

        return patterns;
    }

    /// <summary>This coding with codewords for one more rule, as <see cref="FieldCode.With"/> makes them; null if it has no room.</summary>
    public Coding? With(Rule rule, List<(int Field, int From, int To)> moves)
    {
        FieldCode[] fields = [.. _fields];
        for (int field = 0; field < FieldCount; field++)
        {
            List<(int From, int To)> own = [];
            foreach (Interval interval in Intervals(_family, rule, field))
            {
                if (fields[field].With(interval, own) is not { } extended)
                {
                    return null;
                }

                fields[field] = extended;
            }

            moves.AddRange(own.Select(move => (field, move.From, move.To)));
        }

        return RawDigits(_family, rule).All(digit => _raw.Contains(digit.Position)) ? new(_family, fields, _raw) : null;
    }

    private static Interval[] Intervals(IpFamily family, Rule rule, int field)
    {
        return field switch
        {
            Source => [Leading(rule.Source)],
            Destination => [Leading(rule.Destination)],

            // Any protocol includes one that cannot occur, so code 0 is never a single protocol's and can stand for any.
            Protocol => [rule.ProtocolCare == byte.MaxValue ? new(rule.Protocol, rule.Protocol) : new(0, byte.MaxValue + 1)],
            _ =>
            [
                .. (field == Destination + 1 ? rule.SourcePorts : rule.DestinationPorts)
                    .Select(ports => new Interval(ports.Low, ports.High)),
            ],
        };

        Interval Leading(AddressPattern address)
        {
            UInt128 netmask = Netmask(family, address);
            return new(address.Value & netmask, address.Value | (family.Netmask(family.Bits()) & ~netmask));
        }
    }

    /// <summary>The leading ones of a pattern's care bits.</summary>
    private static UInt128 Netmask(IpFamily family, AddressPattern address) =>
        family.Netmask((int)UInt128.LeadingZeroCount(~(address.Care << (128 - family.Bits()))));

    /// <summary>The header bits that a rule compares beyond its intervals, by their positions in a key.</summary>
    private static IEnumerable<(int Position, bool IsOne)> RawDigits(IpFamily family, Rule rule)
    {
        (UInt128 Value, UInt128 Care, int End)[] fields =
        [
            (rule.Source.Value, rule.Source.Care & ~Netmask(family, rule.Source), family.Bits()),
            (rule.Destination.Value, rule.Destination.Care & ~Netmask(family, rule.Destination), 2 * family.Bits()),
            (rule.Protocol, rule.ProtocolCare == byte.MaxValue ? 0u : rule.ProtocolCare, family.TupleWidth()),
        ];
        foreach ((UInt128 value, UInt128 care, int end) in fields)
        {
            for (UInt128 left = care; left != 0; left &= left - 1)
            {
                int bit = (int)UInt128.TrailingZeroCount(left);
                yield return (end - 1 - bit, ((value >> bit) & 1) != 0);
            }
        }
    }
}
