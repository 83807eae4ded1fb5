using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Code being written to run just before a loop, where each induction variable still has its first value. It need not
/// be good code: the scalar passes tidy it afterwards.
/// </summary>
internal class PreheaderCode(SimpleLoop loop, FunctionEditor editor)
{
    private readonly Dictionary<(Value Value, Operand? Induction), Operand> computed = [];

    public List<Instruction> Code { get; } = [];

    protected SimpleLoop Loop => loop;

    protected FunctionEditor Editor => editor;

    /// <summary>Adds an operation on integers or addresses, and gives its result.</summary>
    public Operand Emit(Operator op, Operand left, Operand right)
    {
        if ((left, right) is (Integer a, Integer b))
            return new Integer(op.Apply(a.Value, b.Value));
        var movesAnAddress = left.Kind != Kind.Int && right.Kind == Kind.Int;
        var target = editor.NewTemp(movesAnAddress ? Kind.Interior : Kind.Int);
        Code.Add(new Binary(target, op, left, right, loop.Span));
        return target;
    }

    public Operand Emit(Operator op, Operand left, int right) => Emit(op, left, new Integer(right));

    /// <summary>How far the counter must move from its first value for the tested value to equal the bound.</summary>
    public Operand Distance(LoopTest test)
    {
        var toBound = Emit(Operator.Subtract, test.Bound.Operand!, test.Counter.Temp);
        return Emit(Operator.Add, toBound, -test.Lead);
    }

    /// <summary>Copies the loop's computation of one of its <see cref="LinearValues"/>, and gives the result.</summary>
    /// <param name="induction">What stands for the induction variable; null if the value is invariant.</param>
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
        computed[(value, induction)] = target;
        return target;
    }

    /// <summary>Adds what must come before an instruction copied from the loop.</summary>
    protected virtual void Prepare(Instruction instruction)
    {
    }
}
