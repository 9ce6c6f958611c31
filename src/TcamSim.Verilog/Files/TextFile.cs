namespace TcamSim.Verilog;

/// <summary>A file whose text is made only when it is written.</summary>
/// <param name="Name">Its path within the folder.</param>
/// <param name="Write">Writes its text.</param>
internal sealed record TextFile(string Name, Action<TextWriter> Write)
{
    public TextFile(string name, string text)
        : this(name, writer => writer.Write(text))
    {
    }
}
