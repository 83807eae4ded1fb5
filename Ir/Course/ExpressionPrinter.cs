using System.Text;

namespace Tiger.Ir.Course;

/// <summary>Prints an expression with just the parentheses that the dialect's precedence needs.</summary>
internal sealed class ExpressionPrinter(CourseRules rules, Func<Name, string> nameOf)
{
    private const int Tightest = 7;

    private readonly StringBuilder text = new();

    public string Print(Expression expression)
    {
        text.Clear();
        Write(expression);
        return text.ToString();
    }

    private StringBuilder Write(Expression expression) => expression switch
    {
        ConstantValue e => text.Append(e.Value.ToString()),
        VariableUse e => text.Append(nameOf(e.Name)),
        Element e => e.Indexes.Aggregate(Write(e.Array), (_, index) => Enclose("[", index, "]")),
        Field e => Write(e.Record).Append('.').Append(e.Name.Text),
        Parenthesised e => Enclose("(", e.Inner, ")"),
        Negation e => WriteOperand("-", e.Operand, Tightest),
        Operation e => WriteOperation(e),
        FunctionCall e => WriteCall(e),
        Promotion e => Enclose("real(", e.Operand, ")"),
        CheckedIndex e => Enclose("check(", e.Index, $" below {e.Length})"),
        Slot e => WriteSlot(e),
        _ => throw new ArgumentException($"Unknown expression {expression.GetType().Name}.", nameof(expression)),
    };

    private StringBuilder WriteOperation(Operation operation)
    {
        var level = Level(operation.Infix);
        var groupsRight = operation.Infix == Infix.Power;
        var mayChain = rules.ChainsComparisons && !rules.HasStrictComparisons;
        var groupsLeft = !groupsRight && (mayChain || !operation.Infix.IsComparison());
        WriteOperand("", operation.Left, groupsLeft ? level : level + 1);
        return WriteOperand($" {operation.Infix.Symbol(rules)} ", operation.Right, groupsRight ? level : level + 1);
    }

    private StringBuilder WriteOperand(string before, Expression operand, int level) =>
        operand is Operation inner && Level(inner.Infix) < level
            ? Enclose($"{before}(", operand, ")")
            : Enclose(before, operand, "");

    private StringBuilder WriteCall(FunctionCall call)
    {
        text.Append(nameOf(call.Name)).Append('(');
        for (var i = 0; i < call.Arguments.Length; i++)
            Enclose(i == 0 ? "" : ", ", call.Arguments[i], "");
        return text.Append(')');
    }

    private StringBuilder WriteSlot(Slot slot)
    {
        Write(slot.Array);
        return Enclose("[", slot.Offset, "]");
    }

    private StringBuilder Enclose(string before, Expression inner, string after)
    {
        text.Append(before);
        return Write(inner).Append(after);
    }

    private int Level(Infix infix) => infix switch
    {
        Infix.Or => 1,
        Infix.And => rules.AndOrShareLevel ? 1 : 2,
        Infix.Plus or Infix.Minus => 4,
        Infix.Times or Infix.Divide => 5,
        Infix.Power => 6,
        _ => 3,
    };
}
