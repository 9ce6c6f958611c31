using System.Text;
using TcamSim.Costs;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>Reads users' own targets.</summary>
public static class TargetFile
{
    /// <summary>Reads a file in the form of <see cref="Target.ToJson"/>, in any encoding that the other readers take.</summary>
    /// <exception cref="InputException">The file is missing, or is not a sound target.</exception>
    public static Target Read(string path, ReadOptions? options = null) => InputFile.Read(path, options, input =>
    {
        var json = new StringBuilder();
        while (input.Lines.NextRaw())
        {
            json.Append(input.Lines.Raw.Span.Trim("\uFEFF\u001A")).Append('\n');
            if (json.Length > Limits.LineCharacters)
            {
                throw input.Refusal($"it passes the limit of {Limits.LineCharacters} characters for a target.");
            }
        }

        return Target.Parse(json.ToString(), input.Name);
    });
}
