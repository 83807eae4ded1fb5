namespace Tiger.Ir.Cfg;

/// <summary>A variable of one function. It may be assigned any number of times: there is no SSA form.</summary>
/// <param name="Id">Small, and unique in its function, so that analyses can use arrays.</param>
/// <param name="Name">Its name in the source; empty for one that the compiler made.</param>
public sealed record Temp(int Id, string Name, Kind Kind) : Operand(Kind)
{
    public bool Equals(Temp? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Id;
}

/// <summary>A word or byte of memory: <c>Base + Index * Region.Stride + Region.Offset + Displacement</c>.</summary>
public readonly record struct Place(Region Region, Operand Base, Operand Index, int Displacement = 0)
{
    internal static Place Of(Global global) => new(global, Nil.Instance, Integer.Zero);

    internal static Place Of(Region region, Operand owner) => new(region, owner, Integer.Zero);

    /// <summary>The place so many elements further on.</summary>
    internal Place MovedBy(int elements) => this with { Displacement = Displacement + (elements * Region.Stride) };
}

/// <summary>A quad: one operation, on operands that are constants or temporaries.</summary>
/// <param name="Target">The temporary that it assigns, if any.</param>
public abstract record Instruction(Temp? Target, Span Span);

public sealed record Move(Temp Target, Operand Source, Span Span) : Assignment(Target, Span);

public sealed record Binary(Temp Target, Operator Operator, Operand Left, Operand Right, Span Span)
    : Assignment(Target, Span);

public sealed record Unary(Temp Target, Conversion Conversion, Operand Source, Span Span) : Assignment(Target, Span);

/// <summary>Gives 1 or 0. It compares reals when its operands are reals.</summary>
public sealed record Compare(Temp Target, Relation Relation, Operand Left, Operand Right, Span Span)
    : Assignment(Target, Span);

public sealed record Load(Temp Target, Place Place, Span Span) : Assignment(Target, Span);

/// <summary>An instruction whose only effect is to assign its target.</summary>
public abstract record Assignment : Instruction
{
    private protected Assignment(Temp target, Span span)
        : base(target, span)
    {
    }

    public new Temp Target
    {
        get => base.Target!;
        init => base.Target = value;
    }
}

public sealed record Store(Place Place, Operand Value, Span Span) : Instruction(null, Span);

/// <summary>Stops the program unless its demand is met. It is no branch, so it does not end its block.</summary>
public sealed record Check(Fault Fault, Demand Demand, Operand Value, Operand Limit, Span Span)
    : Instruction(null, Span);

/// <summary>A call of a routine that the compiler provides.</summary>
public sealed record Invoke(Temp? Target, Routine Routine, ImmutableArray<Operand> Arguments, Span Span)
    : Instruction(Target, Span)
{
    /// <summary>For <see cref="Routine.Allocate"/>, what the garbage collector may assume.</summary>
    internal AllocationSite Site { get; init; } = AllocationSite.Unknown;
}

/// <summary>It has no target when the callee has no result, or when the result is not used.</summary>
public sealed record Call(Temp? Target, Procedure Callee, ImmutableArray<Operand> Arguments, Span Span)
    : Instruction(Target, Span);

/// <summary>A place to jump to among quads. In a graph, the blocks themselves are the targets.</summary>
internal sealed record Label(int Number, Span Span) : Instruction(null, Span);

/// <summary>Ends a block. Its targets are label numbers among quads, and block indexes in a graph.</summary>
public abstract record Terminator(Span Span) : Instruction(null, Span);

public sealed record Jump(int To, Span Span) : Terminator(Span);

public sealed record Branch(Relation Relation, Operand Left, Operand Right, int Then, int Else, Span Span)
    : Terminator(Span);

/// <summary>Leaves the function. From the main function, it ends the program with status 0.</summary>
public sealed record Return(Operand? Value, Span Span) : Terminator(Span);

/// <summary>Ends the program, with the low byte of the operand as its status.</summary>
public sealed record Halt(Operand Status, Span Span) : Terminator(Span);
