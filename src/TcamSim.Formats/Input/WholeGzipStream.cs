using System.IO.Compression;

namespace TcamSim.Formats;

/// <summary>Decompresses gzip, and throws if the data is cut off.</summary>
/// <remarks>
/// <see cref="GZipStream"/> ends quietly at a cut, unless a switch is set for the whole process. So one more member, with known content,
/// is fed to it after the file: that content comes out just when the file's last member was complete.
/// </remarks>
internal sealed class WholeGzipStream : ReadOnlyStream
{
    private static readonly byte[] Marker = "end of the gzip members"u8.ToArray();

    private readonly Followed _source;
    private readonly GZipStream _gzip;
    private MemoryStream? _rest;

    public WholeGzipStream(Stream source)
    {
        var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.NoCompression, leaveOpen: true))
        {
            gzip.Write(Marker);
        }

        _source = new(source, member.ToArray());
        _gzip = new(_source, CompressionMode.Decompress);
    }

    public override int Read(Span<byte> buffer)
    {
        if (_rest is null)
        {
            int count = _gzip.Read(buffer);
            if (count > 0 && !_source.HasEnded)
            {
                return count;
            }

            // Nothing from here on is handed out before it is known to be sound.
            _rest = new();
            _rest.Write(buffer[..count]);
            _gzip.CopyTo(_rest);
            if (!_rest.ToArray().AsSpan().EndsWith(Marker))
            {
                throw new InvalidDataException();
            }

            _rest.SetLength(_rest.Length - Marker.Length);
            _rest.Position = 0;
        }

        return _rest.Read(buffer);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _gzip.Dispose();
            _source.Dispose();
            _rest?.Dispose();
        }

        base.Dispose(disposing);
    }

    private sealed class Followed(Stream source, byte[] tail) : ReadOnlyStream
    {
        private int _tailRead;

        public bool HasEnded { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            int count = HasEnded ? 0 : source.Read(buffer);
            if (count == 0 && !buffer.IsEmpty)
            {
                HasEnded = true;
                count = Math.Min(buffer.Length, tail.Length - _tailRead);
                tail.AsSpan(_tailRead, count).CopyTo(buffer);
                _tailRead += count;
            }

            return count;
        }
    }
}
