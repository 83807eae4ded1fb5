namespace Tiger.Backend;

/// <summary>Drops each store to a slot that no path reloads.</summary>
/// <remarks>
/// <code>
/// before:  spill %x, [0]        after:  addiu %x, %x, 1
///          addiu %x, %x, 1              spill %x, [0]
///          spill %x, [0]
/// </code>
/// </remarks>
internal sealed class DropDeadSpills()
    : Pass<SpilledMips, SpilledMips>("drop-dead-spills", "drop stores to slots that are never reloaded")
{
    public override SpilledMips Run(SpilledMips input) =>
        new(input.Program.Map(function => function.SlotCount == 0 ? function : Drop(function)));

    private static MachineFunction Drop(MachineFunction function)
    {
        var liveness = Live.Slots(function);
        var (seen, isReloaded) = (new SparseSet(function.SlotCount), new bool[function.SlotCount]);
        return function.Rewritten((block, code) =>
        {
            seen.Clear();
            var original = function.Blocks[block].Code;
            for (var i = original.Length - 1; i >= 0; i--)
            {
                var (instr, slot) = (original[i], original[i].Imm);
                if (instr.Op != Op.Spill || (seen.Contains(slot) ? isReloaded[slot] : liveness.Out[block].Has(slot)))
                    code.Add(instr);
                if (instr.Op is Op.Spill or Op.Reload)
                    (_, isReloaded[slot]) = (seen.Add(slot), instr.Op == Op.Reload);
            }
            code.Reverse();
        });
    }
}
