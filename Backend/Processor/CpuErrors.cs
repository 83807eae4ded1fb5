namespace Tiger.Backend;

/// <summary>The run-time errors of an assembled program.</summary>
internal static class CpuErrors
{
    /// <summary>An address below this is a small offset from a null pointer.</summary>
    private const int NullPage = 1 << 16;

    public static Diagnostic NoInstruction(Span last) =>
        new(Category.Runtime, last, "no instruction comes after this one")
        {
            Help = "end a function with `jr $ra`, and the program with system call 10",
        };

    public static Diagnostic JumpToNowhere(Span span, int address) =>
        new(Category.Runtime, span, $"this jumps to 0x{address:x8}, where there is no instruction")
        {
            Help = "if it is a return, --check-calls finds what spoiled the address",
        };

    public static Diagnostic Overflow(Span span, long result) =>
        new(Category.Runtime, span, $"arithmetic overflow: {result} does not fit in 32 bits")
        {
            Help = "`addu`, `addiu`, `subu` and `negu` wrap round; SPIM prints an exception here, and writes nothing",
        };

    public static Diagnostic Break(Span span, BreakCause cause) => new(Category.Runtime, span, cause switch
    {
        BreakCause.Written => "the program reached a `break`",
        BreakCause.ZeroDivisor => "division by zero",
        BreakCause.Overflow => "arithmetic overflow: the product does not fit in 32 bits",
    });

    public static Diagnostic Trap(Span span) => new(Category.Runtime, span, "the condition of this trap holds");

    public static Diagnostic UnorderedComparison(Span span) =>
        new(Category.Runtime, span, "this comparison raises an exception on a NaN")
        {
            Help = "`c.olt` and `c.ole` are false on a NaN, and raise none",
        };

    public static Diagnostic Misaligned(Span span, int address, int size) =>
        new(Category.Runtime, span, $"the address 0x{address:x8} is not a multiple of {size}")
        {
            Help = "scale an index by the size of an element, and put `.align 2` before a `.space` of words",
        };

    public static Diagnostic BadAddress(Span span, int address) =>
        new(Category.Runtime, span, $"there is no data at address 0x{address:x8}")
        {
            Help = address switch
            {
                > -NullPage and < NullPage => "a null pointer or a small number is used as an address",
                >= Simulator.TextStart and < StaticData.Start =>
                    "instructions cannot be read or written; put data after `.data`",
                _ => "it is outside the static data, the heap and the stack",
            },
        };

    public static Diagnostic FullStack(Span span) =>
        new(Category.Runtime, span, "the stack is full; does a recursion never end?");

    public static Diagnostic FullHeap(Span span, int bytes) =>
        new(Category.Runtime, span, $"the heap is full ({bytes >> 20} MB)");

    public static Diagnostic NegativeAllocation(Span span, int bytes) =>
        new(Category.Runtime, span, $"system call 9 cannot allocate {bytes} bytes");

    public static Diagnostic UnknownService(Span span, int number) =>
        new(Category.Runtime, span, $"there is no system call {number}")
        {
            Help = "$v0 chooses one of SPIM's, from 1 to 17, and some of them overwrite it",
        };

    public static Diagnostic OpensFile(Span span) =>
        new(Category.Runtime, span, "system call 13 opens a file, which a program cannot do here")
        {
            Help = "redirect standard input or output, and use descriptor 0 or 1",
        };

    public static Diagnostic BadDescriptor(Span span, int descriptor, string use) =>
        new(Category.Runtime, span, $"descriptor {descriptor} is not open for {use}")
        {
            Help = "0 is standard input, 1 standard output and 2 standard error",
        };
}
