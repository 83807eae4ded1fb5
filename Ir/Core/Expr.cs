namespace Tiger.Ir.Core;

/// <summary>A parameter or a local variable, compared by identity. The name may be empty.</summary>
internal sealed class Variable(string name, Kind kind)
{
    public string Name => name;

    public Kind Kind => kind;

    /// <summary>Whether escape analysis has found that a nested function uses it.</summary>
    public bool Escapes { get; init; }
}

/// <summary>
/// A form of the core family, which every dialect is translated to. Parts are evaluated left to right.
/// </summary>
internal abstract record Expr(Kind Kind, Span Span);

internal sealed record Literal(Constant Value, Span Span) : Expr(Value.Kind, Span);

internal sealed record Read(Variable Variable, Span Span) : Expr(Variable.Kind, Span);

/// <summary>Makes a variable for the rest of the <see cref="Sequence"/> that this is an item of.</summary>
internal sealed record Declare(Variable Variable, Expr Value, Span Span) : Expr(Kind.None, Span);

internal sealed record Assign(Variable Variable, Expr Value, Span Span) : Expr(Kind.None, Span);

/// <summary>Until the checks are explicit, <see cref="Operator.Divide"/> stops the program on a zero divisor.</summary>
internal sealed record Arithmetic(Operator Operator, Expr Left, Expr Right, Span Span)
    : Expr(Operator.IsReal() ? Kind.Real : Kind.Int, Span);

internal sealed record Converted(Conversion Conversion, Expr Value, Span Span) : Expr(Conversion.Result(), Span);

/// <summary>Gives 1 or 0. References are compared by identity.</summary>
internal sealed record Comparison(Relation Relation, Expr Left, Expr Right, Span Span) : Expr(Kind.Int, Span);

internal sealed record StringOrder(Relation Relation, Expr Left, Expr Right, Span Span) : Expr(Kind.Int, Span);

/// <summary>Means <c>if Left then Right else 0</c>.</summary>
internal sealed record And(Expr Left, Expr Right, Span Span) : Expr(Kind.Int, Span);

/// <summary>Means <c>if Left then 1 else Right</c>.</summary>
internal sealed record Or(Expr Left, Expr Right, Span Span) : Expr(Kind.Int, Span);

/// <summary>Has the value of its last item, if it has one.</summary>
internal sealed record Sequence(ImmutableArray<Expr> Items, Span Span)
    : Expr(Items.IsEmpty ? Kind.None : Items[^1].Kind, Span);

/// <summary>Both branches have the same kind. An empty <see cref="Sequence"/> stands for a missing one.</summary>
internal sealed record If(Expr Test, Expr Then, Expr Else, Span Span) : Expr(Then.Kind, Span);

/// <summary>A <see cref="Break"/> in the test belongs to the next loop out.</summary>
internal sealed record While(Expr Test, Expr Body, Span Span) : Expr(Kind.None, Span);

/// <summary>Declares a counter, which nothing assigns. The bounds are inclusive, and evaluated once.</summary>
internal sealed record For(Variable Counter, Expr Low, Expr High, Expr Body, Span Span) : Expr(Kind.None, Span);

/// <summary>Runs its body, and again for as long as the test then holds. A break in either part leaves it.</summary>
internal sealed record Repeat(Expr Body, Expr Test, Span Span) : Expr(Kind.None, Span);

internal sealed record Break(Span Span) : Expr(Kind.None, Span);

/// <summary>Leaves the function with a value of its result kind: an empty sequence, for a procedure.</summary>
internal sealed record Leave(Expr Value, Span Span) : Expr(Kind.None, Span);

/// <summary>
/// A function, visible throughout the <see cref="Sequence"/> that this is an item of. It may use the variables
/// declared before it. Its body has the kind of its result.
/// </summary>
internal sealed record Define(Procedure Procedure, ImmutableArray<Variable> Parameters, Expr Body, Span Span)
    : Expr(Kind.None, Span);

internal sealed record Apply(Procedure Procedure, ImmutableArray<Expr> Arguments, Span Span)
    : Expr(Procedure.Result, Span);

internal sealed record ApplyRoutine(Routine Routine, ImmutableArray<Expr> Arguments, Span Span)
    : Expr(Routine.Result(), Span)
{
    /// <summary>For <see cref="Routine.Allocate"/>, what the garbage collector may assume.</summary>
    public AllocationSite Site { get; init; } = AllocationSite.Unknown;
}

/// <summary>Makes a record or an array.</summary>
internal abstract record Creation(Span Span) : Expr(Kind.Reference, Span)
{
    /// <summary>See <see cref="AllocationSite.IsPooled"/>.</summary>
    public bool IsPooled { get; init; }
}

/// <summary>One value for each field, in order.</summary>
internal sealed record NewRecord(ImmutableArray<FieldRegion> Fields, ImmutableArray<Expr> Values, Span Span)
    : Creation(Span);

/// <summary>Checks the length after it has evaluated both parts.</summary>
internal sealed record NewArray(ElementRegion Elements, Expr Length, Expr Value, Span Span)
    : Creation(Span);

/// <summary>Reads a field or an element after checking that it exists. The index of a field is 0.</summary>
internal sealed record Get(Region Region, Expr Base, Expr Index, Span Span) : Expr(Region.Kind, Span);

/// <summary>Checks that a field or an element exists, then evaluates the value and writes it.</summary>
internal sealed record Set(Region Region, Expr Base, Expr Index, Expr Value, Span Span) : Expr(Kind.None, Span);

/// <summary>Reads memory with no check.</summary>
internal sealed record UncheckedGet(Region Region, Expr Base, Expr Index, Span Span) : Expr(Region.Kind, Span);

/// <summary>Writes memory with no check.</summary>
internal sealed record UncheckedSet(Region Region, Expr Base, Expr Index, Expr Value, Span Span)
    : Expr(Kind.None, Span);

/// <summary>Stops the program unless the value and the limit meet the fault's usual demand.</summary>
internal sealed record Require(Fault Fault, Expr Value, Expr Limit, Span Span) : Expr(Kind.None, Span);
