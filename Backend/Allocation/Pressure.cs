using System.Runtime.InteropServices;

namespace Tiger.Backend;

/// <summary>What one instruction does to the demand for registers.</summary>
/// <param name="TakenBefore">The machine registers that are not free for temporaries just before it.</param>
/// <param name="TakenAfter">Those that are not free just after it, such as all that a call clobbers.</param>
internal readonly record struct Lifetimes(bool SDies, bool TDies, bool DIsDead, ulong TakenBefore, ulong TakenAfter);

/// <summary>How many temporaries are live at each point, against the registers that are free there.</summary>
internal sealed class Pressure
{
    /// <summary>Beyond this many instructions, to colour twice costs more than a few registers are worth.</summary>
    private const int LargeFunction = 5000, Margin = 3;

    private readonly MachineFunction function;
    private readonly Liveness liveness;
    private readonly Func<int, ulong> clobbersOf;
    private readonly SparseSet seen, live;
    private readonly List<Lifetimes> lifetimes = [];
    private readonly int[,] slack;
    private readonly bool hasReals;
    private readonly int[] need = [0, 0];

    /// <summary>Registers that are counted as taken, so that colouring is all but sure to succeed.</summary>
    private readonly ulong margin;

    public Pressure(MachineFunction function, Liveness liveness, Func<int, ulong> clobbersOf)
    {
        (this.function, this.liveness, this.clobbersOf) = (function, liveness, clobbersOf);
        (seen, live) = (new(function.RegisterCount), new(function.RegisterCount));
        foreach (var bank in function.Size > LargeFunction ? Bank.Both : [])
            margin |= Reg.SetOf(bank.Order.AsSpan(^Margin));
        hasReals = function.Temps.Any(temp => temp.Kind == Kind.Real);
        slack = new int[function.Blocks.Length, Bank.Both.Length];
        for (var block = 0; block < function.Blocks.Length; block++)
            Measure(block);
    }

    public bool IsTooHigh { get; private set; }

    /// <summary>A forecast of the registers that colouring will use. It allows one more than the most live.</summary>
    public ulong Forecast => Bank.Both.Aggregate(0UL, (set, bank) =>
        set | (need[bank.Index] == 0 ? 0 : bank.First(need[bank.Index] + 1)));

    /// <summary>The fewest registers left over at any point of the block; negative if there are too few.</summary>
    public int Slack(int block, Bank bank) => slack[block, bank.Index];

    /// <summary>One entry for each instruction of the block. They last until the next call.</summary>
    public ReadOnlySpan<Lifetimes> Scan(int block)
    {
        var (code, liveOut) = (function.Blocks[block].Code, liveness.Out[block]);
        CollectionsMarshal.SetCount(lifetimes, code.Length);
        seen.Clear();
        live.Clear();
        ulong machine = 0;
        for (var i = code.Length - 1; i >= 0; i--)
        {
            var instr = code[i];
            var after = margin | machine | instr.MachineWrites | (instr.Op == Op.Jal ? clobbersOf(instr.Callee) : 0);
            machine = Live.Before(instr, machine);
            var isDead = Becomes(instr.D, instr.Op.ReadsTarget(), liveOut);
            var (sDies, tDies) = (Becomes(instr.S, true, liveOut), Becomes(instr.T, true, liveOut));
            lifetimes[i] = new(sDies, tDies, isDead, margin | machine, after);
        }
        return CollectionsMarshal.AsSpan(lifetimes);
    }

    /// <summary>Sets whether a temporary is live before this point, and says whether it is dead after it.</summary>
    private bool Becomes(int register, bool isLive, int[] liveOut)
    {
        if (!Reg.IsTemp(register))
            return false;
        var wasLive = seen.Add(register) ? liveOut.Has(register) : live.Contains(register);
        _ = isLive ? live.Add(register) : live.Remove(register);
        return !wasLive;
    }

    private void Measure(int block)
    {
        var reals = hasReals ? liveness.In[block].Count(temp => function.BankOf(temp) == Bank.Reals) : 0;
        Span<int> count = [liveness.In[block].Length - reals, reals];
        slack[block, 0] = slack[block, 1] = int.MaxValue;
        var points = Scan(block);
        for (var i = 0; i < points.Length; i++)
        {
            var (instr, point) = (function.Blocks[block].Code[i], points[i]);
            count[function.BankOf(instr.S).Index] -= point.SDies ? 1 : 0;
            count[function.BankOf(instr.T).Index] -= point.TDies ? 1 : 0;
            count[function.BankOf(instr.D).Index] += Reg.IsTemp(instr.D) && !instr.Op.ReadsTarget() ? 1 : 0;
            foreach (var bank in Bank.Both)
                Note(block, bank, count[bank.Index], point.TakenAfter);
            count[function.BankOf(instr.D).Index] -= point.DIsDead ? 1 : 0;
        }
    }

    private void Note(int block, Bank bank, int count, ulong taken)
    {
        var room = bank.Room(taken);
        slack[block, bank.Index] = Math.Min(slack[block, bank.Index], room - count);
        IsTooHigh |= count > room;
        if (room > 0 && count > 0)
            need[bank.Index] = Math.Max(need[bank.Index], count + bank.Order.Length - room);
    }
}
