using Tiger.Ir.Core;

namespace Tiger.Passes.Course;

/// <summary>Makes core forms, for the code that elaboration writes by itself. All get the one span.</summary>
internal sealed class CoreForms(Span span)
{
    public Literal Int(int value) => Literal(new Integer(value));

    public Literal Literal(Constant value) => new(value, span);

    public Literal Zero(Kind kind) => Literal(Constant.ZeroOf(kind));

    public Read Read(Variable variable) => new(variable, span);

    public Declare Declare(Variable variable, Expr value) => new(variable, value, span);

    public Assign Assign(Variable variable, Expr value) => new(variable, value, span);

    public Arithmetic Operate(Expr left, Operator op, Expr right) => new(op, left, right, span);

    public Comparison Compare(Expr left, Relation relation, Expr right) => new(relation, left, right, span);

    public Sequence Do(params ImmutableArray<Expr> items) => new(items, span);

    public If If(Expr test, Expr then, Expr otherwise) => new(test, then, otherwise, span);

    public UncheckedGet Load(Region region, Expr owner, Expr? index = null) =>
        new(region, owner, index ?? Int(0), span);

    public UncheckedSet Store(Region region, Expr owner, Expr index, Expr value) =>
        new(region, owner, index, value, span);

    /// <summary>Makes a variable for some code.</summary>
    public Sequence Var(Expr initial, Func<Read, Expr> use)
    {
        var variable = new Variable("", initial.Kind);
        return Do(Declare(variable, initial), use(Read(variable)));
    }

    /// <summary>
    /// Computes a value once, for code that mentions it often and assigns no variable of the program.
    /// </summary>
    public Expr Let(Expr value, Func<Expr, Expr> use) =>
        value is Ir.Core.Literal or Ir.Core.Read ? use(value) : Var(value, use);

    /// <summary>The value, after a check of it.</summary>
    public Expr Checked(Fault fault, Expr value, Constant limit) =>
        Let(value, held => Do(new Require(fault, held, Literal(limit), span), held));

    public For Count(Expr low, Expr high, Func<Expr, Expr> body)
    {
        var counter = new Variable("", Kind.Int);
        return new(counter, low, high, body(Read(counter)), span);
    }
}
