namespace Tiger.Backend;

/// <summary>Watches a program step by step, and stops it at the first breach of the o32 convention.</summary>
/// <remarks>
/// This part follows calls. A call logs each register's old value when it first writes it. At the return, one that
/// differs is a breach if the callee should have saved it, and otherwise becomes garbage for the caller. So a caller
/// may rely on a register that its callee leaves alone, as gcc does. The other parts follow the garbage.
/// </remarks>
internal sealed partial class CallChecker
{
    /// <summary>Less than without the checker, whose shadow of the stack is eight times as large.</summary>
    public const int StackLimit = 32 << 20;

    /// <summary>As many as the stack holds if each has the least frame, of eight bytes.</summary>
    private const int MostCalls = StackLimit / 8;

    private static readonly ulong CalleeSaved =
        Reg.SetOf([Reg.Gp, Reg.Sp, Reg.Fp, .. Enumerable.Range(Reg.S0, 8), .. Enumerable.Range(Reg.F0 + 20, 12)]);

    private static readonly ulong Results = Reg.SetOf([Reg.V0, Reg.V1, .. Enumerable.Range(Reg.F0, 4)]);

    private static readonly ulong GivenToMain = Reg.SetOf(Reg.Zero, Reg.A0, Reg.A1, Reg.A2, Reg.Gp, Reg.Sp, Reg.Ra);

    private readonly AssembledProgram program;
    private readonly Cpu cpu;
    private readonly int[] r;
    private readonly Breaches breaches;
    private readonly Taint[] taints = new Taint[CpuReg.Count];
    private readonly Provenance[] provenances = new Provenance[CpuReg.Count];
    private readonly List<CallRecord> calls = [];
    private readonly List<OldValue> log = [];
    private readonly ShadowMemory shadow;

    /// <summary>The instruction that is about to run.</summary>
    private int here;

    public CallChecker(AssembledProgram program, Cpu cpu)
    {
        this.program = program;
        this.cpu = cpu;
        r = cpu.Registers;
        breaches = new(program);
        shadow = new(calls);
        calls.Add(new(AssembledProgram.StartUpCall, program.Entry, r[Reg.Sp], logStart: 0));
        foreach (var register in Enumerable.Range(0, CpuReg.Discard).Where(register => !GivenToMain.Has(register)))
            taints[register] = Taint.Whole(new(TaintCause.UnwrittenRegister) { Register = register });
    }

    /// <summary>Checks the next instruction, and runs it.</summary>
    public void Step()
    {
        here = cpu.Next;
        ref readonly var instruction = ref program.Code[here];
        Follow(instruction);
        cpu.Step();
        if (instruction.Op == CpuOp.Syscall)
            AfterSystemCall();
    }

    /// <summary>Notes that the instruction is about to write a register.</summary>
    private void Set(int register, Taint taint, int? store = null)
    {
        if (register >= CpuReg.Discard)
            return;
        Log(new(register, r[register], provenances[register]));
        taints[register] = taint;
        provenances[register] = new(here, store);
    }

    private void Log(OldValue old)
    {
        if (calls[^1].HasWritten(old.Register))
            return;
        calls[^1].MarkWritten(old.Register);
        log.Add(old);
    }

    private void Call(int link, int callee)
    {
        if (calls.Count == MostCalls)
            throw new CpuException(CpuErrors.FullStack(program.Spans[here]));
        Set(link, default);
        calls.Add(new(here, callee, r[Reg.Sp], log.Count));
    }

    /// <summary>A jump through $ra must be a return. Any other is one if it leads back with the frame gone.</summary>
    private void JumpThrough(int register)
    {
        var call = calls[^1];
        var leadsBack = r[register] == AssembledProgram.AddressOf(call.Site + 1);
        if (register == Reg.Ra && !leadsBack)
            throw new CpuException(breaches.WrongReturn(here, call, r[Reg.Ra], provenances[Reg.Ra], r[Reg.Sp]));
        Require(register, "is the target of this jump");
        var isReturn = leadsBack && (register == Reg.Ra || r[Reg.Sp] == call.StackPointer);

        // The start-up code needs nothing back from main.
        if (isReturn && calls.Count > 1)
            Return(call);
    }

    private void Return(CallRecord call)
    {
        var end = log.Count;
        for (var index = call.LogStart; index < end; index++)
        {
            var (register, value, provenance) = log[index];
            if (r[register] == value)
                provenances[register] = provenance;
            else if (CalleeSaved.Has(register))
                throw new CpuException(NotRestored(call, log[index]));
            else if (!Results.Has(register))
                taints[register] = Clobbered(register, call);
        }
        call.HasReturned = true;
        calls.RemoveAt(calls.Count - 1);

        // What the callee changed, its caller has changed too.
        for (var index = call.LogStart; index < end; index++)
        {
            if (r[log[index].Register] != log[index].Value)
                Log(log[index]);
        }
        log.RemoveRange(call.LogStart, end - call.LogStart);
    }

    /// <summary>A wrong $sp is named first, since it may be why another register was restored wrongly.</summary>
    private Diagnostic NotRestored(CallRecord call, OldValue old) => r[Reg.Sp] != call.StackPointer
        ? breaches.StackNotRestored(here, call, r[Reg.Sp], provenances[Reg.Sp])
        : breaches.NotRestored(here, call, old, r[old.Register], provenances[old.Register]);

    private Taint Clobbered(int register, CallRecord call) => Taint.Whole(
        new(TaintCause.Clobbered) { Register = register, Writer = provenances[register].Writer ?? here, Call = call });
}
