using Tiger.Ir.Core;
using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>Small pieces of core code that elaboration builds with.</summary>
internal static class Code
{
    public static Sequence Nothing(Span span) => new([], span);

    public static Literal Int(int value, Span span) => new(new Integer(value), span);

    public static Literal Zero(CourseType scalar, Span span) =>
        new(scalar.Basis == Basis.String ? new Text("") : Constant.ZeroOf(scalar.Kind), span);

    /// <summary>Computes a value once, for code that mentions it many times and assigns no variable of the program.</summary>
    public static Expr Let(Expr value, Func<Expr, Expr> use) =>
        value is Literal or Read ? use(value) : Var(value, variable => use(variable));

    /// <summary>Makes a variable for some code.</summary>
    public static Sequence Var(Expr initial, Func<Read, Expr> use)
    {
        var variable = new Variable("", initial.Kind);
        return new([new Declare(variable, initial, initial.Span), use(new(variable, initial.Span))], initial.Span);
    }

    /// <summary>The value, after a check of it.</summary>
    public static Expr Checked(Fault fault, Expr value, Constant limit, Span span) =>
        Let(value, held => new Sequence([new Require(fault, held, new Literal(limit, span), span), held], span));

    public static For Count(Expr low, Expr high, Func<Expr, Expr> body)
    {
        var counter = new Variable("", Kind.Int);
        return new(counter, low, high, body(new Read(counter, low.Span)), low.Span);
    }
}
