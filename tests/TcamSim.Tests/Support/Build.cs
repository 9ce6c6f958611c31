using TcamSim.Inspection;

namespace TcamSim.Tests;

/// <summary>Short ways to say what a test is about.</summary>
internal static class Build
{
    public static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public static TernaryWord Word(string text) => TernaryWord.Parse(text);

    public static SearchKey Key(string text) => SearchKey.Parse(text);

    public static byte[] Hex(string text) => Convert.FromHexString(string.Concat(text.Where(char.IsAsciiHexDigit)));

    /// <summary>A device that just holds the words. <paramref name="design"/> is a name, and then any settings.</summary>
    public static ITcam Loaded(string design, params string[] words) => Load(Device(design, words.Length, Word(words[0]).Width), words);

    public static ITcam Device(string design, int depth, int width) =>
        Tcam.Create(design.Split(' ')[0], depth, width, design.Split(' ')[1..]);

    public static T Load<T>(T tcam, params string[] words)
        where T : ITcam
    {
        foreach ((int address, string word) in words.Index())
        {
            tcam.Write(address, Word(word));
        }

        return tcam;
    }

    public static T Forcing<T>(bool hasIndexes, Func<T> build)
    {
        Matching.IndexPolicy.Forced = hasIndexes;
        try
        {
            return build();
        }
        finally
        {
            Matching.IndexPolicy.Forced = null;
        }
    }

    public static int Find(this ITcam tcam, string key) => tcam.Search(Key(key)).Address;

    /// <summary>Each row with column 0 first, as the papers print them.</summary>
    public static string[] Printed(this TcamMemory memory) =>
        [.. Enumerable.Range(
            0,
            memory.Rows)
                .Select(row => string.Concat(Enumerable.Range(0, memory.Columns).Select(column => memory[row, column] ? '1' : '0')))];

    public static int[] Numbers(this TcamMemory memory) => [.. Enumerable.Range(0, memory.Rows).Select(row => (int)memory.ReadRow(row))];
}
