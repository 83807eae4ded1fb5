namespace Tiger.Backend;

/// <summary>The taint of each word of memory. The stack starts as garbage, and data and heap as sound zeros.</summary>
/// <param name="calls">The open calls, the innermost last.</param>
internal sealed class ShadowMemory(List<CallRecord> calls)
{
    private const int PageWords = 1024;

    private static readonly Taint Unwritten = Taint.Whole(new(TaintCause.UnwrittenStack));

    private readonly StackWord[]?[] stack = new StackWord[CallChecker.StackLimit / 4 / PageWords][];

    /// <summary>The few words of data or heap to which garbage was copied.</summary>
    private readonly Dictionary<int, Taint> elsewhere = [];

    /// <summary>The taint of the word that an address lies in.</summary>
    public Taint Read(int address)
    {
        if (!IsInStack(address))
            return elsewhere.Count == 0 ? default : elsewhere.GetValueOrDefault(address & ~3);
        var word = WordAt(address);
        return word.Owner switch
        {
            null => address >= Cpu.FirstStackPointer ? default : Unwritten,
            { HasReturned: true } =>
                Taint.Whole(new(TaintCause.DeadFrame) { Writer = word.Writer, Call = word.Owner }),
            _ => word.Taint,
        };
    }

    /// <summary>The instruction that last wrote a word of the stack.</summary>
    public int? WriterOf(int address) =>
        IsInStack(address) && WordAt(address) is { Owner: not null } word ? word.Writer : null;

    /// <summary>Replaces the taint of the bits in <paramref name="mask"/>.</summary>
    public void Write(int address, int mask, Taint taint, int writer)
    {
        if (mask != -1)
            taint = taint.Within(mask).With(Read(address).Within(~mask));
        if (IsInStack(address))
            WordAt(address) = new(taint, writer, OwnerOf(address));
        else if (!taint.IsSound)
            elsewhere[address & ~3] = taint;
        else if (elsewhere.Count > 0)
            elsewhere.Remove(address & ~3);
    }

    private static uint DepthOf(int address) => (uint)(Memory.StackTop - (address & ~3)) / 4;

    private static bool IsInStack(int address) => DepthOf(address) < CallChecker.StackLimit / 4;

    private ref StackWord WordAt(int address)
    {
        var (page, index) = Math.DivRem(DepthOf(address), PageWords);
        stack[page] ??= new StackWord[PageWords];
        return ref stack[page]![index];
    }

    /// <summary>The innermost call whose frame may hold the address, by a binary search; or else main's.</summary>
    private CallRecord OwnerOf(int address)
    {
        if (address < calls[^1].StackPointer)
            return calls[^1];
        var (outer, inner) = (0, calls.Count - 1);
        while (inner - outer > 1)
        {
            var middle = (outer + inner) / 2;
            if (address < calls[middle].StackPointer)
                outer = middle;
            else
                inner = middle;
        }
        return calls[outer];
    }

    /// <param name="Owner">The call with whose return the word dies; null if it was never written.</param>
    private readonly record struct StackWord(Taint Taint, int Writer, CallRecord? Owner);
}
