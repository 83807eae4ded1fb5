namespace Tiger.Backend;

/// <summary>One run of an assembled program: its steps, its errors and warnings, and what it executed.</summary>
internal sealed class AssemblyRun : IRunnable, IProfile
{
    /// <summary>An address this close to $sp is one that the stack was meant to have.</summary>
    private const int LargestFrame = 1 << 24;

    private readonly AssembledProgram program;
    private readonly Host host;
    private readonly Action<Diagnostic> report;
    private readonly Cpu cpu;
    private readonly CallChecker? checker;
    private readonly int stackLimit;
    private readonly HashSet<Span> warned = [];

    /// <param name="report">Hears of each warning, and of the error that stops the program.</param>
    public AssemblyRun(AssembledProgram program, Host host, bool checksCalls, Action<Diagnostic> report)
    {
        this.program = program;
        this.host = host;
        this.report = report;
        stackLimit = checksCalls ? CallChecker.StackLimit : Host.StackLimit;
        cpu = new(program, host, stackLimit, Warn);
        checker = checksCalls ? new(program, cpu) : null;
    }

    public long Instructions => cpu.Counts.Sum();

    public long Loads => cpu.Counts.Where((_, index) => program.Code[index].IsLoad).Sum();

    public long Stores => cpu.Counts.Where((_, index) => program.Code[index].IsStore).Sum();

    /// <summary>A function reaches from a label that was called to the next such label.</summary>
    public IEnumerable<Tally> Tallies
    {
        get
        {
            var function = "(code before any function)";
            for (var index = 0; index < program.Code.Length; index++)
            {
                if (cpu.Calls.IsFunction(index))
                    function = program.NameOf(index);
                yield return new(function, program.Spans[index], cpu.Counts[index]);
            }
        }
    }

    private Span Here => program.Spans[cpu.Current];

    void IRunnable.Run(Host host)
    {
        try
        {
            Execute();
        }
        catch (CpuException error)
        {
            throw Stop(error.Diagnostic);
        }
        catch (BadAddressException bad)
        {
            throw Stop(BadAccess(bad.Address));
        }
        catch (FullHeapException full)
        {
            throw Stop(CpuErrors.FullHeap(Here, full.Bytes));
        }
    }

    private void Execute()
    {
        if (checker is null)
        {
            for (var fuel = host.Fuel; fuel > 0; fuel--)
                cpu.Step();
        }
        else
        {
            for (var fuel = host.Fuel; fuel > 0; fuel--)
                checker.Step();
        }
        var hasReturned = program.Code[cpu.Next].Op == CpuOp.Finish;
        if (!hasReturned)
            throw Host.OutOfFuel();
    }

    private Diagnostic BadAccess(int address)
    {
        var size = program.Code[cpu.Current].Op switch
        {
            CpuOp.Lh or CpuOp.Lhu or CpuOp.Sh => 2,
            CpuOp.Lw or CpuOp.Sw or CpuOp.Sc or CpuOp.Ldc1 or CpuOp.Sdc1 => 4,
            _ => 1,
        };
        if (address % size != 0 && address >= StaticData.Start)
            return CpuErrors.Misaligned(Here, address, size);
        var isNearTheStack = Math.Abs((long)address - cpu.Registers[Reg.Sp]) < LargestFrame;
        var isJustBelowIt = address <= Memory.StackTop - cpu.Memory.StackBytes
            && address > Memory.StackTop - stackLimit - LargestFrame;
        return isNearTheStack && isJustBelowIt ? CpuErrors.FullStack(Here) : CpuErrors.BadAddress(Here, address);
    }

    private void Warn(Diagnostic warning)
    {
        if (warned.Count < Limits.Messages && warned.Add(warning.Span))
            Report(warning);
    }

    private StopException Stop(Diagnostic error)
    {
        Report(error with { Calls = cpu.Calls.Chain() });
        return Host.Exit(Faults.ExitStatus);
    }

    private void Report(Diagnostic diagnostic)
    {
        host.Flush();
        report(diagnostic);
    }
}
