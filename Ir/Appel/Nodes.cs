namespace Tiger.Ir.Appel;

/// <summary>A part of a program in Appel's Tiger. The surface, bound and typed trees are all made of these.</summary>
internal abstract record Node(Span Span)
{
    /// <summary>In the typed tree, the type of an expression, a declared variable or a function's result.</summary>
    public TigerType? Type { get; init; }
}

/// <summary>A name, where it is declared or used.</summary>
internal sealed record Name(string Text, Span Span) : Node(Span)
{
    /// <summary>From the bound tree on, what it stands for. A field has none: its record's type decides.</summary>
    public Symbol? Symbol { get; init; }
}

internal abstract record Exp(Span Span) : Node(Span)
{
    /// <summary>Where the operation is written, apart from its operands. A run-time error names that line.</summary>
    public virtual Span Site => Span;
}

internal sealed record NilExp(Span Span) : Exp(Span);

internal sealed record IntExp(int Value, Span Span) : Exp(Span);

/// <summary>Each character of <paramref name="Bytes"/> is one byte.</summary>
internal sealed record StringExp(string Bytes, Span Span) : Exp(Span);

internal sealed record VarExp(Name Name, Span Span) : Exp(Span);

internal sealed record FieldExp(Exp Record, Name Field, Span Span) : Exp(Span)
{
    public override Span Site => Field.Span;
}

internal sealed record IndexExp(Exp Array, Exp Index, Span Brackets, Span Span) : Exp(Span)
{
    public override Span Site => Brackets;
}

internal sealed record CallExp(Name Function, ImmutableArray<Exp> Arguments, Span Span) : Exp(Span)
{
    public override Span Site => Function.Span;
}

internal sealed record NegateExp(Exp Operand, Span Span) : Exp(Span);

internal sealed record InfixExp(Exp Left, Infix Operator, Exp Right, Span OperatorSpan, Span Span) : Exp(Span)
{
    public override Span Site => OperatorSpan;
}

internal sealed record RecordExp(Name TypeName, ImmutableArray<FieldValue> Fields, Span Span) : Exp(Span)
{
    public override Span Site => TypeName.Span;
}

internal sealed record FieldValue(Name Field, Exp Value, Span Span) : Node(Span);

internal sealed record ArrayExp(Name TypeName, Exp Length, Exp Value, Span Span) : Exp(Span)
{
    public override Span Site => TypeName.Span;
}

/// <summary>The target is a variable, a field or an element.</summary>
internal sealed record AssignExp(Exp Target, Exp Value, Span Span) : Exp(Span);

internal sealed record IfExp(Exp Test, Exp Then, Exp? Else, Span Span) : Exp(Span);

internal sealed record WhileExp(Exp Test, Exp Body, Span Span) : Exp(Span);

internal sealed record ForExp(Name Counter, Exp Low, Exp High, Exp Body, Span Span) : Exp(Span);

internal sealed record BreakExp(Span Span) : Exp(Span);

/// <summary>Never of one item: those parentheses only group, and the tree's shape says as much.</summary>
internal sealed record SeqExp(ImmutableArray<Exp> Items, Span Span) : Exp(Span);

internal sealed record LetExp(ImmutableArray<Dec> Declarations, ImmutableArray<Exp> Body, Span Span) : Exp(Span)
{
    /// <summary>Whether it is a program of declarations, written without <c>let</c>, <c>in</c> or <c>end</c>.</summary>
    public bool IsImplicit { get; init; }
}

internal abstract record Dec(Span Span) : Node(Span);

internal sealed record VarDec(Name Name, Name? TypeName, Exp Value, Span Span) : Dec(Span);

/// <summary>An unbroken run of type declarations, which may refer to one another.</summary>
internal sealed record TypeBatch(ImmutableArray<TypeDec> Types, Span Span) : Dec(Span);

/// <summary>An unbroken run of function declarations, which may call one another.</summary>
internal sealed record FunctionBatch(ImmutableArray<FunctionDec> Functions, Span Span) : Dec(Span);

internal abstract record TypeDec(Name Name, Span Span) : Node(Span);

internal sealed record AliasDec(Name Name, Name Target, Span Span) : TypeDec(Name, Span);

internal sealed record ArrayDec(Name Name, Name Element, Span Span) : TypeDec(Name, Span);

internal sealed record RecordDec(Name Name, ImmutableArray<FieldDec> Fields, Span Span) : TypeDec(Name, Span)
{
    /// <summary>For a lowered class, the record type whose fields come before these.</summary>
    public Name? Prefix { get; init; }
}

internal sealed record FunctionDec(Name Name, ImmutableArray<FieldDec> Parameters, Name? Result, Exp Body, Span Span)
    : Node(Span)
{
    /// <summary>For a method, the <c>self</c> that it declares without writing it. Null for a function.</summary>
    public Name? Self { get; init; }
}

/// <summary>A field of a record type, or a parameter.</summary>
internal sealed record FieldDec(Name Name, Name TypeName, Span Span) : Node(Span);
