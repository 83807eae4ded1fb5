using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Copy propagation: reads the original in place of a copy, for as long as the original keeps its value.
/// </summary>
/// <remarks>
/// <code>
/// b := a; c := b + 1
/// b := a; c := a + 1
/// </code>
/// The copy is then usually dead.
/// </remarks>
internal sealed class PropagateCopies<T>()
    : FunctionPass<T>("propagate-copies", "Copy propagation: reads originals in place of their copies")
    where T : CfgFamily
{
    protected override Function Run(Function function)
    {
        var walk = new ValueWalk(function);

        // For each copy, the earliest value in its chain that was still in its temporary when it was made.
        var sources = new Value?[walk.Values.Count];
        Func<Value, Operand> operandOf = input => Earliest(input).Operand!;
        return walk.Rewrite(value =>
        {
            if (value.Instruction is Move)
                sources[value.Id] = Earliest(value.Inputs[0]);
            return value.MapInputs(operandOf);
        });

        Value Earliest(Value value) =>
            sources[value.Id] is { } source && walk.OperandFor(source) is not null ? source : value;
    }
}
