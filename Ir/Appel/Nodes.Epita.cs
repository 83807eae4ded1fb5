namespace Tiger.Ir.Appel;

// The forms that only EPITA's Tiger has, and those that its lowering brings in.

/// <param name="Contents">What the file declares. They are not children, since they stand in another text.</param>
internal sealed record ImportDec(StringExp Path, ImmutableArray<Dec> Contents, Span Span) : Dec(Span);

/// <summary>Stands for the body of a <c>primitive</c>, which is otherwise a function like any other.</summary>
internal sealed record PrimitiveExp(Span Span) : Exp(Span)
{
    /// <summary>The library's function of its name and, from the typed tree on, of its types.</summary>
    public Symbol? Library { get; init; }
}

/// <param name="Members">Attributes, as variables, and unbroken runs of methods, as batches of functions.</param>
internal sealed record ClassDec(Name Name, Name? Parent, ImmutableArray<Dec> Members, Span Span) : TypeDec(Name, Span)
{
    /// <summary>Once a local class is lifted: the values that each of its objects keeps for its members.</summary>
    public ImmutableArray<FieldDec> Parameters { get; init; } = [];
}

internal sealed record NewExp(Name TypeName, Span Span) : Exp(Span)
{
    /// <summary>For the parameters of the class and of its ancestors, the root's first.</summary>
    public ImmutableArray<Exp> Arguments { get; init; } = [];
}

/// <param name="Method">In the typed tree its symbol is the version that the receiver's static class has.</param>
internal sealed record MethodCallExp(Exp Receiver, Name Method, ImmutableArray<Exp> Arguments, Span Span) : Exp(Span)
{
    /// <summary>The version that is sure to run, when that is known. The call then needs no dispatch.</summary>
    public Method? Target { get; init; }

    public override Span Site => Method.Span;
}

/// <summary>Stops the program unless the value and the limit meet the fault's usual demand.</summary>
internal sealed record RequireExp(Fault Fault, Exp Value, Exp Limit, Span Span) : Exp(Span);

/// <summary>Stops the program. It has whatever type its place wants.</summary>
internal sealed record FailExp(Fault Fault, Span Span) : Exp(Span);

/// <summary>A record that is known to be of this type, which extends its static one. It costs nothing.</summary>
internal sealed record DowncastExp(Exp Record, Span Span) : Exp(Span);
