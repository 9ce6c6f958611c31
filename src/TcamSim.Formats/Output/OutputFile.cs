using System.Text;

namespace TcamSim.Formats;

/// <summary>
/// A text file that is written whole or not at all. The text goes to a temporary file beside it, which <see cref="Commit"/> renames;
/// disposing without that leaves whatever was at the path untouched.
/// </summary>
/// <remarks>A device or a pipe cannot be replaced, so it is written directly.</remarks>
public sealed class OutputFile : IDisposable
{
    private readonly string _path, _target;
    private readonly string? _temporary;
    private readonly FileStream _stream;

    /// <summary>Starts a file.</summary>
    /// <exception cref="IOException">It cannot be written; the message names the path.</exception>
    public OutputFile(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        _path = _target = path;
        try
        {
            var file = new FileInfo(path);
            FileStream? existing = file.Exists ? new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0) : null;
            if (existing is not null && (!existing.CanSeek || IsDevice(file)))
            {
                _stream = existing;
            }
            else
            {
                existing?.Dispose();
                _target = Directory.Exists(path) ? throw new IOException("it is a folder.") : Resolve(file);
                _temporary = Path.Join(Path.GetDirectoryName(_target), $".{Path.GetRandomFileName()}.tcamsim");
                _stream = new(_temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 0);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Failure(failure);
        }

        Writer = new Guarded(this) { NewLine = "\n" };
    }

    /// <summary>Takes the text, as UTF-8 with LF line ends.</summary>
    public TextWriter Writer { get; }

    /// <summary>Puts the finished file in place.</summary>
    /// <exception cref="IOException">It cannot be written; the message names the path.</exception>
    public void Commit()
    {
        Writer.Flush();
        try
        {
            _stream.Dispose();
            if (_temporary is not null)
            {
                File.Move(_temporary, _target, overwrite: true);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Failure(failure);
        }
    }

    /// <summary>Drops the text unless it was committed.</summary>
    public void Dispose()
    {
        _stream.Dispose();
        if (_temporary is not null && File.Exists(_temporary))
        {
            File.Delete(_temporary);
        }
    }

    private static string Resolve(FileInfo file) => file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(true)!.FullName;

    // The runtime does not tell a device from a file, so this goes by where Unix keeps them. /dev/shm holds ordinary files.
    private static bool IsDevice(FileInfo file) =>
        file.DirectoryName is "/dev" or "/dev/fd" || Path.GetDirectoryName(Resolve(file)) == "/dev";

    private IOException Failure(Exception cause) => new($"{_path} cannot be written: " + cause switch
    {
        DirectoryNotFoundException => "its folder does not exist.",
        UnauthorizedAccessException => "permission is denied.",
        _ => _temporary is null ? cause.Message : cause.Message.Replace(_temporary, _path, StringComparison.Ordinal),
    }, cause);

    /// <summary>Buffers the text, and names the user's path instead of the temporary one when the disk is full.</summary>
    private sealed class Guarded(OutputFile file) : TextWriter(System.Globalization.CultureInfo.InvariantCulture)
    {
        private readonly StreamWriter _writer = new(file._stream, new UTF8Encoding(false), 1 << 16);

        public override Encoding Encoding => _writer.Encoding;

        public override void Write(char value) => Write(new ReadOnlySpan<char>(in value));

        public override void Write(string? value) => Write(value.AsSpan());

        public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

        public override void Write(ReadOnlySpan<char> buffer) => Send(buffer, flush: false);

        public override void Flush() => Send([], flush: true);

        private void Send(ReadOnlySpan<char> text, bool flush)
        {
            try
            {
                _writer.Write(text);
                if (flush)
                {
                    _writer.Flush();
                }
            }
            catch (IOException failure)
            {
                throw file.Failure(failure);
            }
        }
    }
}
