namespace Tiger.Backend;

/// <summary>A function's frame, under a convention with a frame pointer. It follows Appel's figure 6.2.</summary>
/// <remarks>
/// $fp is the value that $sp had on entry. From there up lie the incoming arguments. From there down lie the escaping
/// variables, the return address, the caller's $fp, the spilled temporaries, the saved registers, any padding, and last
/// the outgoing arguments, which start at $sp. Every offset here is from $fp.
/// </remarks>
/// <param name="Parameters">The name of each, in order.</param>
/// <param name="Slots">Those of its static link and of its escaping parameters and variables.</param>
/// <param name="OutgoingBytes">The room for the arguments of its calls; 0 if it makes none.</param>
internal sealed record StackFrame(
    Procedure Procedure, ImmutableArray<string> Parameters, ImmutableArray<SlotRegion> Slots, int OutgoingBytes)
{
    public const int WordBytes = 4;

    private readonly int localBytes = Slots.Select(slot => -slot.Offset).Append(0).Max();

    /// <summary>Main has no caller to return to, and so saves nothing.</summary>
    public bool IsMain { get; init; }

    /// <summary>For each word that the allocator uses, the names of the temporaries that it keeps there.</summary>
    public ImmutableArray<string> Spills { get; init; } = [];

    /// <summary>The callee-saved registers that the function writes, apart from $fp.</summary>
    public ulong Saved { get; init; }

    /// <summary>Whether the code that pushes and pops the frame has been added.</summary>
    public bool HasPrologue { get; init; }

    /// <summary>Each register that the prologue saves, and where.</summary>
    public IEnumerable<(int Register, int Offset)> Saves => IsMain ? [] :
    [
        (Reg.Ra, -localBytes - WordBytes),
        (Reg.Fp, -localBytes - (2 * WordBytes)),
        .. Saved.Members().Select((register, index) => (register, OffsetOfSpill(Spills.Length + index))),
    ];

    /// <summary>The bytes from $fp down to the last saved register.</summary>
    public int UsedBytes => BytesAboveSpills + (WordBytes * (Spills.Length + Saved.Count()));

    private int BytesAboveSpills => localBytes + (IsMain ? 0 : 2 * WordBytes);

    public int OffsetOfSpill(int slot) => -BytesAboveSpills - (WordBytes * (slot + 1));

    public int Size(Convention convention) =>
        (UsedBytes + OutgoingBytes + convention.StackAlignment - 1) & -convention.StackAlignment;
}
