namespace Tiger.Backend;

/// <summary>A temporary whose value is in a register.</summary>
/// <param name="IsClean">Whether it can be dropped with no store: its slot has the value, or it is a constant.</param>
internal readonly record struct ResidentValue(int Temp, bool IsClean);

/// <summary>Adds spills and reloads to one function, until no point has more values in registers than fit.</summary>
/// <remarks>
/// This is Belady's rule for caches, carried over to a control-flow graph by Braun and Hack. It goes through each block
/// with the set of resident values, those that are in some register; which register is decided later, by colouring. An
/// operand that is not resident is reloaded. When there is no room, the value whose next use is furthest is evicted.
/// The integer and the real registers are two banks, each with its own room. An instruction's demand says which machine
/// registers are taken around it, by arguments or by what a call clobbers, and which of its operands die there.
/// <para>
/// It is correct because of one invariant: a live value that is not both resident and dirty is in its own stack slot,
/// or is a constant, which is never stored but computed again (rematerialisation). Within a block, eviction keeps that
/// true by storing a dirty value. Between blocks, code on each edge turns what one block ends with into what the next
/// starts with, which <see cref="EntryChooser"/> picks. Critical edges must have been split, to make room for it.
/// </para>
/// </remarks>
internal sealed class Spiller
{
    /// <summary>The most instructions that a store is moved back over. The limit keeps long blocks linear.</summary>
    private const int StoreLookBack = 40;

    /// <summary>To evict a dirty value costs a store and a reload, and a clean one only the reload.</summary>
    private const int CleanPreference = 2;

    private readonly MachineFunction function;
    private readonly Liveness liveness;
    private readonly Pressure pressure;
    private readonly bool isLocal;
    private readonly NextUses uses;
    private readonly EntryChooser entries;

    /// <summary>For each temporary that only one instruction writes, that instruction.</summary>
    private readonly Instr?[] definitions;

    /// <summary>For each block that is done, what is resident at its end.</summary>
    private readonly ResidentValue[]?[] exits;

    /// <summary>The resident temporaries at the present point: a set for the integers, and one for the reals.</summary>
    private readonly SparseSet[] resident;

    /// <summary>For each resident temporary, whether it is clean.</summary>
    private readonly bool[] isClean;

    /// <summary>The code so far of the block or the edge that is being written.</summary>
    private readonly List<Instr> code = [];

    /// <param name="clobbersOf">The registers that a call of the given function overwrites.</param>
    /// <param name="isLocal">Whether each block starts with nothing resident, and ends with nothing dirty.</param>
    public Spiller(
        MachineFunction function, Liveness liveness, Pressure pressure, Func<int, ulong> clobbersOf, bool isLocal)
    {
        this.function = function;
        this.liveness = liveness;
        this.pressure = pressure;
        this.isLocal = isLocal;
        uses = new(function);
        exits = new ResidentValue[]?[function.Blocks.Length];
        entries = new(function, liveness, pressure, uses, clobbersOf, exits);
        definitions = function.SoleDefinitions();
        resident = [new(function.RegisterCount), new(function.RegisterCount)];
        isClean = new bool[function.RegisterCount];
    }

    /// <summary>Each temporary has a slot of its own for now. <see cref="ShareSlots"/> packs them later.</summary>
    public static int SlotOf(int temp) => temp - Reg.FirstTemp;

    public MachineFunction Run()
    {
        var blocks = function.Blocks.ToBuilder();
        foreach (var block in uses.Order)
            blocks[block] = RewriteBlock(block);
        if (!isLocal)
            ReconcileEdges(blocks);
        return function with { Blocks = blocks.ToImmutable(), SlotCount = function.Temps.Length };
    }

    private MachineBlock RewriteBlock(int block)
    {
        StartFrom(isLocal ? [] : entries.Choose(block));
        var original = function.Blocks[block];
        var demands = pressure.Scan(block);
        for (var index = 0; index < demands.Length; index++)
        {
            var instr = original.Code[index];
            var point = new Point(block, index, instr.Span);
            ReloadOperands(instr, demands[index], point);
            ReleaseDeadOperands(instr, demands[index]);
            MakeRoomForResult(instr, demands[index], point);
            if (isLocal && instr.Op.IsTerminator())
                StoreAll(instr.Span);
            code.Add(instr);
            NoteResult(instr, demands[index]);
        }
        exits[block] = Residents();
        return original.With(code);
    }

    private void ReloadOperands(Instr instr, RegisterDemand demand, Point point)
    {
        var operands = instr.Sources;
        foreach (var operand in operands)
        {
            if (!Reg.IsTemp(operand) || IsResident(operand))
                continue;
            var bank = function.BankOf(operand);
            EvictDownTo(bank.Room(demand.TakenBefore) - 1, bank, point, spared: operands);
            Reload(operand, point.Span);
        }
    }

    /// <summary>An operand that is read for the last time frees its register, which the result may then take.</summary>
    private void ReleaseDeadOperands(Instr instr, RegisterDemand demand)
    {
        if (demand.SDies)
            ResidentsLike(instr.S).Remove(instr.S);
        if (demand.TDies)
            ResidentsLike(instr.T).Remove(instr.T);
    }

