using Tiger.Backend;

namespace Tiger.Tests.Properties;

internal static class MachineMutants
{
    public static IEnumerable<Mutant> All =>
    [
        new("compares as unsigned numbers", "select-instructions")
        {
            After = InMips(instr => instr.Op is Op.Slt or Op.Slti ? instr with { Op = instr.Op + 1 } : instr),
        },
        new("misses the interference edges of values that pass through a block", "build-interference")
        {
            Before = input => Thinned((LiveMips)input),
            Witness = "allocate-registers",
        },
        new("loses a store to a slot", "share-slots")
        {
            After = InMips(instr => instr is { Op: Op.Spill, Imm: 1 } ? null : instr),
        },
        new("takes a move from the result register for an idle one", "drop-idle-moves")
        {
            After = InMips(instr => instr is { Op: Op.Move, S: Reg.V0 } ? null : instr),
        },
    ];

    private static Func<Il, Il> InMips(Func<Instr, Instr?> map) => il =>
    {
        var program = ((MipsGraphs)il).Program.Map(function => function.Mapped(map));
        return il is VirtualMips ? new VirtualMips(program) : new Unvalidated(program);
    };

    private static LiveMips Thinned(LiveMips live) => new(live.Program, [.. live.Functions.Select(WithoutLiveOut)]);

    private static Liveness WithoutLiveOut(MachineFunction function)
    {
        var liveness = Live.Temps(function);
        for (var block = 0; block < function.Blocks.Length; block++)
            liveness.Out[block] = [.. liveness.Out[block].Except(liveness.In[block])];
        return liveness;
    }

    /// <summary>Leaves the allocation validator out, so that only running the program can show the mistake.</summary>
    private sealed class Unvalidated(MachineProgram program) : MipsGraphs(program, Forms.Slots);
}
