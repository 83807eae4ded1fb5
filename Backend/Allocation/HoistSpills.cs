namespace Tiger.Backend;

/// <summary>Stores a value where it is made, if that happens less often than its evictions.</summary>
/// <remarks>
/// <code>
/// before:      lw    %x, 4(%a)        after:      lw    %x, 4(%a)
///        loop: ...                                spill %x, [0]
///              spill %x, [0]                loop: ...
/// </code>
/// </remarks>
internal sealed class HoistSpills()
    : Pass<SpilledMips, SpilledMips>("hoist-spills", "stores a value where it is made, if that is rarer")
{
    public override SpilledMips Run(SpilledMips input) =>
        new(input.Program.Map(function => function.SlotCount == 0 ? function : Hoist(function)));

    private static MachineFunction Hoist(MachineFunction function)
    {
        // For each temporary, how many fewer stores would run if they stood at its definitions.
        var saving = new double[function.RegisterCount];
        foreach (var block in function.Blocks)
        {
            foreach (var instr in block.Code)
            {
                if (instr.Op == Op.Spill)
                    saving[instr.T] += block.Frequency;
                else if (!instr.IsInserted)
                    saving[instr.D] -= 1.01 * block.Frequency;
            }
        }
        return function.Rewritten((block, code) =>
        {
            foreach (var instr in function.Blocks[block].Code)
            {
                if (instr.Op != Op.Spill || saving[instr.T] <= 0)
                    code.Add(instr);
                if (!instr.IsInserted && saving[instr.D] > 0)
                    code.Add(Instr.Spill(instr.D, Spiller.SlotOf(instr.D), instr.Span));
            }
        });
    }
}
