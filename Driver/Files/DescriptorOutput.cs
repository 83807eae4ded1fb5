namespace Tiger.Driver;

/// <summary>A stream that the shell has opened for us to write, which may well be a file.</summary>
internal sealed class DescriptorOutput(Stream stream) : OneWayStream(FileAccess.Write)
{
    public override void Write(ReadOnlySpan<byte> buffer) => FileSizeLimit.Write(stream, buffer);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));
}
