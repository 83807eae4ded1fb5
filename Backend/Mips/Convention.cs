namespace Tiger.Backend;

/// <summary>Where arguments and results travel. No function escapes, so no standard convention binds us.</summary>
/// <remarks>No register is saved by a callee: a call clobbers just what the callee really writes.</remarks>
internal static class Convention
{
    /// <summary>For each bank. The arguments beyond go through static words, which the callee copies at once.</summary>
    public const int RegisterArguments = 12;

    public static int Result(Kind kind) => Bank.Of(kind).Order[0];

    /// <summary>The register of each argument, or null for one that goes through memory.</summary>
    public static int?[] Arguments(IReadOnlyList<Operand> arguments)
    {
        var registers = new int?[arguments.Count];
        Span<int> used = [0, 0];
        for (var i = 0; i < registers.Length; i++)
        {
            var bank = Bank.Of(arguments[i].Kind);
            if (used[bank.Index] < RegisterArguments)
                registers[i] = bank.Order[++used[bank.Index]];
        }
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
