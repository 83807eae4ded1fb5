namespace Tiger.Backend;

/// <summary>Interprocedural register allocation: the registers that a call of each function overwrites.</summary>
internal sealed class Clobbers(MachineProgram program)
{
    private readonly ulong[] sets = new ulong[program.Functions.Length];

    public CallGraph Calls { get; } = program.FindCalls();

    /// <summary>What a program whose registers are all allocated really overwrites.</summary>
    public static Clobbers Of(MachineProgram program)
    {
        var clobbers = new Clobbers(program);
        clobbers.RecordCalleesFirst(index => clobbers.WrittenBy(program.Functions[index]));
        return clobbers;
    }

    /// <summary>Calls <paramref name="clobberedBy"/> for each function, callees first, and keeps its answers.</summary>
    public void RecordCalleesFirst(Func<int, ulong> clobberedBy)
    {
        foreach (var group in Calls.CalleesFirst)
        {
            ulong set = 0;
            foreach (var index in group)
                set |= clobberedBy(index);
            foreach (var index in group)
                sets[index] = set;
        }
    }

    /// <summary>A callee in the caller's own cycle of recursion is not done yet, and may overwrite anything.</summary>
    /// <remarks>Under a standard convention, a call overwrites the caller-saved registers, whatever it calls.</remarks>
    public ulong OfCall(int caller, int callee)
    {
        var convention = program.Functions[callee].Convention;
        return convention.HasFrames || Calls.InSameGroup(caller, callee) ? convention.CallerSaved : sets[callee];
    }

    /// <summary>The machine registers that a function names, and those that its finished callees clobber.</summary>
    public ulong WrittenBy(MachineFunction function)
    {
        ulong set = 0;
        foreach (var block in function.Blocks)
        {
            foreach (var instr in block.Code)
                set |= instr.MachineWrites | (instr.Op.IsCall() ? sets[instr.Callee] : 0);
        }
        return set & Bank.Allocatable;
    }
}
