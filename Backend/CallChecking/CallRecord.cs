namespace Tiger.Backend;

/// <summary>One call, as the checker remembers it.</summary>
/// <param name="site">The index of the instruction that made it.</param>
/// <param name="stackPointer">$sp at the call. The callee's frame lies below it.</param>
/// <param name="logStart">Where the old values of the registers that it writes start in the checker's log.</param>
internal sealed class CallRecord(int site, int callee, int stackPointer, int logStart)
{
    private UInt128 written;

    public int Site => site;

    public int Callee => callee;

    public int StackPointer => stackPointer;

    public int LogStart => logStart;

    public bool HasReturned { get; set; }

    public bool HasWritten(int register) => (written & (UInt128.One << register)) != 0;

    public void MarkWritten(int register) => written |= UInt128.One << register;
}

/// <summary>Who gave a register its value.</summary>
/// <param name="Store">If that was a load from the stack, the instruction that stored the word.</param>
internal readonly record struct Provenance(int? Writer, int? Store = null);

/// <summary>A register as it was before a call first wrote it.</summary>
internal readonly record struct OldValue(int Register, int Value, Provenance Provenance);
