namespace Tiger.Backend;

/// <summary>What may stand in one place of an instruction.</summary>
/// <param name="Name">How the help of a message writes it.</param>
/// <param name="Description">How a sentence speaks of it.</param>
internal record OperandKind(string Name, string Description, Func<AsmOperand, bool> Accepts);

/// <param name="Read">The value of an operand that it accepts.</param>
internal sealed record OperandKind<T>(
    string Name, string Description, Func<AsmOperand, bool> Accepts, Func<Expander, AsmOperand, T> Read)
    : OperandKind(Name, Description, Accepts);

/// <summary>One way to write an instruction, and what it then expands to.</summary>
internal sealed record InstructionForm(OperandKind[] Kinds, Action<Expander, ImmutableArray<AsmOperand>> Expand)
{
    public bool Accepts(ImmutableArray<AsmOperand> operands) =>
        operands.Length == Kinds.Length && AcceptedCount(operands) == Kinds.Length;

    /// <summary>The error for operands that fit no form. It marks the first that even the best form refuses.</summary>
    public static Diagnostic Mismatch(AsmCommand command, List<InstructionForm> forms)
    {
        var operands = command.Operands;
        var usage = forms.Select(form => string.Join(", ", form.Kinds.Select(kind => kind.Name))).Distinct();
        var place = forms.Max(form => form.AcceptedCount(operands));
        var wanted = forms.Where(form => form.AcceptedCount(operands) == place && form.Kinds.Length > place)
            .Select(form => form.Kinds[place].Description).Distinct().ToList();
        if (place == operands.Length)
            return AssemblerErrors.WrongOperands(command, command.Span, "an operand is missing", usage);
        var label = wanted.Count == 0 ? "this is one too many" : $"expected {Wording.List(wanted, "or")}";
        return AssemblerErrors.WrongOperands(command, operands[place].Span, label, usage);
    }

    private int AcceptedCount(ImmutableArray<AsmOperand> operands)
    {
        var count = 0;
        while (count < Kinds.Length && count < operands.Length && Kinds[count].Accepts(operands[count]))
            count++;
        return count;
    }
}

/// <summary>The kinds of operand, under the short names by which the <see cref="InstructionSet"/> reads well.</summary>
internal static class OperandKinds
{
    public static OperandKind<int> Gpr { get; } = Register("REG", "an integer register", number => number < Reg.F0);

    /// <summary>The first of two integer registers.</summary>
    public static OperandKind<int> GprPair { get; } =
        Register("REG", "an integer register before $ra", number => number < Reg.Ra);

    public static OperandKind<int> Fpr { get; } =
        Register("FREG", "a floating-point register", number => number >= Reg.F0);

    public static OperandKind<int> FprPair { get; } =
        Register("FREG", "an even floating-point register", number => number >= Reg.F0 && number % 2 == 0);

    /// <summary>In a move between the processors, <c>$4</c> also stands for <c>$f4</c>.</summary>
    public static OperandKind<int> AnyAsFpr { get; } = Fpr with
    {
        Accepts = operand => operand is AsmRegister,
        Read = (_, operand) => ((AsmRegister)operand).Number | Reg.F0,
    };

    public static OperandKind<Immediate> Imm { get; } = Number("NUMBER", (x, sum) => x.ValueOf(sum));

    public static OperandKind<Immediate> Signed16 { get; } =
        Number("NUMBER", (x, sum) => x.Narrow(sum, short.MinValue, short.MaxValue));

    public static OperandKind<Immediate> Unsigned16 { get; } =
        Number("NUMBER", (x, sum) => x.Narrow(sum, 0, ushort.MaxValue));

    public static OperandKind<int> UpperHalf { get; } =
        Number("NUMBER", (x, sum) => x.InRange(sum, "the upper half of a word", 0, ushort.MaxValue) << 16);

    public static OperandKind<int> Distance { get; } = Number("NUMBER", (x, sum) => x.InRange(sum, "a shift", 0, 31));

    public static OperandKind<int> ConditionFlag { get; } = Number("FLAG", (x, sum) => x.FlagOf(sum));

    public static OperandKind<Immediate> Target { get; } = Imm with
    {
        Name = "LABEL",
        Description = "a label",
        Accepts = operand => operand is AsmSum sum && sum.Terms.Any(term => term.Name is not null),
    };

    public static OperandKind<double> RealNumber { get; } =
        new("REAL", "a real number", operand => operand is AsmReal or AsmSum, (x, operand) => x.RealOf(operand));

    public static OperandKind<MemoryOperand> Location { get; } = new(
        "ADDRESS",
        "an address such as `4($sp)`",
        operand => operand is AsmSum or AsmIndexed { Base.Number: < Reg.F0 },
        (x, operand) => operand is AsmIndexed indexed
            ? new(indexed.Base.Number, indexed.Offset is null ? default : x.ValueOf(indexed.Offset))
            : new(Reg.Zero, x.ValueOf((AsmSum)operand)));

    private static OperandKind<int> Register(string name, string description, Func<int, bool> accepts) => new(
        name,
        description,
        operand => operand is AsmRegister register && accepts(register.Number),
        (_, operand) => ((AsmRegister)operand).Number);

    private static OperandKind<T> Number<T>(string name, Func<Expander, AsmSum, T> read) =>
        new(name, "a number", operand => operand is AsmSum, (x, operand) => read(x, (AsmSum)operand));
}
