using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Code being written to run just before a loop. The scalar passes tidy it up afterwards.</summary>
internal class Prelude(SimpleLoop loop, FunctionEditor editor)
{
    private readonly Dictionary<(Value, Operand?), Operand> computed = [];

    public List<Instruction> Code { get; } = [];

    protected SimpleLoop Loop => loop;

    protected FunctionEditor Editor => editor;

    public Operand Emit(Operator op, Operand left, Operand right)
    {
        if ((left, right) is (Integer a, Integer b))
            return new Integer(op.Apply(a.Value, b.Value));
        var target = editor.NewTemp(left.Kind != Kind.Int && right.Kind == Kind.Int ? Kind.Interior : Kind.Int);
        Code.Add(new Binary(target, op, left, right, loop.Span));
        return target;
    }

    public Operand Emit(Operator op, Operand left, int right) => Emit(op, left, new Integer(right));

    /// <summary>How far the counter of a loop that ends on inequality moves in all.</summary>
    public Operand Distance(LoopTest test) =>
        Emit(Operator.Add, Emit(Operator.Subtract, test.Bound.Operand!, test.Counter.Temp), -test.Lead);

    /// <summary>Computes a linear value for the round in which its induction variable is the given operand.</summary>
    public Operand Evaluate(Value value, Operand? induction = null)
    {
        if (loop.IsOutside(value))
            return value.Operand!;
        if (value.IsPhi)
            return induction!;
        if (computed.TryGetValue((value, induction), out var earlier))
            return earlier;
        var copy = value.MapInputs(input => Evaluate(input, induction));
        var target = editor.NewTemp(copy.Target!.Kind, copy.Target.Name);
        Prepare(copy);
        Code.Add(copy with { Target = target });
        return computed[(value, induction)] = target;
    }

    /// <summary>Adds what must come before an instruction taken from the loop.</summary>
    protected virtual void Prepare(Instruction instruction)
    {
    }
}
