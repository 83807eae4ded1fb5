using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Address-mode folding: moves added constants into an access's displacement. It also reads one-byte strings without
/// memory.
/// </summary>
/// <remarks>
/// <code>
/// j := i + 1; x := a[j]          c := character(n); l := c.length; b := c.byte[0]
/// j := i + 1; x := (a + 4)[i]    c := character(n); l := 1;        b := n
/// </code>
/// <c>a[i]</c> and <c>a[i + 1]</c> can then share their address arithmetic. The sum wraps to the same address,
/// but a part of it, such as <c>a + 4 * i</c>, may now lie anywhere.
/// </remarks>
internal sealed class SimplifyAccesses<T>()
    : FunctionPass<T>("simplify-accesses", "Address-mode folding: moves added constants into loads and stores")
    where T : CfgFamily
{
    protected override Function Run(Function function)
    {
        var walk = new ValueWalk(function);
        return walk.Rewrite(value => value.Instruction switch
        {
            Load load when OfCharacter(load.Place, value.Inputs[0].Original, walk) is { } known =>
                new Move(load.Target, known, load.Span),
            Load load => Fold(load.Place, value, walk) is { } place ? load with { Place = place } : load,
            Store store => Fold(store.Place, value, walk) is { } place ? store with { Place = place } : store,
            var other => other,
        });
    }

    /// <summary>What a load gives, if it is of the length or the byte of <c>character(n)</c>.</summary>
    private static Operand? OfCharacter(Place place, Value text, ValueWalk walk)
    {
        if (text.Instruction is not Unary || place is not { Index: Integer(0), Displacement: 0 })
            return null;
        if (place.Region == LengthRegion.OfStrings)
            return Integer.One;
        return place.Region == StringRegion.Byte ? walk.OperandFor(text.Inputs[0]) : null;
    }

    /// <summary>The same address, with a constant of its index or its base moved to its displacement.</summary>
    private static Place? Fold(Place place, Value access, ValueWalk walk)
    {
        var (owner, index) = (access.Inputs[0].Term, access.Inputs[1].Term);
        if (index is { Base: not null, Offset: not 0 } && walk.OperandFor(index.Base) is { } plainIndex)
            return place.MovedBy(index.Offset) with { Index = plainIndex };
        if (owner is { Base: not null, Offset: not 0 } && walk.OperandFor(owner.Base) is { } plainBase)
            return place with { Base = plainBase, Displacement = place.Displacement + owner.Offset };

        // (p + 4) + gap, which unrolling leaves.
        if (owner.Base is { Instruction: Binary { Operator: Operator.Add } sum, Inputs: [var pointer, var gap] }
            && pointer.Term is { Base: { } root, Offset: not 0 and var bytes }
            && walk.OperandFor(root) is { } start && walk.OperandFor(gap) is { } distance)
        {
            var address = walk.Emit(Operator.Add, start, distance, sum.Span);
            return place with { Base = address, Displacement = place.Displacement + owner.Offset + bytes };
        }
        return null;
    }
}
