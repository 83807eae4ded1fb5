namespace Tiger.Ir.Course;

/// <summary>A form of the course family, which serves all its dialects from parsing to elaboration.</summary>
internal abstract record Node(Span Span);

/// <summary>An identifier and, once names are resolved, what it stands for.</summary>
internal sealed record Name(string Text, Span Span)
{
    public Symbol? Symbol { get; init; }

    public static Name Of(Symbol symbol, Span span) => new(symbol.Name, span) { Symbol = symbol };
}

internal abstract record TypeSyntax(Span Span) : Node(Span);

internal sealed record NamedTypeSyntax(Name Name) : TypeSyntax(Name.Span);

internal sealed record ArrayTypeSyntax(ImmutableArray<ConstantValue> Lengths, Name Element, Span Span)
    : TypeSyntax(Span);

internal sealed record RecordTypeSyntax(ImmutableArray<TypedName> Fields, Span Span) : TypeSyntax(Span);

/// <summary>A parameter, or a field of a record.</summary>
internal sealed record TypedName(Name Name, TypeSyntax Type) : Node(Name.Span.To(Type.Span));

internal abstract record Declaration(Span Span) : Node(Span);

internal sealed record TypeDeclaration(Name Name, TypeSyntax Definition, Span Span) : Declaration(Span);

/// <summary>
/// A scalar initial value fills each innermost element of an array, and nil sets the variable itself.
/// </summary>
/// <remarks>Once copies are explicit, it may also be an array, which is copied.</remarks>
internal sealed record VariableDeclaration(ImmutableArray<Name> Names, TypeSyntax Type, Expression? Initial, Span Span)
    : Declaration(Span)
{
    /// <summary>Whether the arrays are ones that an earlier visit has given back, when there are any.</summary>
    public bool Borrows { get; init; }

    /// <summary>Whether it is written with <c>static</c>, which only says that it is global.</summary>
    public bool IsStatic { get; init; }

    public string Keyword => IsStatic ? "static" : "var";
}

internal sealed record FunctionDeclaration(
    Name Name, ImmutableArray<TypedName> Parameters, TypeSyntax? Result, ImmutableArray<Statement> Body, Span Span)
    : Declaration(Span);

internal abstract record Statement(Span Span) : Node(Span);

/// <summary>A scope: a <c>let</c>, a <c>begin … end</c> block, or the whole program.</summary>
internal sealed record Scope(ImmutableArray<Declaration> Declarations, ImmutableArray<Statement> Body, Span Span)
    : Statement(Span)
{
    /// <summary>The name after <c>program</c>, which declares nothing.</summary>
    public Name? Name { get; init; }
}

/// <summary>Computes the value, then stores it in each target from the last to the first.</summary>
internal sealed record AssignStatement(ImmutableArray<Expression> Targets, Expression Value, Span Span)
    : Statement(Span);

internal sealed record CallStatement(FunctionCall Call, Span Span) : Statement(Span);

internal sealed record IfStatement(
    Expression Test, ImmutableArray<Statement> Then, ImmutableArray<Statement> Else, Span Span) : Statement(Span);

internal abstract record LoopStatement(ImmutableArray<Statement> Body, Span Span) : Statement(Span);

internal sealed record WhileLoop(Expression Test, ImmutableArray<Statement> Body, Span Span)
    : LoopStatement(Body, Span);

internal sealed record ForLoop(Name Counter, Expression Low, Expression High, ImmutableArray<Statement> Body, Span Span)
    : LoopStatement(Body, Span)
{
    /// <summary>Whether no variable of the counter's name is visible, so that the loop makes one.</summary>
    public bool DeclaresCounter { get; init; }
}

internal sealed record BreakStatement(Span Span) : Statement(Span);

internal sealed record ReturnStatement(Expression Value, Span Span) : Statement(Span);

internal abstract record Expression(Span Span) : Node(Span)
{
    public CourseType Type { get; init; } = ScalarType.Unknown;
}

internal sealed record ConstantValue(Constant Value, Span Span) : Expression(Span);

/// <summary>What a <c>return</c> without a value gives.</summary>
internal sealed record NoValue(Span Span) : Expression(Span);

internal sealed record VariableUse(Name Name, Span Span) : Expression(Span);

internal sealed record Element(Expression Array, ImmutableArray<Expression> Indexes, Span Span) : Expression(Span);

internal sealed record Field(Expression Record, Name Name, Span Span) : Expression(Span);

internal sealed record Parenthesised(Expression Inner, Span Span) : Expression(Span);

internal sealed record Negation(Expression Operand, Span Span) : Expression(Span);

/// <param name="At">The operator itself.</param>
internal sealed record Operation(Infix Infix, Expression Left, Expression Right, Span At, Span Span) : Expression(Span);

/// <summary>A statement of its own, or the whole value of an assignment: never an operand.</summary>
internal sealed record FunctionCall(Name Name, ImmutableArray<Expression> Arguments, Span Span) : Expression(Span);

// The forms below have no syntax: passes bring them in.

/// <summary>An integer as a real.</summary>
internal sealed record Promotion(Expression Operand, Span Span) : Expression(Span);

/// <summary>Stops the program unless the index lies in 0 to <c>Length - 1</c>.</summary>
internal sealed record CheckedIndex(Expression Index, int Length, Span Span) : Expression(Span);

/// <summary>An element of an array that is laid out row by row. The offset is known to lie within it.</summary>
internal sealed record Slot(Expression Array, Expression Offset, Span Span) : Expression(Span);

/// <summary>Computes the source, then overwrites the target's elements with its own.</summary>
internal sealed record ArrayCopy(Expression Target, Expression Source, Span Span) : Statement(Span);

/// <summary>Declares a counter that nothing assigns. Both bounds are included.</summary>
internal sealed record CountedLoop(
    Name Counter, Expression Low, Expression High, ImmutableArray<Statement> Body, Span Span)
    : LoopStatement(Body, Span);

/// <summary>Gives a borrowed array back. It can still be read until its declaration is next reached.</summary>
internal sealed record Release(Name Variable, Span Span) : Statement(Span);
