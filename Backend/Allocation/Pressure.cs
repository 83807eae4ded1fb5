using System.Runtime.InteropServices;

namespace Tiger.Backend;

/// <summary>What one instruction does to the demand for registers.</summary>
/// <param name="SDies">Whether its first operand is a temporary whose value is not read again.</param>
/// <param name="TDies">The same for its second operand, unless that is the first one over again.</param>
/// <param name="DIsDead">Whether it writes a temporary that is never read.</param>
/// <param name="TakenBefore">The machine registers that are not free for temporaries just before it.</param>
/// <param name="TakenAfter">Those that are not free just after it, such as all that a call clobbers.</param>
internal readonly record struct RegisterDemand(
    bool SDies, bool TDies, bool DIsDead, ulong TakenBefore, ulong TakenAfter);

/// <summary>Register pressure: how many temporaries are live at each point, against the registers free there.</summary>
internal sealed class Pressure
{
    /// <summary>Beyond this many instructions, to colour twice costs more than a few registers are worth.</summary>
    private const int LargeFunction = 5000;

    /// <summary>So many registers of each bank are then held back from the spiller.</summary>
    private const int MarginIfLarge = 3;

    private readonly MachineFunction function;
    private readonly Liveness liveness;
    private readonly Func<int, ulong> clobbersOf;
    private readonly bool hasReals;

    /// <summary>Registers that are counted as taken: the reserved ones, and any that are held back.</summary>
    private readonly ulong margin;

    /// <summary>By block and bank: see <see cref="Slack"/>.</summary>
    private readonly int[,] slack;

    /// <summary>For each bank, the most registers that are in use at a point where a temporary is live.</summary>
    private readonly int[] mostInUse = new int[Bank.Both.Length];

    // The temporaries that a scan has met, and those of them that are live. Any other is as it is at the block's end.
    private readonly SparseSet met, live;
    private readonly List<RegisterDemand> demands = [];

    public Pressure(MachineFunction function, Liveness liveness, Func<int, ulong> clobbersOf)
    {
        this.function = function;
        this.liveness = liveness;
        this.clobbersOf = clobbersOf;
        met = new(function.RegisterCount);
        live = new(function.RegisterCount);
        margin = function.Convention.Reserved;
        if (function.Size > LargeFunction)
        {
            foreach (var bank in Bank.Both)
                margin |= Reg.SetOf([.. bank.Order.Where(register => !margin.Has(register)).TakeLast(MarginIfLarge)]);
        }
        hasReals = function.Temps.Any(temp => temp.Kind == Kind.Real);
        slack = new int[function.Blocks.Length, Bank.Both.Length];
        for (var block = 0; block < function.Blocks.Length; block++)
            Measure(block);
    }

    /// <summary>Whether some point has more live temporaries than free registers.</summary>
    public bool IsTooHigh { get; private set; }

    /// <summary>A forecast of the registers that colouring will use. It allows one more than the most live.</summary>
    public ulong Forecast => Bank.Both
        .Where(bank => mostInUse[bank.Index] > 0)
        .Aggregate(0UL, (set, bank) => set | bank.First(mostInUse[bank.Index] + 1));

    /// <summary>The fewest registers left over at any point of the block; negative if there are too few.</summary>
    public int Slack(int block, Bank bank) => slack[block, bank.Index];

    /// <summary>One entry for each instruction of the block. They last until the next call.</summary>
    public ReadOnlySpan<RegisterDemand> Scan(int block)
    {
        var code = function.Blocks[block].Code;
        var liveOut = liveness.Out[block];
        CollectionsMarshal.SetCount(demands, code.Length);
        met.Clear();
        live.Clear();
        ulong liveRegisters = 0;
        for (var i = code.Length - 1; i >= 0; i--)
        {
            var instr = code[i];
            var clobbered = instr.Op == Op.Jal ? clobbersOf(instr.Callee) : 0;
            var takenAfter = margin | liveRegisters | instr.MachineWrites | clobbered;
            liveRegisters = Live.Before(instr, liveRegisters);

            var dIsDead = IsDeadTemp(instr.D, liveOut);
            SetLive(instr.D, instr.Op.ReadsTarget());
            var sDies = IsDeadTemp(instr.S, liveOut);
            SetLive(instr.S, true);
            var tDies = IsDeadTemp(instr.T, liveOut);
            SetLive(instr.T, true);
            demands[i] = new(sDies, tDies, dIsDead, TakenBefore: margin | liveRegisters, takenAfter);
        }
        return CollectionsMarshal.AsSpan(demands);
    }

    private bool IsDeadTemp(int register, int[] liveOut)
    {
        if (!Reg.IsTemp(register))
            return false;
        var isLive = met.Contains(register) ? live.Contains(register) : liveOut.Has(register);
        return !isLive;
    }

    private void SetLive(int register, bool isLive)
    {
        if (!Reg.IsTemp(register))
            return;
        met.Add(register);
        if (isLive)
            live.Add(register);
        else
            live.Remove(register);
    }

    private void Measure(int block)
    {
        var reals = hasReals ? liveness.In[block].Count(temp => function.BankOf(temp) == Bank.Reals) : 0;
        Span<int> liveCount = [liveness.In[block].Length - reals, reals];
        foreach (var bank in Bank.Both)
            slack[block, bank.Index] = int.MaxValue;
        var scanned = Scan(block);
        for (var i = 0; i < scanned.Length; i++)
        {
            var instr = function.Blocks[block].Code[i];
            var demand = scanned[i];
            if (demand.SDies)
                liveCount[function.BankOf(instr.S).Index]--;
            if (demand.TDies)
                liveCount[function.BankOf(instr.T).Index]--;
            if (Reg.IsTemp(instr.D) && !instr.Op.ReadsTarget())
                liveCount[function.BankOf(instr.D).Index]++;
            foreach (var bank in Bank.Both)
                NotePoint(block, bank, liveCount[bank.Index], demand.TakenAfter);
            if (demand.DIsDead)
                liveCount[function.BankOf(instr.D).Index]--;
        }
    }

    private void NotePoint(int block, Bank bank, int liveCount, ulong taken)
    {
        var room = bank.Room(taken);
        slack[block, bank.Index] = Math.Min(slack[block, bank.Index], room - liveCount);
        IsTooHigh |= liveCount > room;
        var takenCount = bank.Order.Length - room;
        if (room > 0 && liveCount > 0)
            mostInUse[bank.Index] = Math.Max(mostInUse[bank.Index], liveCount + takenCount);
    }
}
