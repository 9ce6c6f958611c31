using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>One address a line: dotted, IPv6, or IPv4 as a decimal number.</summary>
internal sealed class AddressReader(InputFile input) : FileKeyReader(input)
{
    /// <summary>Decimal numbers are addresses only for routes, and only without leading zeros, which suggest hexadecimal.</summary>
    public static bool Recognises(InputFile input, Table table) => AddressText.Resembles(new Fields(input.Sample.First).Next())
        || (table is RouteTable && input.Sample.Data.Length > 0 && input.Sample.Data.All(line => new Fields(line).Rest is var number && number.IsDecimal() && number is not ['0', _, ..]));

    protected override bool ReadOne(KeyChunk chunk)
    {
        if (!Input.Lines.NextData(out ReadOnlySpan<char> line))
        {
            return false;
        }

        var fields = new Fields(line);
        (IpFamily family, UInt128 address) = AddressText.Parse(fields.Next(), orNumber: true);
        if (!fields.Rest.IsEmpty)
        {
            Input.Tally("lines with more after the address, which is ignored");
        }

        Add(chunk, new FiveTuple(family, 0, address, 0, 0, 0), isAddressOnly: true);
        return true;
    }
}
