namespace Tiger.Backend;

/// <summary>Translation validation: proves that each read finds the value that it read before allocation.</summary>
/// <remarks>
/// The method is Rideau and Leroy's. It walks both functions backward in step, with a set of claims "this temporary is
/// in that place". A read adds a claim, a move, spill or reload rewrites claims, and a definition settles its own and
/// must break no other. It uses neither the allocator's liveness nor its graph, and reads what a call clobbers off the
/// callee's finished code.
/// </remarks>
internal sealed class AllocationValidator(MachineProgram program, int index, Clobbers clobbers)
    : IDataflowAnalysis<AllocationValidator.Claim[]>
{
    // A place is a machine register, a slot from here up, or a constant from -1 down.
    private const int FirstSlot = 64;

    private readonly MachineFunction allocated = program.Functions[index];
    private readonly MachineFunction original = program.Functions[index].Unallocated!;
    private readonly Dictionary<(Op, int, int), int> constants = [];
    private readonly List<Claim> claims = [];
    private string? firstFault;

    public FlowDirection Direction => FlowDirection.Backward;

    public Claim[] Bottom => [];

    public static IEnumerable<Violation> Check(MachineProgram program)
    {
        var clobbers = Clobbers.Of(program);
        for (var index = 0; index < program.Functions.Length; index++)
        {
            if (new AllocationValidator(program, index, clobbers).FindFault() is { } fault)
                yield return new(program.Functions[index].Name, fault);
        }
    }

    public Claim[] Join(Claim[] first, Claim[] second) => first.Length == 0 ? second : [.. first.Union(second)];

    public bool HasGrown(Claim[] earlier, Claim[] later) => later.Length > earlier.Length;

    /// <summary>After a fault it gives no more claims, so that the solver comes to rest.</summary>
    public Claim[] Transfer(int block, Claim[] fact)
    {
        claims.Clear();
        claims.AddRange(fact);
        if (firstFault is null && Walk(block) is { } fault)
            firstFault = $"in {InstrText.BlockName(block)}, {fault}";
        return firstFault is null ? [.. claims.Distinct()] : [];
    }

    private string? FindFault()
    {
        bool SameEdges(MachineBlock before, MachineBlock after) => before.Next.SequenceEqual(after.Next);
        if (!original.Blocks.SequenceEqual(allocated.Blocks, SameEdges))
            return "allocation changed the control flow";
        var atEntry = Dataflow.Solve(original.Graph, this).In[0];

        // On entry, all that is so is that each machine register is where it is.
        var unfounded = atEntry.Where(claim => Reg.IsTemp(claim.Temp) || claim.Temp != claim.Place);
        return firstFault
            ?? unfounded.Select(claim => $"{Describe(claim)}, but nothing puts it there").FirstOrDefault();
    }

    private static bool AreAlike(Instr before, Instr after) => before.On(after.D, after.S, after.T) == after;

    /// <summary>Turns the claims at a block's end into those at its start, or says what is wrong.</summary>
    private string? Walk(int block)
    {
        var before = original.Blocks[block].Code;
        var after = allocated.Blocks[block].Code;
        var left = before.Length;
        for (var i = after.Length - 1; i >= 0; i--)
        {
            string? fault;
            if (after[i].IsInserted)
            {
                fault = UndoInserted(after[i]);
            }
            else
            {
                left--;
                var isPaired = left >= 0 && AreAlike(before[left], after[i]);
                fault = isPaired ? UndoPair(before[left], after[i]) : "is not the instruction that stood there";
            }
            if (allocated.Convention.Reserved.Has(after[i].D))
                fault = "writes a reserved register";
            if (fault is not null)
                return $"`{new InstrText(program).Of(after[i]).Trim()}` {fault}";
        }
        return left == 0 ? null : "an instruction is lost";
    }

    private string? UndoInserted(Instr instr)
    {
        if (instr.Op == Op.Spill)
            Rewrite(place: (FirstSlot + instr.Imm, instr.T));
        else if (instr.Op == Op.Reload || instr.IsConstant)
            Rewrite(place: (instr.D, instr.Op == Op.Reload ? FirstSlot + instr.Imm : PlaceOf(instr)));
        else
            return "is no spill, reload or constant";
        return null;
    }

    private string? UndoPair(Instr before, Instr after)
    {
        if (before.Op == Op.Move)
        {
            Rewrite(temp: (before.D, before.S), place: (after.D, after.S));
            return null;
        }

        // The claims that this instruction makes true, by its named result or by one that it writes without naming.
        var constant = before.IsConstant ? PlaceOf(before) : after.D;
        bool IsSettled(Claim claim) => claim.Temp == before.D
            ? claim.Place == after.D || claim.Place == constant
            : claim.Temp == claim.Place && before.MachineWrites.Has(claim.Temp);
        claims.RemoveAll(IsSettled);

        var written = after.MachineWrites;
        if (after.Op == Op.Jal)
            written |= clobbers.OfCall(index, after.Callee);
        foreach (var claim in claims)
        {
            var changesValue = claim.Temp == before.D || before.MachineWrites.Has(claim.Temp);
            if (changesValue || written.Has(claim.Place))
                return $"spoils a later read: {Describe(claim)}";
        }
        Demand(new(before.S, after.S));
        Demand(new(before.T, after.T));
        if (before.Op.ReadsTarget())
            Demand(new(before.D, after.D));
        foreach (var register in ((before.Detail as Linkage)?.Reads ?? 0).Members())
            Demand(new(register, register));
        return null;
    }

    private void Demand(Claim claim)
    {
        // The prologue and the epilogue see to the reserved registers, and the convention's validator to them.
        var isReserved = claim.Temp == claim.Place && allocated.Convention.Reserved.Has(claim.Place);
        if (!claim.IsTrivial && !isReserved && !claims.Contains(claim))
            claims.Add(claim);
    }

    /// <summary>What is claimed of a copy after it is made is claimed of its source before.</summary>
    private void Rewrite((int Copy, int Source) temp = default, (int Copy, int Source) place = default)
    {
        for (var i = 0; i < claims.Count; i++)
        {
            claims[i] = new(
                claims[i].Temp == temp.Copy ? temp.Source : claims[i].Temp,
                claims[i].Place == place.Copy ? place.Source : claims[i].Place);
        }
        claims.RemoveAll(claim => claim.IsTrivial);
    }

    private int PlaceOf(Instr constant)
    {
        constants.TryAdd((constant.Op, constant.S, constant.Imm), ~constants.Count);
        return constants[(constant.Op, constant.S, constant.Imm)];
    }

    private string Describe(Claim claim) =>
        $"{InstrText.AsListed(program, original).NameOf(claim.Temp)} should be " + claim.Place switch
        {
            < 0 => "a constant",
            < FirstSlot => $"in {Reg.Name(claim.Place)}",
            _ => $"in slot {claim.Place - FirstSlot}",
        };

    /// <summary>That the allocated code has, in a place, what the unallocated code has in a register.</summary>
    internal readonly record struct Claim(int Temp, int Place)
    {
        public bool IsTrivial => Temp == Reg.Zero && Place == Reg.Zero;
    }
}
