using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>A relation between two words.</summary>
internal readonly record struct Condition(Term Left, Relation Relation, Term Right)
{
    public Condition Negated => this with { Relation = Relation.Negated() };

    public Condition Mirrored => new(Right, Relation.Mirrored(), Left);

    /// <summary>What a check demands, or what a branch or a comparison asks. There is none on reals.</summary>
    public static Condition? Of(Value value) => value.Instruction switch
    {
        Branch { Left.Kind: not Kind.Real } branch => Between(value, branch.Relation),
        Compare { Left.Kind: not Kind.Real } compare => Between(value, compare.Relation),
        Check { Demand: Demand.Below } => Between(value, Relation.Below),
        Check { Demand: Demand.Differs } => Between(value, Relation.NotEqual),
        Check { Demand: Demand.NotNegative } => new(value.Inputs[0].Term, Relation.GreaterOrEqual, Term.Of(0)),
        _ => null,
    };

    /// <summary>What is true when control goes from one block to another.</summary>
    public static Condition? OnEdge(ValueGraph values, int from, int to)
    {
        var end = values.Instructions[from][^1];
        if (end.Instruction is not Branch branch)
            return null;
        return branch.Then == to ? Of(end) : Of(end)?.Negated;
    }

    private static Condition Between(Value value, Relation relation) =>
        new(value.Inputs[0].Term, relation, value.Inputs[1].Term);
}
