using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Straight-line strength reduction: reaches an element from the address of a neighbour that has already been computed.
/// </summary>
/// <remarks>
/// <code>
/// p := a + i * 4; x := p[0]; i := i + 1; q := a + i * 4; y := q[0]
/// p := a + i * 4; x := p[0]; i := i + 1; q := a + i * 4; y := (p + 4)[0]
/// </code>
/// The second address is then dead. <c>simplify-accesses</c> cannot do this, as the old index is gone.
/// </remarks>
internal sealed class ShareAddresses() : FunctionPass<AddressedCfg>(
    "share-addresses", "Straight-line strength reduction: reaches elements from their neighbours' addresses")
{
    protected override Function Run(Function function)
    {
        var walk = new ValueWalk(function);

        // For each array and index, the latest address computed from them, and the constant that it includes.
        Dictionary<(Term Array, Value Index, int Stride), (Value Address, int Bytes)> known = [];
        return walk.Rewrite(value =>
        {
            if (value.Instruction!.Accessed() is not { } place || PartsOf(value.Inputs[0]) is not var (key, bytes))
                return value.Instruction;
            var hasNeighbour = known.TryGetValue(key, out var near) && walk.IsWithin(near.Address.Block);
            if (!hasNeighbour || walk.OperandFor(near.Address) is not { } operand)
            {
                known[key] = (value.Inputs[0], bytes);
                return value.Instruction;
            }
            var moved = place with { Base = operand, Displacement = place.Displacement + bytes - near.Bytes };
            return operand == place.Base ? value.Instruction : value.Instruction!.At(moved);
        });
    }

    /// <summary>Takes <c>array + (index + constant) * stride</c> apart.</summary>
    private static ((Term, Value, int) Key, int Bytes)? PartsOf(Value address) =>
        address is { Instruction: Binary { Operator: Operator.Add }, Inputs: [var array, var scaled] }
        && scaled.Instruction is Binary { Operator: Operator.Multiply, Right: Integer(var stride) }
        && scaled.Inputs[0].Term is { Base: { } index, Offset: var elements }
            ? ((array.Term, index, stride), elements * stride)
            : null;
}
