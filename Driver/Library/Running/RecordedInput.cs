namespace Tiger.Driver;

/// <summary>Gives several runs the same input, and reads no more of the real one than they ask for.</summary>
internal sealed class RecordedInput(Stream real) : OneWayStream(FileAccess.Read)
{
    private readonly List<byte> recorded = [];
    private bool hasEnded;
    private int position;

    public RecordedInput Rewound()
    {
        position = 0;
        return this;
    }

    /// <summary>Starts again, with these bytes as the whole input.</summary>
    public void Replace(byte[] bytes)
    {
        recorded.Clear();
        recorded.AddRange(bytes);
        hasEnded = true;
        position = 0;
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (position == recorded.Count && !hasEnded && count > 0)
        {
            var fresh = buffer.AsSpan(offset, real.Read(buffer, offset, count));
            recorded.AddRange(fresh);
            hasEnded = fresh.IsEmpty;
        }
        count = Math.Min(count, recorded.Count - position);
        recorded.CopyTo(position, buffer, offset, count);
        position += count;
        return count;
    }
}