    /// <summary>What stays resident must fit beside the result, and beside all that a call clobbers.</summary>
    private void MakeRoomForResult(Instr instr, RegisterDemand demand, Point point)
    {
        var after = point with { Index = point.Index + 1 };
        foreach (var bank in Bank.Both)
        {
            var needsRegister = Reg.IsTemp(instr.D) && function.BankOf(instr.D) == bank && !IsResident(instr.D);
            var room = bank.Room(demand.TakenAfter) - (needsRegister ? 1 : 0);
            EvictDownTo(room, bank, after, spared: [instr.D]);
        }
    }

    private void NoteResult(Instr instr, RegisterDemand demand)
    {
        if (Reg.IsTemp(instr.D))
            MakeResident(instr.D, clean: false);
        if (demand.DIsDead)
            ResidentsLike(instr.D).Remove(instr.D);
    }

    /// <summary>Assumes that the spared values alone fit, as the operands of any one instruction do.</summary>
    private void EvictDownTo(int count, Bank bank, Point point, ReadOnlySpan<int> spared)
    {
        var values = resident[bank.Index];
        while (values.Count > count)
        {
            var victim = FurthestUsed(values.Members, point, spared);
            Store(victim, point.Span);
            values.Remove(victim);
        }
    }

    private int FurthestUsed(ReadOnlySpan<int> temps, Point point, ReadOnlySpan<int> spared)
    {
        var victim = Reg.None;
        var furthest = long.MinValue;
        foreach (var temp in temps)
        {
            // Counted from 1, so that the preference tells even for the very next instruction.
            var distance = uses.Distance(temp, point.Block, point.Index) + 1;
            if (isClean[temp])
                distance *= CleanPreference;
            if (distance > furthest && !spared.Contains(temp))
            {
                victim = temp;
                furthest = distance;
            }
        }
        return victim;
    }

    /// <summary>
    /// With critical edges split, a branch leads only to blocks with no other way in. Those start with whatever is
    /// resident and live, so only the jumps need code.
    /// </summary>
    private void ReconcileEdges(ImmutableArray<MachineBlock>.Builder blocks)
    {
        for (var block = 0; block < blocks.Count; block++)
        {
            if (blocks[block].Next is not [var next])
                continue;
            WriteEdge(block, next);
            if (code.Count > 0)
                blocks[block] = blocks[block].EndingWith([.. code]);
        }
    }

    /// <summary>The stores come first, since they free the registers that the reloads need.</summary>
    private void WriteEdge(int from, int to)
    {
        var wanted = entries.Chosen(to);
        var span = function.Blocks[from].End.Span;
        StartFrom(exits[from]);
        foreach (var (temp, wasClean) in exits[from]!)
        {
            var isDirtyAndLive = !wasClean && liveness.In[to].Has(temp);
            if (isDirtyAndLive && !wanted.Contains(new(temp, IsClean: false)))
                Store(temp, span);
        }
        foreach (var (temp, _) in wanted)
        {
            if (!IsResident(temp))
                Reload(temp, span);
        }
    }

    /// <summary>Begins a new piece of code, with just these values resident.</summary>
    private void StartFrom(ReadOnlySpan<ResidentValue> values)
    {
        code.Clear();
        foreach (var set in resident)
            set.Clear();
        foreach (var (temp, clean) in values)
            MakeResident(temp, clean);
    }

    private ResidentValue[] Residents()
    {
        var values = new ResidentValue[resident[Bank.Integers.Index].Count + resident[Bank.Reals.Index].Count];
        var next = 0;
        foreach (var set in resident)
        {
            foreach (var temp in set.Members)
                values[next++] = new(temp, isClean[temp]);
        }
        return values;
    }

    private void StoreAll(Span span)
    {
        foreach (var value in Residents())
            Store(value.Temp, span);
    }

    /// <summary>
    /// Makes a value clean. The store is moved back toward the value's definition, though never past it, so that the
    /// register is free from the last real use on.
    /// </summary>
    private void Store(int temp, Span span)
    {
        if (isClean[temp])
            return;
        var earliest = Math.Max(0, code.Count - StoreLookBack);
        var at = code.Count;
        while (at > earliest && code[at - 1].D != temp)
            at--;
        code.Insert(at, Instr.Spill(temp, SlotOf(temp), span));
        isClean[temp] = true;
    }

    private void Reload(int temp, Span span)
    {
        code.Add(IsConstant(temp)
            ? definitions[temp]! with { Span = span, IsInserted = true }
            : Instr.Reload(temp, SlotOf(temp), span));
        MakeResident(temp, clean: true);
    }

    private void MakeResident(int temp, bool clean)
    {
        ResidentsLike(temp).Add(temp);
        isClean[temp] = clean || IsConstant(temp);
    }

    private bool IsConstant(int temp) => definitions[temp] is { IsConstant: true };

    private bool IsResident(int temp) => ResidentsLike(temp).Contains(temp);

    /// <summary>The resident values that compete with this one for registers: the integers, or the reals.</summary>
    private SparseSet ResidentsLike(int temp) => resident[function.BankOf(temp).Index];

    /// <summary>The place just before an instruction of the original code, and the span for code added there.</summary>
    private readonly record struct Point(int Block, int Index, Span Span);
}
