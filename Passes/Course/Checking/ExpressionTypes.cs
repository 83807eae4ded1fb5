using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>
/// The typing rules for expressions, for <see cref="CheckTypes"/>. The parts already have their types.
/// </summary>
internal sealed class ExpressionTypes(CourseRules rules, DiagnosticBag diagnostics)
{
    public static Diagnostic? InInteger(Expression value, string role) =>
        value.Type.Basis is Basis.Int or Basis.Unknown ? null : TypeErrors.NotInteger(value, role);

    public Diagnostic? InCondition(Expression value, string role) =>
        value.Type.IsUnknown || value.Type.Basis == rules.Truth.Basis
            ? null
            : TypeErrors.NotCondition(value, role, rules);

    public Expression WithType(Expression expression) =>
        expression is Element element ? Indexed(element) : expression with { Type = TypeOf(expression) };

    private CourseType TypeOf(Expression expression) => expression switch
    {
        ConstantValue e => e.Value switch
        {
            Integer => ScalarType.Int,
            Real => rules.Real!,
            Text => ScalarType.String,
            _ => ScalarType.Nil,
        },
        NoValue => ScalarType.Void,
        VariableUse e => e.Name.Symbol?.Type ?? ScalarType.Unknown,
        Field e => TypeOfField(e),
        Negation e => Unless(e.Operand.Type, InNumber(e.Operand, "-")),
        FunctionCall e => TypeOfCall(e),
        _ => TypeOfOperation((Operation)expression),
    };

    private CourseType TypeOfOperation(Operation operation)
    {
        var (infix, left, right, _, _) = operation;
        var symbol = infix.Symbol(rules);
        if (infix.IsLogical())
        {
            var role = $"an operand of `{symbol}`";
            return Unless(rules.Truth, InCondition(left, role) ?? InCondition(right, role));
        }
        if (infix == Infix.Power)
            return Unless(left.Type, InNumber(left, symbol) ?? InInteger(right, "an exponent"));

        var fault = infix.IsArithmetic()
            ? InNumber(left, symbol) ?? InNumber(right, symbol)
            : InCompared(left, operation) ?? InCompared(right, operation);
        var common = Fitting.CommonType(left, right);
        var mixesNumbers = left.Type.IsNumber && right.Type.IsNumber && left.Type != right.Type;
        if (rules.HasStrictComparisons && infix.IsComparison() && mixesNumbers)
            fault = TypeErrors.MixedComparison(operation, symbol);
        fault ??= common is null ? TypeErrors.Operands(operation, symbol) : null;
        return Unless(infix.IsArithmetic() ? common! : rules.Truth, fault);
    }

    private static Diagnostic? InNumber(Expression operand, string symbol) =>
        operand.Type.IsNumber || operand.Type.IsUnknown ? null : TypeErrors.NotNumber(operand, symbol);

    private Diagnostic? InCompared(Expression operand, Operation comparison) => operand.Type.Basis switch
    {
        Basis.Int or Basis.Real or Basis.String or Basis.Unknown => null,
        Basis.Array or Basis.Nil when rules.WholeArrays == WholeArrays.Shared
            && comparison.Infix is Infix.Equal or Infix.NotEqual => null,
        _ => TypeErrors.NotComparable(operand, comparison, rules),
    };

    /// <summary>Gives each array its own indexes: in <c>a[i][j]</c>, <c>a[i]</c> may be an array itself.</summary>
    private Expression Indexed(Element element)
    {
        foreach (var index in element.Indexes)
        {
            if (InInteger(index, "an index") is { } fault)
                diagnostics.Add(fault);
        }

        var (result, used) = (element.Array, 0);
        while (used < element.Indexes.Length && result.Type is ArrayType array)
        {
            if (used + array.Lengths.Length > element.Indexes.Length)
                return element with { Type = Unless(array, TypeErrors.TooFewIndexes(element, array)) };
            var own = element.Indexes.Slice(used, array.Lengths.Length);
            result = new Element(result, own, element.Span) { Type = array.Element };
            used += array.Lengths.Length;
        }
        return used == element.Indexes.Length ? result
            : result.Type.IsUnknown ? element
            : element with { Type = Unless(result.Type, TypeErrors.TooManyIndexes(element, used)) };
    }

    private CourseType TypeOfField(Field field) => field.Record.Type switch
    {
        RecordType record when record.PositionOf(field.Name.Text) is >= 0 and var position =>
            record.Fields[position].Type,
        { IsUnknown: true } unknown => unknown,
        var other => Unless(other, TypeErrors.NoSuchField(field, suggests: !diagnostics.HasEnough)),
    };

    private CourseType TypeOfCall(FunctionCall call)
    {
        if (call.Name.Symbol is not { } callee)
            return ScalarType.Unknown;
        if (call.Arguments.Length != callee.Parameters.Length)
            return Unless(callee.Type, TypeErrors.ArgumentCount(call));
        foreach (var (position, argument) in call.Arguments.Index())
        {
            var wanted = callee.Parameters[position].Type;
            if (!(callee.Routine is null ? argument.Fits(wanted) : argument.FitsBasisOf(wanted)))
                diagnostics.Add(TypeErrors.Argument(call, position));
        }
        return callee.Type;
    }

    /// <summary>The type, unless there is a fault to report.</summary>
    private CourseType Unless(CourseType type, Diagnostic? fault)
    {
        if (fault is null)
            return type;
        diagnostics.Add(fault);
        return ScalarType.Unknown;
    }
}
