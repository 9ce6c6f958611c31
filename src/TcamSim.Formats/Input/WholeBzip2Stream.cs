using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;

namespace TcamSim.Formats;

/// <summary>Decompresses bzip2 streams one after another, and throws at anything between or after them that is not one.</summary>
/// <remarks>The library's own mode for several streams ends quietly at a damaged header, which would drop the rest of a file.</remarks>
internal sealed class WholeBzip2Stream(PeekStream source) : ReadOnlyStream
{
    private BZip2Stream? _stream;

    public override int Read(Span<byte> buffer)
    {
        while (!buffer.IsEmpty && (_stream is not null || !source.IsAtEnd))
        {
            _stream ??= new(source, CompressionMode.Decompress, decompressConcatenated: false);
            if (_stream.Read(buffer) is > 0 and int count)
            {
                return count;
            }

            _stream.Dispose();
            _stream = null;
        }

        return 0;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _stream?.Dispose();
        }

        base.Dispose(disposing);
    }
}
