using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>
/// Type checking: gives every expression its type, and reports the values that do not fit their places.
/// </summary>
/// <remarks>
/// <code>
/// CourseBound:  x := i + 0.5;
/// CourseTyped:  x := i + 0.5;  /* float := float */
/// </code>
/// A node is checked after its parts. One that is in error has the unknown type, which fits everything.
/// </remarks>
internal sealed class CheckTypes(DiagnosticBag diagnostics)
    : Pass<CourseBound, CourseTyped>("check-types", "Type checking: gives every expression its type")
{
    public override bool RunsDespiteErrors => true;

    public override CourseTyped Run(CourseBound input) =>
        new((Scope)new Checker(input.Rules, diagnostics).Check(input.Program), input.Rules);

    private sealed class Checker(CourseRules rules, DiagnosticBag diagnostics)
    {
        private readonly ExpressionTypes expressions = new(rules, diagnostics);
        private Symbol? function;

        public Node Check(Node node)
        {
            var outer = function;
            function = node is FunctionDeclaration declaration ? declaration.Name.Symbol : function;
            node = node.MapParts(Check);
            function = outer;
            if (node is Expression expression)
                return expressions.WithType(expression);
            foreach (var fault in Faults(node).OfType<Diagnostic>())
                diagnostics.Add(fault);
            return node;
        }

        private Diagnostic?[] Faults(Node node) => node switch
        {
            AssignStatement n => [.. n.Targets.Zip(n.Targets.Skip(1).Append(n.Value), InAssignment)],
            IfStatement n => [expressions.InCondition(n.Test, "the condition of `if`")],
            WhileLoop n => [expressions.InCondition(n.Test, "the condition of `while`")],
            ForLoop n =>
            [
                InCounter(n.Counter),
                ExpressionTypes.InInteger(n.Low, "a bound of `for`"),
                ExpressionTypes.InInteger(n.High, "a bound of `for`"),
            ],
            ReturnStatement { Value: NoValue } => [],
            ReturnStatement n when function is { Type.Basis: not Basis.Void } && !n.Value.Fits(function.Type) =>
                [TypeErrors.Misreturned(n.Value, function)],
            VariableDeclaration { Initial: { } initial } n => [InInitialiser(n.Names[0].Symbol!, initial)],
            _ => [],
        };

        private Diagnostic? InAssignment(Expression target, Expression value) =>
            value is FunctionCall { Type.Basis: Basis.Void } call ? TypeErrors.NoResult(call)
            : target.Type.IsAggregate && rules.WholeArrays == WholeArrays.CopiedButNeverAssigned
                ? TypeErrors.AssignedWhole(target, rules)
            : value.Fits(target.Type) ? null
            : TypeErrors.Misassigned(target, value);

        private Diagnostic? InCounter(Name counter) =>
            counter.Symbol is { Type.Basis: not (Basis.Int or Basis.Unknown) }
                ? TypeErrors.Counter(counter, rules)
                : null;

        private static Diagnostic? InInitialiser(Symbol variable, Expression initial)
        {
            if (variable.Type is RecordType)
                return TypeErrors.RecordInitialised(initial);
            var wanted = initial.Type == ScalarType.Nil ? variable.Type : variable.Type.Innermost;
            var place = wanted == variable.Type ? $"`{variable.Name}`" : $"each element of `{variable.Name}`";
            return initial.Fits(wanted) ? null : TypeErrors.Misfit(initial, wanted, place, Span.None);
        }
    }
}
