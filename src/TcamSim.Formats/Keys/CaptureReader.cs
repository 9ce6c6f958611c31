using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>The frames of a pcap or pcapng file, in either byte order. A key's index is its frame's.</summary>
internal sealed class CaptureReader : FileKeyReader
{
    private const long Section = 0x0A0D0D0A, Interface = 1, OldPacket = 2, SimplePacket = 3, EnhancedPacket = 6;

    private readonly bool _isNextGeneration;
    private readonly RecordReader _records;
    private readonly List<(int LinkType, long SnapLength)> _interfaces = [];
    private bool _isBigEndian;

    public CaptureReader(InputFile input, KeyShape shape)
        : base(input, shape)
    {
        _isNextGeneration = IsNextGeneration(input.Sample.Bytes);
        _records = new(input, _isNextGeneration ? "block" : "frame");
        WarnOfMissing(shape.Fields.Where(field => field == PacketField.InPort));
    }

    public static bool Recognises(Sample sample) => IsNextGeneration(sample.Bytes) || IsClassic(sample.Bytes);

    protected override bool ReadOne(KeyChunk chunk)
    {
        string? unusable;
        DecodedFrame packet;
        try
        {
            if (!(_isNextGeneration ? NextBlock(out int linkType, out ReadOnlySpan<byte> frame) : NextFrame(out linkType, out frame)))
            {
                return false;
            }

            unusable = FrameDecoder.Decode(linkType, frame, out packet);
            unusable ??= packet.Lacks is { } field && Shape.Fields.Contains(field) ? FrameDecoder.Cut : null;
            if (packet.IsLaterFragment)
            {
                Input.Tally("fragments after the first, which have no ports and are searched with ports of 0");
            }
        }
        catch (FormatException fault)
        {
            throw _records.Locate(fault);
        }

        if (unusable is null || (unusable == FrameDecoder.NotIp && packet.EthType > 0))
        {
            Add(chunk, packet.Header, unusable is null && Shape.Fields is [] ? null : packet.Fields);
        }
        else
        {
            Input.Tally(unusable);
        }

        return true;
    }

    private static bool IsNextGeneration(ReadOnlySpan<byte> start) =>
        start is [0x0A, 0x0D, 0x0D, 0x0A, _, _, _, _, 0x1A or 0x4D, 0x2B or 0x3C, ..];

    /// <summary>The magic numbers for microseconds and for nanoseconds.</summary>
    private static bool IsClassic(ReadOnlySpan<byte> start) =>
        start is [0xA1, 0xB2, 0xC3, 0xD4, ..] or [0xA1, 0xB2, 0x3C, 0x4D, ..]
            or [0xD4, 0xC3, 0xB2, 0xA1, ..] or [0x4D, 0x3C, 0xB2, 0xA1, ..];

    private ByteCursor Read(long size) => new(_records.Read(size), _isBigEndian);

    private bool NextFrame(out int linkType, out ReadOnlySpan<byte> frame)
    {
        if (_interfaces.Count == 0)
        {
            ReadOnlySpan<byte> file = _records.Read(24);
            _isBigEndian = IsClassic(file) ? file[0] == 0xA1 : throw new FormatException("it is not that of a pcap or pcapng file.");

            // The upper half of the field describes frame check sequences.
            _interfaces.Add(((ushort)new ByteCursor(file[20..], _isBigEndian).Number(4), 0));
        }

        linkType = _interfaces[0].LinkType;
        bool exists = _records.Next();
        frame = exists ? _records.Read(new ByteCursor(_records.Read(16)[8..], _isBigEndian).Number(4)) : default;
        return exists;
    }

    private bool NextBlock(out int linkType, out ReadOnlySpan<byte> frame)
    {
        while (_records.Next())
        {
            ByteCursor body = ReadBlock(out long type);
            if (type == Interface)
            {
                int link = (int)body.Number(2);
                body.Take(2);
                _interfaces.Add((link, body.Number(4)));
                Limits.CheckRows(_interfaces.Count);
            }
            else if (type is OldPacket or SimplePacket or EnhancedPacket)
            {
                long index = type == SimplePacket ? 0 : body.Number(type == OldPacket ? 2 : 4);
                (linkType, long snapLength) =
                    index < _interfaces.Count ? _interfaces[(int)index] : throw new FormatException($"interface {index} is not described.");
                body.Take(type switch { SimplePacket => 0, OldPacket => 10, _ => 8 });
                long length = body.Number(4);
                body.Take(type == SimplePacket ? 0 : 4);

                // A simple block has only the length on the wire.
                frame = body.Take(type == SimplePacket && snapLength > 0 ? Math.Min(length, snapLength) : length);
                return true;
            }
        }

        linkType = 0;
        frame = default;
        return false;
    }

    /// <summary>
    /// A block's body, from between its two copies of the length. A section header sets the byte order, even of its own length.
    /// </summary>
    private ByteCursor ReadBlock(out long type)
    {
        type = Read(4).Number(4);
        ReadOnlySpan<byte> start = _records.Read(type == Section ? 8 : 4);
        if (type == Section)
        {
            _isBigEndian = start[4..] is [0x1A, 0x2B, 0x3C, 0x4D]
                || (start[4..] is [0x4D, 0x3C, 0x2B, 0x1A] ? false : throw new FormatException("its byte order is damaged."));
            _interfaces.Clear();
        }

        long length = new ByteCursor(start, _isBigEndian).Number(4);
        ReadOnlySpan<byte> rest = _records.Read(length % 4 == 0 && length >= 8 + start.Length ? length - 4 - start.Length : -1);
        return new ByteCursor(rest[^4..], _isBigEndian).Number(4) == length
            ? new(rest[..^4], _isBigEndian)
            : throw new FormatException("its two lengths differ, so the file is damaged.");
    }
}
