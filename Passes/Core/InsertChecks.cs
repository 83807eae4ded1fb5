using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>
/// Check insertion: makes each run-time check a step of its own, which the optimiser can move or drop.
/// </summary>
/// <remarks>
/// <code>
/// NoStringCompare:  a?[i]
/// ExplicitChecks:   (require Index(i, a.length); a[i])
/// </code>
/// </remarks>
/// <param name="checksAll">False leaves out the checks of indexes, nil and divisors.</param>
internal sealed class InsertChecks(bool checksAll) : Pass<NoStringCompare, ExplicitChecks>(
    "insert-checks", "Check insertion: makes each run-time check a step of its own")
{
    public override ExplicitChecks Run(NoStringCompare input) => new(input.Program.RewriteBottomUp(Lower));

    private Expr Lower(Expr expr) => expr switch
    {
        Get e =>
            Access(e.Region, e.Base, e.Index, e.Span, (at, index) => new UncheckedGet(e.Region, at, index, e.Span)),
        Set e =>
            Access(e.Region, e.Base, e.Index, e.Span, (at, i) => new UncheckedSet(e.Region, at, i, e.Value, e.Span)),
        Arithmetic { Operator: Operator.Divide, Right: not Literal { Value: Integer(not 0) } } e when checksAll =>
            Divide(e),
        ApplyRoutine { Routine: Routine.Chr } call => Chr(call),
        Require e when !checksAll && IsOptional(e.Fault) =>
            new Sequence([e.Value, e.Limit, new Sequence([], e.Span)], e.Span),
        _ => expr,
    };

    private static bool IsOptional(Fault fault) =>
        fault is Fault.Index or Fault.NilRecord or Fault.NilArray or Fault.NilReceiver or Fault.Division;

    private Expr Access(Region region, Expr owner, Expr index, Span span, Func<Expr, Expr, Expr> access)
    {
        if (!checksAll)
            return access(owner, index);
        var code = new CoreBuilder(span);
        (owner, index) = (code.Hold(owner), code.Hold(index));
        if (region is ElementRegion elements)
        {
            if (elements.Length.CanBeNil)
                code.Require(Fault.NilArray, owner, code.Nil);
            code.Require(Fault.Index, index, new UncheckedGet(elements.Length, owner, code.Number(0), span));
        }
        else
        {
            code.Require(Fault.NilRecord, owner, code.Nil);
        }
        return code.Finish(access(owner, index));
    }

    private static Expr Divide(Arithmetic division)
    {
        var code = new CoreBuilder(division.Span);
        var (dividend, divisor) = (code.Hold(division.Left), code.Hold(division.Right));
        code.Require(Fault.Division, divisor, code.Number(0));
        return code.Finish(division with { Left = dividend, Right = divisor });
    }

    private static Expr Chr(ApplyRoutine call)
    {
        var code = new CoreBuilder(call.Span);
        var value = code.Hold(call.Arguments[0]);
        code.Require(Fault.Chr, value, code.Number(256));
        return code.Finish(new Converted(Conversion.ToCharacter, value, call.Span));
    }
}
