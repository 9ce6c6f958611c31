namespace TcamSim.Formats;

/// <summary>The start of a file, which is what formats are recognised by.</summary>
internal sealed class Sample
{
    public Sample(InputFile input)
    {
        Bytes = input.Content.Head.ToArray();
        string text = TextEncodings.Of(input, warns: false).GetString(Bytes);

        // A router's saved configuration has Ctrl-C around its banners.
        ReadOnlySpan<char> head = text.AsSpan(0, Math.Min(text.Length, 1024));
        IsBinary = head.ContainsAnyInRange('\0', '\x02') || head.ContainsAnyInRange('\x04', '\a')
            || (head.Contains('\x03') && !head.Has("banner "));

        // The last line of a sample that is not the whole file may be cut.
        int whole = input.Content.HeadIsAll ? text.Length : text.AsSpan().LastIndexOfAny('\n', '\r') + 1;
        Text = IsBinary ? "" : whole == 0 ? text : text[..whole];
        List<(string Text, long Number)> lines = [];
        List<(string Text, long Number, int Above)> comments = [];
        var reader = new LineReader(input, new StringReader(Text))
        {
            OnComment = (number, comment) => comments.Add((comment, number, lines.Count)),
        };
        while (reader.Next(out ReadOnlySpan<char> line))
        {
            lines.Add((line.ToString(), reader.Number));
        }

        int titles = lines.Take(LineReader.MostTitles).TakeWhile(line => LineReader.IsTitle(line.Text)).Count();
        Lines = [.. lines.Select(line => line.Text)];
        Titles = Lines[..titles];
        Data = Lines[titles..];
        Comments =
        [
            .. comments
                .Where(comment => comment.Above <= titles && comment.Above < lines.Count)
                .Select(comment => (comment.Text, comment.Number, Lines[comment.Above])),
        ];
        (First, FirstLine) = lines.Count == 0 ? ("", 0) : lines[titles < lines.Count ? titles : 0];
    }

    public byte[] Bytes { get; }

    public bool IsBinary { get; }

    /// <summary>The whole lines in those bytes, as they are.</summary>
    public string Text { get; }

    /// <summary>The lines that are not blank, without comments.</summary>
    public string[] Lines { get; }

    /// <summary>The leading ones that read like a title or a header.</summary>
    public string[] Titles { get; }

    /// <summary>Those after them.</summary>
    public string[] Data { get; }

    /// <summary>The comment lines above the data, without their marks, each with the next line that is no comment.</summary>
    public (string Text, long Line, string Row)[] Comments { get; }

    /// <summary>The first line of data, else the first title, else nothing.</summary>
    public string First { get; }

    public long FirstLine { get; }
}
