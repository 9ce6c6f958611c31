namespace TcamSim.Tests;

/// <summary>Overlapping words that a device can hold, and keys that mostly hit them.</summary>
internal sealed class Stimulus
{
    private readonly ITcam _tcam;
    private readonly List<string> _written;

    public Stimulus(ITcam tcam, int seed)
    {
        (_tcam, Random) = (tcam, new(seed));
        _written = [.. Enumerable.Range(0, 3).Select(_ => Fill(new('x', tcam.Width)))];
    }

    public Random Random { get; }

    public string NextWord()
    {
        string stem = Random.Next(4) == 0 ? Fill(new('x', _tcam.Width)) : _written[Random.Next(3)];
        string blurred = string.Concat(stem.Select(bit => Random.Next(6) == 0 ? 'x' : bit));
        int length = Random.Next(3) == 0 ? Math.Min(stem.Length, Random.GetItems([0, 17, 32, 64, 4096], 1)[0]) : Random.Next(stem.Length + 1);
        _written.Add(_tcam.Holds switch
        {
            WordKind.Prefix => stem[..length].PadRight(stem.Length, 'x'),
            WordKind.Binary => Random.Next(2) == 0 ? stem : Fill(blurred),
            _ => blurred,
        });
        return _written[^1];
    }

    public SearchKey NextKey(bool mayBeMasked = false)
    {
        string key = Fill(Random.Next(10) == 0 ? new('x', _tcam.Width) : _written[Random.Next(2) == 0 ? ^1 : Random.Next(_written.Count)]);
        return Key(mayBeMasked && _tcam.HasSearchMasks && Random.Next(5) == 0 ? string.Concat(key.Select(bit => Random.Next(4) == 0 ? 'x' : bit)) : key);
    }

    public int NextAddress() => Random.Next(4) switch
    {
        0 => _tcam.Depth - 1,
        1 => Random.Next(Math.Min(_tcam.Depth, 4)),
        _ => Random.Next(_tcam.Depth),
    };

    public TcamInputs NextInputs()
    {
        TcamInputs inputs = Random.Next(4) == 0 ? TcamInputs.Idle : TcamInputs.Search(NextKey(mayBeMasked: true));
        return Random.Next(12) switch
        {
            0 => inputs.WithDelete(NextAddress()),
            1 or 2 or 3 => inputs.WithWrite(NextAddress(), Word(NextWord())),
            _ => inputs,
        };
    }

    private string Fill(string word) => string.Concat(word.Select(digit => digit == 'x' ? "01"[Random.Next(2)] : digit));
}
