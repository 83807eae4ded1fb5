using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>Builds the sequence of steps that takes the place of one core form.</summary>
internal sealed class CoreBuilder(Span span)
{
    private readonly List<Expr> steps = [];

    public Literal Number(int value) => new(new Integer(value), span);

    public Literal Nil => new(Ir.Nil.Instance, span);

    public Sequence Nothing => new([], span);

    /// <summary>Evaluates an expression now, and gives something that can be read as often as needed.</summary>
    public Expr Hold(Expr value, string name = "") => value is Literal ? value : Declare(value, name);

    public Read Declare(Expr value, string name)
    {
        var variable = new Variable(name, value.Kind);
        steps.Add(new Declare(variable, value, span));
        return new(variable, span);
    }

    public void Add(Expr step) => steps.Add(step);

    public void Require(Fault fault, Expr value, Expr limit) => steps.Add(new Require(fault, value, limit, span));

    public Expr Finish(Expr last) => steps.Count == 0 ? last : new Sequence([.. steps, last], span);
}
