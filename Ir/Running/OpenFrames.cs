namespace Tiger.Ir;

/// <summary>The frames of the open calls, for the interpreters. A frame holds only the slots written so far.</summary>
/// <remarks>A pass that reads a slot too early, in the wrong frame or in a dead one is therefore caught.</remarks>
internal sealed class OpenFrames
{
    private const int Top = 0x7FFF_0000, Spacing = 8;

    private readonly Dictionary<int, Dictionary<Region, int>> frames = [];

    /// <summary>The address of the frame of the call that has so many others open beneath it.</summary>
    public int Open(int depth)
    {
        frames.TryAdd(AddressAt(depth), []);
        return AddressAt(depth);
    }

    public void Close(int depth) => frames.Remove(AddressAt(depth));

    /// <summary>The slots of an open frame, or null.</summary>
    public Dictionary<Region, int>? At(int address) => frames.GetValueOrDefault(address);

    private static int AddressAt(int depth) => Top - (Spacing * depth);
}
