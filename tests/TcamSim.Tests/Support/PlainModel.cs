namespace TcamSim.Tests;

/// <summary>The clock contract on strings, with a counter for each wait. It shares no code with the library.</summary>
internal sealed class PlainModel(TcamTiming timing, int depth)
{
    private readonly Dictionary<long, SearchResult> _results = [];
    private int _updateWait, _searchWait, _changing;
    private long _cycle;

    public string[] Words { get; } = new string[depth];

    public static bool Matches(string word, string key) =>
        word is not null && word.Zip(key).All(digits => digits.First == 'x' || digits.Second == 'x' || digits.First == digits.Second);

    public int[] Matching(string key) =>
    [
        .. Enumerable.Range(0, depth).Where(address =>
            Matches(Words[address], key) && !(_updateWait > 0 && timing.DuringUpdate == DuringUpdate.Hide && address == _changing)),
    ];

    public TcamOutputs Tick(TcamInputs inputs)
    {
        bool updateReady = _updateWait == 0, updating = updateReady && inputs.UpdateValid;
        bool searchReady = _searchWait == 0
            && !(updating && timing.DuringUpdate != DuringUpdate.Hide) && !(!updateReady && timing.DuringUpdate == DuringUpdate.Stall);
        if (searchReady && inputs.SearchValid)
        {
            int[] found =
            [
                .. Matching(inputs.Key.ToString())
                    .OrderBy(address => timing.LongestMatch ? Words[address].Count('x') : 0)
                    .ThenBy(address => timing.Priority == Priority.Lowest ? address : -address)
                    .Take(timing.MultiMatch == MultiMatch.All ? depth : 1).DefaultIfEmpty(-1),
            ];
            foreach ((int i, int address) in found.Index())
            {
                _results.Add(_cycle + timing.SearchLatency + i, new(address, isLast: i == found.Length - 1));
            }

            _searchWait = found.Length;
        }

        if (updating)
        {
            (_changing, Words[inputs.Address], _updateWait) = (inputs.Address, inputs.Word?.ToString(), timing.UpdateCycles);
        }

        (_updateWait, _searchWait) = (Math.Max(0, _updateWait - 1), Math.Max(0, _searchWait - 1));
        return new(searchReady, updateReady, _results.Remove(_cycle++, out SearchResult result) ? result : null);
    }
}
