using Tiger.Ir.Core;
using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>The work of <see cref="Elaborate"/>: expressions.</summary>
internal sealed partial class Elaborator
{
    private Expr Translate(Expression expression) => expression switch
    {
        ConstantValue e => new Literal(e.Value, e.Span),
        NoValue e => new Sequence([], e.Span),
        VariableUse e => new Read(VariableOf(e.Name.Symbol!), e.Span),
        Slot e => new UncheckedGet(arrays.RegionOf(e.Array.Type), ArrayOf(e), Translate(e.Offset), e.Span),
        CheckedIndex e => new CoreForms(e.Span).Checked(Fault.Index, Translate(e.Index), new Integer(e.Length)),
        Negation e => new Arithmetic(Operator.Subtract, new CoreForms(e.Span).Int(0), Translate(e.Operand), e.Span),
        Promotion e => new Converted(Conversion.ToReal, Translate(e.Operand), e.Span),
        Operation e => Operate(e, Translate(e.Left), Translate(e.Right)),
        FunctionCall e => Call(e.Name.Symbol!, [.. e.Arguments.Select(Translate)], e.Span),
        _ => throw new ArgumentException($"Unknown expression {expression.GetType().Name}.", nameof(expression)),
    };

    private Expr ArrayOf(Slot slot) => arrays.CanBeNil(slot.Array.Type)
        ? new CoreForms(slot.Span).Checked(Fault.NilArray, Translate(slot.Array), Nil.Instance)
        : Translate(slot.Array);

    private static Expr Operate(Operation operation, Expr left, Expr right)
    {
        var (span, isReal) = (operation.At, left.Kind == Kind.Real);
        return operation.Infix switch
        {
            Infix.Plus => new Arithmetic(isReal ? Operator.AddReal : Operator.Add, left, right, span),
            Infix.Minus => new Arithmetic(isReal ? Operator.SubtractReal : Operator.Subtract, left, right, span),
            Infix.Times => new Arithmetic(isReal ? Operator.MultiplyReal : Operator.Multiply, left, right, span),
            Infix.Divide => new Arithmetic(isReal ? Operator.DivideReal : Operator.Divide, left, right, span),
            Infix.Power => new Powers(span).Raise(left, right),
            Infix.And => new And(left, ZeroOrOne(right), span),
            Infix.Or => new Or(left, ZeroOrOne(right), span),
            var infix when operation.Left.Type.Basis == Basis.String =>
                new StringOrder(infix.Relation(), left, right, span),
            var infix => new Comparison(infix.Relation(), left, right, span),
        };
    }

    private static Expr ZeroOrOne(Expr truth) => truth is Comparison or StringOrder or And or Or
        ? truth
        : new Comparison(Relation.NotEqual, truth, new CoreForms(truth.Span).Int(0), truth.Span);

    private Expr Call(Symbol callee, ImmutableArray<Expr> arguments, Span span) => callee.Routine switch
    {
        null => new Apply(ProcedureOf(callee), arguments, span),
        Routine.Substring => Substring(arguments, span),
        { } routine when callee.EndsLine =>
            new Sequence([new ApplyRoutine(routine, arguments, span), Newline(span)], span),
        { } routine => new ApplyRoutine(routine, arguments, span),
    };

    private static ApplyRoutine Newline(Span span) => new(Routine.PrintByte, [new CoreForms(span).Int('\n')], span);

    /// <summary>The course's <c>substring</c> stops the program where the library's gives the empty string.</summary>
    private static Expr Substring(ImmutableArray<Expr> arguments, Span span)
    {
        var code = new CoreForms(span);
        return code.Let(arguments[0], text => code.Let(arguments[1], first => code.Let(arguments[2], count =>
        {
            var size = new ApplyRoutine(Routine.Size, [text], span);
            var startsWithin = code.Compare(first, Relation.BelowOrEqual, size);
            var endsWithin = code.Compare(count, Relation.BelowOrEqual, code.Operate(size, Operator.Subtract, first));
            return code.Do(
                new Require(Fault.Substring, new And(startsWithin, endsWithin, span), code.Int(0), span),
                new ApplyRoutine(Routine.Substring, [text, first, count], span));
        })));
    }
}
