namespace TcamSim.Formats;

/// <summary>The fields of a line, between any run of blanks, commas, semicolons and quotes.</summary>
internal ref struct Fields(ReadOnlySpan<char> line)
{
    private ReadOnlySpan<char> _rest = line;

    /// <summary>What has not been taken yet, without separators at its ends.</summary>
    public readonly ReadOnlySpan<char> Rest
    {
        get
        {
            ReadOnlySpan<char> rest = _rest;
            while (!rest.IsEmpty && (IsSeparator(rest[0]) || IsSeparator(rest[^1])))
            {
                rest = IsSeparator(rest[0]) ? rest[1..] : rest[..^1];
            }

            return rest;
        }
    }

    /// <summary>What has not been taken yet.</summary>
    public readonly ReadOnlySpan<char> Untrimmed => _rest;

    public static string[] Split(ReadOnlySpan<char> line)
    {
        List<string> all = [];
        for (var fields = new Fields(line); fields.Next() is { IsEmpty: false } field;)
        {
            all.Add(field.ToString());
        }

        return [.. all];
    }

    /// <summary>The next field; empty at the end of the line.</summary>
    public ReadOnlySpan<char> Next()
    {
        ReadOnlySpan<char> rest = _rest;
        int start = 0;
        while (start < rest.Length && IsSeparator(rest[start]))
        {
            start++;
        }

        int end = start;
        while (end < rest.Length && !IsSeparator(rest[end]))
        {
            end++;
        }

        _rest = rest[end..];
        return rest[start..end];
    }

    /// <summary>The next field, which must be there.</summary>
    public ReadOnlySpan<char> Next(string what) =>
        Next() is { IsEmpty: false } field ? field : throw new FormatException($"the line ends where {what} should be.");

    public readonly ReadOnlySpan<char> Peek() => new Fields(_rest).Next();

    /// <summary>Takes the next field if it is this word, in any letter case.</summary>
    public bool Take(string word)
    {
        bool found = Peek().Is(word);
        if (found)
        {
            Next();
        }

        return found;
    }

    public readonly void ExpectEnd()
    {
        if (!Rest.IsEmpty)
        {
            throw new FormatException($"{Wording.Quote(Rest)} is more than the line should have.");
        }
    }

    private static bool IsSeparator(char character) => character is ' ' or '\t' or ',' or ';' or '"' or '\u00A0';
}
