using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>Lowering: turns each comparison of strings into comparisons of words.</summary>
/// <remarks>
/// <code>
/// FullCore:         a &lt; b                    c = "x"     c >= "a"
/// NoStringCompare:  compareStrings(a, b) &lt; 0  c = "x"     c.byte[0] >= 97
/// </code>
/// Strings of one byte or none are shared, so a comparison with one of them needs no call.
/// </remarks>
/// <param name="areShortStringsShared">False if assembly may make strings, and so may not share them.</param>
internal sealed class LowerStringCompare(bool areShortStringsShared = true)
    : Pass<FullCore, NoStringCompare>("lower-string-compare", "Lowering: turns comparisons of strings into calls")
{
    public override NoStringCompare Run(FullCore input) =>
        new(input.Program.RewriteBottomUp(areShortStringsShared ? Lower : LowerToCall));

    private static Expr LowerToCall(Expr expr) => expr switch
    {
        StringOrder { Relation: Relation.Equal or Relation.NotEqual } test =>
            ByCall(test, Routine.EqualStrings, test.Relation.Negated()),
        StringOrder test => ByCall(test, Routine.CompareStrings, test.Relation),
        _ => expr,
    };

    private static Expr Lower(Expr expr) => expr switch
    {
        StringOrder { Left: Literal, Right: not Literal } test =>
            Lower(new StringOrder(test.Relation.Mirrored(), test.Right, test.Left, test.Span)),
        StringOrder { Relation: Relation.Equal or Relation.NotEqual } test =>
            test.Right is Literal { Value: Text { Bytes.Length: <= 1 } }
                ? new Comparison(test.Relation, test.Left, test.Right, test.Span)
                : LowerToCall(test),
        StringOrder { Right: Literal { Value: Text { Bytes: [not '\0' and var only] } } } test =>
            ByFirstByte(test, only),
        _ => LowerToCall(expr),
    };

    private static Comparison ByCall(StringOrder test, Routine routine, Relation toZero)
    {
        var call = new ApplyRoutine(routine, [test.Left, test.Right], test.Span);
        return new(toZero, call, new Literal(Integer.Zero, test.Span), test.Span);
    }

    // The empty string is followed by a zero byte, so it too is ordered by its first byte.
    private static Expr ByFirstByte(StringOrder test, char only)
    {
        var code = new CoreBuilder(test.Span);
        var text = code.Hold(test.Left);
        return code.Finish(test.Relation switch
        {
            Relation.LessOrEqual => new Or(FirstByte(Relation.Less), Identity(Relation.Equal), test.Span),
            Relation.Greater => new And(FirstByte(Relation.GreaterOrEqual), Identity(Relation.NotEqual), test.Span),
            _ => FirstByte(test.Relation),
        });

        Comparison Identity(Relation relation) => new(relation, text, test.Right, test.Span);

        Comparison FirstByte(Relation relation)
        {
            var first = new UncheckedGet(StringRegion.Byte, text, code.Number(0), test.Span);
            return new(relation, first, code.Number(only), test.Span);
        }
    }
}
