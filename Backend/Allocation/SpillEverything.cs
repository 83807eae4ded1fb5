namespace Tiger.Backend;

/// <summary>Naive allocation: every temporary lives in memory, and is in a register for one instruction.</summary>
/// <remarks>
/// <code>
/// SplitMips:  addu %c, %a, %b      SpilledMips:  reload %a.2, [0]
///                                                reload %b.2, [1]
///                                                addu   %c.2, %a.2, %b.2
///                                                spill  %c.2, [2]
/// </code>
/// </remarks>
internal sealed class SpillEverything()
    : Pass<SplitMips, SpilledMips>("spill-everything", "Naive allocation: keeps every value in memory")
{
    public override SpilledMips Run(SplitMips input) => new(input.Program.Map(function =>
        Spill(function, Enumerable.Range(Reg.FirstTemp, function.Temps.Length), new Instr?[function.RegisterCount])));

    /// <summary>Stores each victim after every write of it, and reloads it before every read.</summary>
    /// <param name="rematerialisations">
    /// For a victim that needs no slot, the instruction that gives its value again.
    /// </param>
    public static MachineFunction Spill(
        MachineFunction function, IEnumerable<int> victims, Instr?[] rematerialisations)
    {
        var slots = new int?[function.RegisterCount];
        var slotCount = function.SlotCount;
        foreach (var victim in victims.Distinct())
        {
            slots[victim] = slotCount;
            slotCount++;
        }
        var temps = function.Temps.ToBuilder();
        var rewritten = function.Rewritten((block, code) =>
        {
            foreach (var instr in function.Blocks[block].Code)
                Rewrite(instr, code);
        });
        return rewritten with { Temps = temps.ToImmutable(), SlotCount = slotCount };

        void Rewrite(Instr instr, List<Instr> code)
        {
            // An earlier reload of a victim that is now reloaded at each read has no readers left.
            var isRematerialised = slots[instr.D] is not null && rematerialisations[instr.D] is not null;
            if (instr.IsInserted && isRematerialised)
                return;
            var s = ReloadIfSpilled(instr.S, instr.Span, code);
            var t = instr.T == instr.S ? s : ReloadIfSpilled(instr.T, instr.Span, code);
            var d = instr.Op.ReadsTarget() ? ReloadIfSpilled(instr.D, instr.Span, code) : FreshIfSpilled(instr.D);
            code.Add(instr.On(d, s, t));
            if (slots[instr.D] is { } slot && !isRematerialised)
                code.Add(Instr.Spill(d, slot, instr.Span));
        }

        int ReloadIfSpilled(int register, Span span, List<Instr> code)
        {
            if (slots[register] is not { } slot)
                return register;
            var copy = FreshIfSpilled(register);
            code.Add(rematerialisations[register] is { } again
                ? again with { D = copy, Span = span, IsInserted = true }
                : Instr.Reload(copy, slot, span));
            return copy;
        }

        int FreshIfSpilled(int register)
        {
            if (slots[register] is null)
                return register;
            temps.Add(function.InfoOf(register));
            return Reg.FirstTemp + temps.Count - 1;
        }
    }
}
