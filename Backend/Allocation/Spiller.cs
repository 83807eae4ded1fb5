namespace Tiger.Backend;

/// <summary>A temporary that is in a register. It is clean if its slot has the same value, or it needs none.</summary>
internal readonly record struct Held(int Temp, bool IsClean);

/// <summary>Belady's rule over a graph, after Braun and Hack: evict the value whose next use is furthest.</summary>
/// <remarks>
/// Each block starts from the values that <see cref="EntryChooser"/> wants in registers. Afterwards, code on the
/// edges makes each block's end agree with the next block's start. A constant is never stored, but loaded again.
/// </remarks>
internal sealed class Spiller
{
    private const int LookBack = 40;

    private readonly MachineFunction function;
    private readonly Liveness liveness;
    private readonly Pressure pressure;
    private readonly bool isLocal;
    private readonly NextUses uses;
    private readonly EntryChooser entries;
    private readonly Instr?[] definitions;
    private readonly SparseSet[] held;
    private readonly bool[] isClean;
    private readonly Held[]?[] exits;
    private readonly List<Instr> code = [];

    public Spiller(
        MachineFunction function, Liveness liveness, Pressure pressure, Func<int, ulong> clobbersOf, bool isLocal)
    {
        (this.function, this.liveness, this.pressure, this.isLocal) = (function, liveness, pressure, isLocal);
        uses = new(function);
        exits = new Held[]?[function.Blocks.Length];
        entries = new(function, liveness, pressure, uses, clobbersOf, exits);
        definitions = function.SoleDefinitions();
        held = [new(function.RegisterCount), new(function.RegisterCount)];
        isClean = new bool[function.RegisterCount];
    }

    public static int SlotOf(int temp) => temp - Reg.FirstTemp;

    public MachineFunction Run()
    {
        var blocks = function.Blocks.ToBuilder();
        foreach (var block in uses.Order)
            blocks[block] = Walk(block);
        for (var block = 0; block < blocks.Count && !isLocal; block++)
        {
            if (blocks[block].Next is [var next] && Reconcile(block, next))
                blocks[block] = blocks[block].EndingWith([.. code]);
        }
        return function with { Blocks = blocks.ToImmutable(), SlotCount = function.Temps.Length };
    }

    private MachineBlock Walk(int block)
    {
        Hold(isLocal ? [] : entries.Choose(block));
        var original = function.Blocks[block];
        var points = pressure.Scan(block);
        for (var i = 0; i < points.Length; i++)
        {
            var (instr, point) = (original.Code[i], points[i]);
            Fetch(instr, point, block, i);
            foreach (var bank in Bank.Both)
            {
                var isTargetNew = Reg.IsTemp(instr.D) && function.BankOf(instr.D) == bank && !IsHeld(instr.D);
                var room = bank.Room(point.TakenAfter) - (isTargetNew ? 1 : 0);
                Shrink(bank, room, instr.Span, block, i + 1, [instr.D]);
            }
            if (isLocal && instr.Op.IsTerminator())
                Array.ForEach(Holdings(), each => Store(each.Temp, instr.Span));
            code.Add(instr);
            if (Reg.IsTemp(instr.D))
                (_, isClean[instr.D]) = (HeldWith(instr.D).Add(instr.D), IsConstant(instr.D));
            if (point.DIsDead)
                HeldWith(instr.D).Remove(instr.D);
        }
        exits[block] = Holdings();
        return original.With(code);
    }

    /// <summary>Brings an instruction's operands into registers, and lets go of those that it reads last.</summary>
    private void Fetch(Instr instr, Lifetimes point, int block, int index)
    {
        var sources = instr.Sources;
        foreach (var source in sources)
        {
            if (!Reg.IsTemp(source) || IsHeld(source))
                continue;
            var bank = function.BankOf(source);
            Shrink(bank, bank.Room(point.TakenBefore) - 1, instr.Span, block, index, sources);
            Reload(source, instr.Span);
        }
        if (point.SDies)
            HeldWith(instr.S).Remove(instr.S);
        if (point.TDies)
            HeldWith(instr.T).Remove(instr.T);
    }

    private void Shrink(Bank bank, int room, Span span, int block, int index, ReadOnlySpan<int> spared)
    {
        while (held[bank.Index].Count > room)
        {
            var (victim, furthest) = (0, long.MinValue);
            foreach (var temp in held[bank.Index].Members)
            {
                // A clean value costs one instruction to bring back, and a dirty one two.
                var distance = (uses.Distance(temp, block, index) + 1) * (isClean[temp] ? 2 : 1);
                if (distance > furthest && !spared.Contains(temp))
                    (victim, furthest) = (temp, distance);
            }
            Store(victim, span);
            held[bank.Index].Remove(victim);
        }
    }

    /// <summary>Makes the code for an edge into a join, and says whether there is any.</summary>
    private bool Reconcile(int from, int to)
    {
        var (wanted, span) = (entries.Chosen(to), function.Blocks[from].End.Span);
        Hold(exits[from]);
        foreach (var (temp, wasClean) in exits[from]!)
        {
            if (!wasClean && liveness.In[to].Has(temp) && !wanted.Contains(new(temp, IsClean: false)))
                Store(temp, span);
        }
        foreach (var (temp, _) in wanted)
        {
            if (!IsHeld(temp))
                Reload(temp, span);
        }
        return code.Count > 0;
    }

    private void Hold(ReadOnlySpan<Held> values)
    {
        code.Clear();
        Array.ForEach(held, set => set.Clear());
        foreach (var (temp, clean) in values)
            (_, isClean[temp]) = (HeldWith(temp).Add(temp), clean || IsConstant(temp));
    }

    private Held[] Holdings()
    {
        var (holdings, next) = (new Held[held[0].Count + held[1].Count], 0);
        foreach (var set in held)
        {
            foreach (var temp in set.Members)
                holdings[next++] = new(temp, isClean[temp]);
        }
        return holdings;
    }

    /// <summary>The store goes some way back, so that the register is free from the value's last real use.</summary>
    private void Store(int temp, Span span)
    {
        if (isClean[temp])
            return;
        var at = code.Count;
        while (at > Math.Max(0, code.Count - LookBack) && code[at - 1].D != temp)
            at--;
        code.Insert(at, Instr.Spill(temp, SlotOf(temp), span));
        isClean[temp] = true;
    }

    private void Reload(int temp, Span span)
    {
        code.Add(IsConstant(temp)
            ? definitions[temp]! with { Span = span, IsInserted = true }
            : Instr.Reload(temp, SlotOf(temp), span));
        HeldWith(temp).Add(temp);
        isClean[temp] = true;
    }

    private bool IsConstant(int temp) => definitions[temp] is { IsConstant: true };

    private bool IsHeld(int temp) => HeldWith(temp).Contains(temp);

    private SparseSet HeldWith(int temp) => held[function.BankOf(temp).Index];
}
