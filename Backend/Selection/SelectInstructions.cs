using Tiger.Ir.Cfg;

namespace Tiger.Backend;

/// <summary>
/// Instruction selection: replaces each quad by real MIPS instructions, with immediates and offsets folded in.
/// </summary>
/// <remarks>
/// <code>
/// RootedCfg:     if i &lt; 10 then B1 else B2     x := f(y)
/// VirtualMips:   slti  %t1, %i, 10             move  $a0, %y
///                bne   %t1, $zero, B1 else B2  jal   f
///                                              move  %x, $v0
/// </code>
/// SPIM's pseudo-instructions cost what they expand to, so none is used. Static data gets its addresses here.
/// </remarks>
internal sealed class SelectInstructions(Convention convention) : Pass<RootedCfg, VirtualMips>(
    "select-instructions", "Instruction selection: chooses real MIPS instructions for each quad")
{
    public override VirtualMips Run(RootedCfg input)
    {
        var calls = new Calls(input.Functions).Graph;
        var functions = input.Functions.Where((_, index) => calls.IsReachable(index)).ToList();
        var indexes = functions.Index().ToDictionary(each => each.Item.Procedure, each => each.Index);
        var data = LayOutCommonData(functions);
        var isCollected = SafePoints.HasCollector(functions);
        var namer = new Namer<Procedure>();
        ImmutableArray<MachineFunction> selected =
        [
            .. functions.Select(function => new Selector(function, indexes, data, convention, isCollected)
                .Select(namer.NameOf(function.Procedure, function.Procedure.Name))),
        ];
        return new(new(selected, data.Build()));
    }

    /// <summary>The globals go first, so that no amount of text pushes them out of the reach of $gp.</summary>
    private static DataBuilder LayOutCommonData(List<Function> functions)
    {
        var data = new DataBuilder(StaticData.Empty);
        var makesCharacters = false;
        foreach (var quad in functions.SelectMany(function => function.Instructions()))
        {
            makesCharacters |= quad is Unary { Conversion: Conversion.ToCharacter };
            if (quad.Accessed()?.Region is Global global)
                data.Of(global);
            else if (quad is Invoke { Routine: Routine.Platform })
                data.Platform();
        }
        if (makesCharacters)
            data.AddCharacterTable();
        return data;
    }
}
