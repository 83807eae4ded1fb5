namespace Tiger.Backend;

/// <summary>Warnings of what SPIM refuses, or gets wrong in silence, in a program that runs here.</summary>
internal static class SpimTraps
{
    // SPIM's default limits.
    public const int TextInstructions = 16_384, DataAndHeapBytes = 1 << 20, StackBytes = 250 << 10;

    /// <summary>A conditional branch goes astray unless its distance in instructions is less than this.</summary>
    public const int BranchReach = 8192;

    private const string TestTheDivisor = "test the divisor first";

    public static Diagnostic FarBranch(Span span, int distance) =>
        new(Category.Warning, span, $"SPIM sends a branch over {distance} instructions to a wrong address")
        {
            Help = "branch on the opposite condition around a `j`",
        };

    public static Diagnostic WideOffset(Span span, int offset) =>
        new(Category.Warning, span, $"SPIM takes the offset {offset} for {(short)offset}")
        {
            Help = "keep an offset within -32768 to 32767, and add the rest to the register first",
        };

    public static Diagnostic WideImmediate(Span span, int value, int least, int most) =>
        new(Category.Warning, span, $"SPIM refuses the immediate {value}, which is outside {least} to {most}")
        {
            Help = "load it into a register with `li`",
        };

    public static Diagnostic GreatestBound(Span span) =>
        new(Category.Warning, span, "SPIM adds 1 to this bound, which wraps round, so it branches the wrong way")
        {
            Help = "load it into a register with `li`",
        };

    public static Diagnostic OtherFlag(Span span) =>
        new(Category.Warning, span, "SPIM 8 gets every condition flag wrong but the first")
        {
            Help = "use flag 0, or leave the number out",
        };

    public static Diagnostic MnemonicAsLabel(Span span, string name) =>
        new(Category.Warning, span, $"SPIM refuses the label `{name}`, which is the name of an instruction")
        {
            Help = "give the names of the source program a prefix",
        };

    public static Diagnostic ReservedRegister(Span span) =>
        new(Category.Warning, span, "SPIM keeps $at for pseudo-instructions, which overwrite it")
        {
            Help = "use another register, or put `.set noat` before this",
        };

    public static Diagnostic MisreadEscape(Span span, string escape) =>
        new(Category.Warning, span, $"SPIM misreads the escape `{escape}`")
        {
            Help = "it knows \\n, \\t and \\\"; give any other byte with `.byte`",
        };

    public static Diagnostic DelaySlots(Span span) =>
        new(Category.Warning, span, "SPIM has no delay slots: a taken branch skips the instruction after it")
        {
            Help = "put only `nop` after a branch or a jump; gcc does so with -fno-delayed-branch",
        };

    public static Diagnostic LargeText(Span span, int instructions) =>
        new(Category.Warning, span, $"SPIM's text segment is full here, at {TextInstructions} instructions")
        {
            Help = $"give SPIM the option -stext {Segments.WholePages(4 * instructions)}",
        };

    public static Diagnostic LargeData(Span span, int bytes) =>
        new(Category.Warning, span, "SPIM's static data is full here")
        {
            Help = $"give SPIM the options -sdata {bytes} -ldata {bytes + DataAndHeapBytes}",
        };

    public static Diagnostic LargeHeap(Span span) =>
        new(Category.Warning, span, "SPIM's heap is full here, at about 900 KB")
        {
            Help = "give SPIM more with -ldata BYTES",
        };

    public static Diagnostic LargeStack(Span span) =>
        new(Category.Warning, span, "SPIM's stack is full here, at about 250 KB")
        {
            Help = "give SPIM more with -lstack BYTES",
        };

    public static Diagnostic UndefinedQuotient(Span span, long dividend, long divisor) =>
        new(Category.Warning, span, $"dividing {dividend} by {divisor} leaves LO and HI as they were")
        {
            Help = TestTheDivisor,
        };

    /// <summary>That warning's message varies with the operands, so it is known by its help.</summary>
    public static bool IsUndefinedQuotient(Diagnostic diagnostic) => diagnostic.Help == TestTheDivisor;

    public static Diagnostic EndOfInput(Span span) =>
        new(Category.Warning, span, "the input has ended, and system call 12 gives a newline for that")
        {
            Help = "system call 14 on descriptor 0 tells the end of the input, by reading no bytes",
        };
}
