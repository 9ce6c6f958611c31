using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>Reads keys.</summary>
public static class KeyFile
{
    // In the order in which they are tried.
    private static readonly Format[] Known =
    [
        new("pcap", (input, _) => CaptureReader.Recognises(input.Sample), input => new CaptureReader(input)),
        new("words", WordKeyReader.Fits, input => new WordKeyReader(input, isHex: false)),
        new("tuples", TupleReader.Recognises, input => new TupleReader(input)),
        new("addresses", AddressReader.Recognises, input => new AddressReader(input)),
        new("hex", WordKeyReader.RecognisesHex, input => new WordKeyReader(input, isHex: true)),

        // Binary of the wrong width, for the sake of the message.
        new("words", (input, _) => WordReader.Recognises(input.Sample), input => new WordKeyReader(input, isHex: false)),
    ];

    /// <summary>The names that <see cref="ReadOptions.Format"/> takes.</summary>
    public static IReadOnlyList<string> Formats { get; } = [.. Known.Select(format => format.Name).Distinct()];

    /// <summary>
    /// The keys in a file, compressed or not, or in standard input for <c>-</c>. The file is opened by each run that uses them, and it
    /// is then that a missing or damaged one gives an <see cref="InputException"/>.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="table">What will be searched. Its width says what a key is, and which IP family is kept.</param>
    /// <param name="options">What settles an ambiguous file.</param>
    public static KeySource Open(string path, Table table, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(table);
        return new(InputFile.NameOf(path), table.Width, () =>
        {
            InputFile input = InputFile.Open(path, options, isLimited: false);
            try
            {
                if (KeyHeader.Of(input.Sample) is null)
                {
                    input.FindCommentedHeader(KeyHeader.NamesColumnsOf);
                }

                return input.Locating(() => input.Choose(Known, "keys", "--keys-format", format => format.Recognises(input, table)).Open(input));
            }
            catch
            {
                input.Dispose();
                throw;
            }
        });
    }

    private sealed record Format(string Name, Func<InputFile, Table, bool> Recognises, Func<InputFile, FileKeyReader> Open) : IFormat;
}
