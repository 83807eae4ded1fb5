using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Address lowering: spells out the arithmetic that finds an element, since a load can only add a constant.
/// </summary>
/// <remarks>
/// <code>
/// LinkedCfg:     x := a[i]                                  y := a[3]
/// AddressedCfg:  t1 := i * 4; t2 := a + t1; x := t2[0]     y := (a + 12)[0]
/// </code>
/// </remarks>
internal sealed class LowerIndexes()
    : Pass<LinkedCfg, AddressedCfg>("lower-indexes", "Address lowering: turns indexes into address arithmetic")
{
    public override AddressedCfg Run(LinkedCfg input) =>
        new([.. SideBySide.Map(input.Functions, each => each.Expand(Lower))]);

    private static void Lower(Instruction instruction, FunctionEditor editor, List<Instruction> output)
    {
        output.Add(instruction switch
        {
            Load { Place.Index: not Integer(0) } load => load with { Place = Address(load.Place) },
            Store { Place.Index: not Integer(0) } store => store with { Place = Address(store.Place) },
            _ => instruction,
        });

        Place Address(Place place)
        {
            var stride = place.Region.Stride;
            if (place.Index is Integer(var index))
                return place with { Index = Integer.Zero, Displacement = place.Displacement + (index * stride) };
            var bytes = stride == 1 ? place.Index : Emit(Kind.Int, Operator.Multiply, place.Index, new Integer(stride));
            return place with { Base = Emit(Kind.Interior, Operator.Add, place.Base, bytes), Index = Integer.Zero };
        }

        Temp Emit(Kind kind, Operator op, Operand left, Operand right)
        {
            var target = editor.NewTemp(kind);
            output.Add(new Binary(target, op, left, right, instruction.Span));
            return target;
        }
    }
}
