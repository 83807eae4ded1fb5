namespace Tiger.Ir.QuadFiles;

/// <summary>What a line does. Its operands are in the order of the comments, which is that of an assignment.</summary>
internal enum Opcode
{
    // x := y op z
    Add,
    Sub,
    Mult,
    Div,
    And,
    Or,

    // to L if y rel z, in the order of Relation
    Breq,
    Brneq,
    Brlt,
    Brleq,
    Brgt,
    Brgeq,

    /// <summary>x := y; in the static format also A := B, which copies the elements</summary>
    Assign,

    /// <summary>A[0 … n − 1] := y</summary>
    Fill,

    /// <summary>A[i] := y</summary>
    ArrayStore,

    /// <summary>x := A[i]</summary>
    ArrayLoad,

    /// <summary>f(…)</summary>
    Call,

    /// <summary>x := f(…)</summary>
    Callr,
    Return,
    Goto,
    Label,
}

/// <summary>What an operand stands for.</summary>
internal enum OperandRole
{
    Target,
    Value,
    Array,
    Label,
    Function,
}

internal static class Opcodes
{
    public static bool IsArithmetic(this Opcode opcode) => opcode <= Opcode.Or;

    public static bool IsBranch(this Opcode opcode) => opcode is >= Opcode.Breq and <= Opcode.Brgeq;

    public static Relation Relation(this Opcode branch) => (Relation)(branch - Opcode.Breq);

    public static Opcode BranchOn(Relation relation) => Opcode.Breq + (int)relation;

    public static Operator Operator(this Opcode opcode, Kind kind) => opcode switch
    {
        Opcode.Add => kind == Kind.Real ? Ir.Operator.AddReal : Ir.Operator.Add,
        Opcode.Sub => kind == Kind.Real ? Ir.Operator.SubtractReal : Ir.Operator.Subtract,
        Opcode.Mult => kind == Kind.Real ? Ir.Operator.MultiplyReal : Ir.Operator.Multiply,
        Opcode.Div => kind == Kind.Real ? Ir.Operator.DivideReal : Ir.Operator.Divide,
        Opcode.And => Ir.Operator.BitAnd,
        Opcode.Or => Ir.Operator.BitOr,
        _ => throw new ArgumentException($"{opcode} is no arithmetic.", nameof(opcode)),
    };

    public static string Spelling(this Opcode opcode) => opcode switch
    {
        Opcode.Fill => "assign",
        Opcode.ArrayStore => "array_store",
        Opcode.ArrayLoad => "array_load",
        _ => opcode.ToString().ToLowerInvariant(),
    };

    public static bool Takes(this Opcode opcode, int operands) => opcode switch
    {
        Opcode.Call => operands >= 1,
        Opcode.Callr => operands >= 2,
        Opcode.Return => operands <= 1,
        Opcode.Goto or Opcode.Label => operands == 1,
        Opcode.Assign => operands == 2,
        _ => operands == 3,
    };

    public static OperandRole RoleAt(this Opcode opcode, int position) => (opcode, position) switch
    {
        (Opcode.Call, 0) or (Opcode.Callr, 1) => OperandRole.Function,
        (Opcode.Fill or Opcode.ArrayStore, 0) or (Opcode.ArrayLoad, 1) => OperandRole.Array,
        (Opcode.Return, _) or (_, > 0) => OperandRole.Value,
        _ => opcode is Opcode.Goto or Opcode.Label || opcode.IsBranch() ? OperandRole.Label : OperandRole.Target,
    };

    /// <summary>Puts operands in the order in which a format writes them.</summary>
    public static ImmutableArray<T> AsWritten<T>(this Opcode opcode, ImmutableArray<T> operands, QuadFormat format) =>
        format != QuadFormat.Of2020
            ? opcode <= Opcode.Brgeq ? [operands[1], operands[2], operands[0]] : operands
            : opcode == Opcode.ArrayStore ? [operands[2], operands[0], operands[1]] : operands;

    /// <summary>
    /// The reverse of <see cref="AsWritten"/>, which turns three operands by one place or leaves them be.
    /// </summary>
    public static ImmutableArray<T> AsMeant<T>(this Opcode opcode, ImmutableArray<T> operands, QuadFormat format) =>
        opcode.AsWritten(opcode.AsWritten(operands, format), format);
}
