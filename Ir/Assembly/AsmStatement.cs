namespace Tiger.Ir;

/// <summary>One file of SPIM assembly, as it was written.</summary>
internal sealed record AsmFile(SourceFile Source, ImmutableArray<AsmStatement> Statements);

/// <summary>A label, a constant, a directive or an instruction. Each starts with a name.</summary>
internal abstract record AsmStatement(string Name, Span NameSpan);

/// <summary><c>loop:</c></summary>
internal sealed record AsmLabel(string Name, Span NameSpan) : AsmStatement(Name, NameSpan);

/// <summary><c>size = 12</c></summary>
internal sealed record AsmConstant(string Name, Span NameSpan, AsmSum Value) : AsmStatement(Name, NameSpan);

/// <summary><c>lw $t0, 4($sp)</c> or <c>.word 1, 2</c></summary>
internal sealed record AsmCommand(string Name, Span NameSpan, ImmutableArray<AsmOperand> Operands)
    : AsmStatement(Name, NameSpan)
{
    public bool IsDirective => Name.StartsWith('.');

    public Span Span => Operands is [.., var last] ? NameSpan.To(last.Span) : NameSpan;
}

internal abstract record AsmOperand(Span Span);

/// <param name="Number">As <see cref="RegisterNames"/> numbers them.</param>
internal sealed record AsmRegister(int Number, Span Span) : AsmOperand(Span);

/// <summary>Numbers and names, added and subtracted: <c>-4</c>, <c>table+8</c>.</summary>
internal sealed record AsmSum(ImmutableArray<AsmTerm> Terms, Span Span) : AsmOperand(Span)
{
    /// <summary>The name, if it is one name and nothing else.</summary>
    public string? LoneName => Terms is [{ IsNegated: false } term] ? term.Name : null;
}

/// <summary>A name, or else a number.</summary>
internal sealed record AsmTerm(string? Name, long Number, Span Span)
{
    public bool IsNegated { get; init; }
}

/// <summary><c>8($sp)</c>; the offset may be left out.</summary>
internal sealed record AsmIndexed(AsmSum? Offset, AsmRegister Base, Span Span) : AsmOperand(Span);

/// <summary><c>0:100</c>, a value to be stored so many times.</summary>
internal sealed record AsmRepeated(AsmSum Value, AsmSum Count, Span Span) : AsmOperand(Span);

internal sealed record AsmReal(double Value, Span Span) : AsmOperand(Span);

/// <param name="Text">What stands between the quotes, with its escapes as they were written.</param>
internal sealed record AsmString(string Text, Span Span) : AsmOperand(Span);
