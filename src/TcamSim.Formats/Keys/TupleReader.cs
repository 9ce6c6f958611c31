using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>
/// One header a line: source, destination, source port, destination port and protocol. What follows them is ignored, since the last
/// column of a ClassBench trace means something different in each generator.
/// </summary>
internal sealed class TupleReader(InputFile input) : FileKeyReader(input)
{
    public static bool Recognises(Sample sample) => Fields.Split(sample.First).Length >= 5 && sample.Data.Length > 0;

    protected override bool ReadOne(KeyChunk chunk)
    {
        if (!Input.Lines.NextData(out ReadOnlySpan<char> line))
        {
            return false;
        }

        var fields = new Fields(line);
        (IpFamily family, UInt128 source) = AddressText.Parse(fields.Next("the source"), orNumber: true);
        (IpFamily other, UInt128 destination) = AddressText.Parse(fields.Next("the destination"), orNumber: true);
        if (other != family)
        {
            throw new FormatException($"the source is {family.Name()}, but the destination is {other.Name()}.");
        }

        Add(chunk, new FiveTuple(
            family,
            source,
            destination,
            (ushort)Tokens.Number(fields.Next("the source port"), ushort.MaxValue, "the source port"),
            (ushort)Tokens.Number(fields.Next("the destination port"), ushort.MaxValue, "the destination port"),
            (byte)Tokens.Number(fields.Next("the protocol"), byte.MaxValue, "the protocol")));
        return true;
    }
}
