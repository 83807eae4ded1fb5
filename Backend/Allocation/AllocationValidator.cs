namespace Tiger.Backend;

/// <summary>Proves that each read finds the value that it read before allocation, after Rideau and Leroy.</summary>
/// <remarks>
/// It walks both functions backward in step, with a set of claims "this temporary is in that place". A read adds a
/// claim, a move, spill or reload rewrites claims, and a definition settles its own and must break no other. It uses
/// neither the allocator's liveness nor its graph, and reads what a call clobbers off the callee's finished code.
/// </remarks>
internal sealed class AllocationValidator(MachineProgram program, int index, Clobbers clobbers)
{
    // A place is a machine register, a slot from here up, or a constant from -1 down.
    private const int FirstSlot = 64;

    private readonly MachineFunction allocated = program.Functions[index];
    private readonly MachineFunction original = program.Functions[index].Unallocated!;
    private readonly Dictionary<(Op, int, int), int> constants = [];
    private readonly List<Claim> claims = [];

    public static IEnumerable<Violation> Check(MachineProgram program)
    {
        var clobbers = Clobbers.Of(program);
        for (var index = 0; index < program.Functions.Length; index++)
        {
            if (new AllocationValidator(program, index, clobbers).FindFault() is { } fault)
                yield return new(program.Functions[index].Name, fault);
        }
    }

    private string? FindFault()
    {
        bool SameEdges(MachineBlock before, MachineBlock after) => before.Next.SequenceEqual(after.Next);
        if (!original.Blocks.SequenceEqual(allocated.Blocks, SameEdges))
            return "allocation changed the control flow";
        var atEntry = Array.ConvertAll(original.Graph.Successors, _ => Array.Empty<Claim>());
        for (SortedSet<int> stale = [.. Enumerable.Range(0, atEntry.Length)]; stale.Count > 0;)
        {
            var block = stale.Max;
            stale.Remove(block);
            claims.Clear();
            Array.ForEach(original.Blocks[block].Next, next => claims.AddRange(atEntry[next]));
            if (Walk(block) is { } fault)
                return $"in {InstrText.BlockName(block)}, {fault}";
            Claim[] found = [.. claims.Distinct()];
            if (found.Length > atEntry[block].Length)
                stale.UnionWith(original.Graph.Predecessors[block]);
            atEntry[block] = found;
        }
        return atEntry[0].Where(claim => Reg.IsTemp(claim.Temp) || claim.Temp != claim.Place)
            .Select(claim => $"{Describe(claim)}, but nothing puts it there").FirstOrDefault();
    }

    private static bool AreAlike(Instr before, Instr after) => before.On(after.D, after.S, after.T) == after;

    private string? Walk(int block)
    {
        var (before, after) = (original.Blocks[block].Code, allocated.Blocks[block].Code);
        var left = before.Length;
        for (var i = after.Length - 1; i >= 0; i--)
        {
            var fault = after[i].IsInserted ? Inserted(after[i])
                : left > 0 && AreAlike(before[--left], after[i]) ? Paired(before[left], after[i])
                : "is not the instruction that stood there";
            if (fault is not null)
                return $"`{new InstrText(program).Of(after[i]).Trim()}` {fault}";
        }
        return left == 0 ? null : "an instruction is lost";
    }

    private string? Inserted(Instr instr)
    {
        if (instr.Op == Op.Spill)
            Rewrite(place: (FirstSlot + instr.Imm, instr.T));
        else if (instr.Op == Op.Reload || instr.IsConstant)
            Rewrite(place: (instr.D, instr.Op == Op.Reload ? FirstSlot + instr.Imm : PlaceOf(instr)));
        else
            return "is no spill, reload or constant";
        return null;
    }

    private string? Paired(Instr before, Instr after)
    {
        if (before.Op == Op.Move)
        {
            Rewrite(temp: (before.D, before.S), place: (after.D, after.S));
            return null;
        }
        var (written, constant) = (after.MachineWrites, before.IsConstant ? PlaceOf(before) : after.D);
        claims.RemoveAll(claim => claim.Temp == before.D
            ? claim.Place == after.D || claim.Place == constant
            : claim.Temp == claim.Place && before.MachineWrites.Has(claim.Temp));
        if (after.Op == Op.Jal)
            written |= clobbers.OfCall(index, after.Callee);
        foreach (var claim in claims)
        {
            if (written.Has(claim.Place) || claim.Temp == before.D || before.MachineWrites.Has(claim.Temp))
                return $"spoils a later read: {Describe(claim)}";
        }
        for (var i = 0; i < 3; i++)
            Demand(new(before.Sources[i], after.Sources[i]));
        foreach (var register in ((before.Detail as Linkage)?.Reads ?? 0).Members())
            Demand(new(register, register));
        return null;
    }

    private void Demand(Claim claim)
    {
        if (claim != default && !claims.Contains(claim))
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
        claims.RemoveAll(claim => claim == default);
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

    /// <param name="Temp">A register of the unallocated function.</param>
    private readonly record struct Claim(int Temp, int Place);
}
