namespace Tiger.Ir.QuadFiles;

/// <summary>The formats of the course's quads.</summary>
internal enum QuadFormat
{
    Of2019,
    Of2020,

    /// <summary>The online course's: that of 2019, with static variables and a library that prints lines.</summary>
    Static,
}

/// <summary>A program in the course's own three-address code.</summary>
internal sealed record QuadFile(QuadFormat Format, ImmutableArray<FileFunction> Functions)
{
    /// <summary>The name after <c>start_program</c>, in the static format.</summary>
    public string Name { get; init; } = "main";

    /// <summary>The globals of the static format.</summary>
    public ImmutableArray<Item> Statics { get; init; } = [];
}

/// <param name="Variables">What its lists hold. A parameter may be among them.</param>
internal sealed record FileFunction(
    Word Name, Kind Result, ImmutableArray<Item> Parameters, ImmutableArray<Item> Variables, ImmutableArray<Line> Lines)
{
    public bool IsMain => Name.Text == "main";

    /// <summary>The variables that are not parameters.</summary>
    public IEnumerable<Item> Locals =>
        Variables.ExceptBy(Parameters.Select(each => each.Name.Text), each => each.Name.Text);
}

/// <summary>A declared variable.</summary>
internal sealed record Item(Word Name, ItemType Type);

/// <param name="Length">0 for a scalar.</param>
internal readonly record struct ItemType(Kind Kind, int Length = 0)
{
    public bool IsArray => Length > 0;

    public override string ToString() =>
        (Kind == Kind.None ? "void" : Kind == Kind.Int ? "int" : "float") + (IsArray ? $"[{Length}]" : "");
}

/// <summary>A field of a line: a name or a constant.</summary>
internal sealed record Word(string Text, Span Span, Constant? Value = null)
{
    public static Word Of(Constant value, Span span) => new(value.ToString(), span, value);
}

/// <summary>
/// A label or an instruction. Whatever the format, the operands are in the order of <see cref="Opcode"/>.
/// </summary>
internal sealed record Line(Opcode Opcode, ImmutableArray<Word> Operands, Span Span)
{
    /// <summary>The operands that are variables or constants, and not labels or functions.</summary>
    public IEnumerable<Word> Data =>
        Operands.Where((_, position) => Opcode.RoleAt(position) is not (OperandRole.Label or OperandRole.Function));
}
