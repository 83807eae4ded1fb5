namespace Tiger.Backend;

/// <summary>A calling convention: where arguments and results travel, and who saves which registers.</summary>
internal sealed class Convention
{
    private const int O32ArgumentRegisters = 4;

    /// <summary>
    /// The compiler's own. Every call's target is known, so no register is saved by a callee: a call clobbers just what
    /// the callee really writes. The arguments beyond twelve of a bank go through static words.
    /// </summary>
    public static Convention WholeProgram { get; } = new()
    {
        IntegerArguments = Bank.Integers.Order[1..13],
        RealArguments = Bank.Reals.Order[1..13],
    };

    /// <summary>The standard one of 32-bit MIPS, with a frame pointer. It has only the even real registers.</summary>
    public static Convention O32 { get; } = new()
    {
        IntegerArguments = [Reg.A0, Reg.A1, Reg.A2, Reg.A3],
        RealArguments = [Reg.F12, Reg.F12 + 2],
        ArgumentAreaBytes = StackFrame.WordBytes * O32ArgumentRegisters,
        CalleeSaved = Reg.SetOf([.. Enumerable.Range(Reg.S0, 8), .. Enumerable.Range(Reg.F0 + 20, 12)]),
        Reserved = Reg.SetOf([Reg.Fp, Reg.Ra, .. Enumerable.Range(0, 16).Select(pair => Reg.F0 + (2 * pair) + 1)]),
        StackAlignment = 8,
    };

    /// <summary>The stack that a caller sets aside for the arguments in registers. Any more lie above it.</summary>
    public int ArgumentAreaBytes { get; private init; }

    /// <summary>The allocated registers that a callee must leave as it found them.</summary>
    public ulong CalleeSaved { get; private init; }

    /// <summary>The registers of the banks that the allocator may not use.</summary>
    public ulong Reserved { get; private init; }

    public int StackAlignment { get; private init; } = StackFrame.WordBytes;

    /// <summary>Whether every function has a <see cref="StackFrame"/>, and may be called by any code.</summary>
    public bool HasFrames => Reserved.Has(Reg.Fp);

    /// <summary>The allocated registers that a call may overwrite.</summary>
    public ulong CallerSaved => Bank.Allocatable & ~CalleeSaved & ~Reserved;

    private int[] IntegerArguments { get; init; } = [];

    private int[] RealArguments { get; init; } = [];

    public static int Result(Kind kind) => Bank.Of(kind).Order[0];

    /// <summary>The register of one argument of a call that passes only ints, or null if it has none.</summary>
    public int? IntegerArgument(int position) => position < IntegerArguments.Length ? IntegerArguments[position] : null;

    /// <summary>The register of each argument, or null for one that goes through memory.</summary>
    public int?[] Arguments(IReadOnlyList<Operand> arguments) =>
        ArgumentAreaBytes > 0 ? ByPosition(arguments) : ByBank(arguments);

    /// <summary>Each takes the next register of its own bank.</summary>
    private int?[] ByBank(IReadOnlyList<Operand> arguments)
    {
        var registers = new int?[arguments.Count];
        Span<int> used = [0, 0];
        for (var i = 0; i < registers.Length; i++)
        {
            var bank = Bank.Of(arguments[i].Kind);
            var available = bank == Bank.Reals ? RealArguments : IntegerArguments;
            if (used[bank.Index] < available.Length)
                registers[i] = available[used[bank.Index]];
            used[bank.Index]++;
        }
        return registers;
    }

    /// <summary>Each takes the register of its word of the argument area. Only leading reals take real ones.</summary>
    private int?[] ByPosition(IReadOnlyList<Operand> arguments)
    {
        var leadingReals = arguments.Take(RealArguments.Length).TakeWhile(each => each.Kind == Kind.Real).Count();
        var registers = new int?[arguments.Count];
        for (var i = 0; i < Math.Min(registers.Length, IntegerArguments.Length); i++)
            registers[i] = i < leadingReals ? RealArguments[i] : IntegerArguments[i];
        return registers;
    }
}

/// <summary>SPIM's system calls, by the number that goes in <c>$v0</c>.</summary>
internal enum Service
{
    PrintInt = 1,
    PrintReal = 2,
    PrintDouble = 3,
    PrintString = 4,
    ReadInt = 5,
    ReadReal = 6,
    ReadDouble = 7,
    ReadString = 8,
    Allocate = 9,
    Exit = 10,
    PrintByte = 11,
    ReadByte = 12,
    Open = 13,
    Read = 14,
    Write = 15,
    Close = 16,
    ExitWithStatus = 17,
}
