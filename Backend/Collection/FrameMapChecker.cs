using static Tiger.Backend.FramePlaces;

namespace Tiger.Backend;

/// <summary>Proves that each frame map lists all that is read later, and leads to the return address.</summary>
/// <remarks>
/// The maps come from a backward analysis, and this is a forward one. A place is <i>safe</i> from when it is written
/// until a map leaves it out, and only a safe place may be read. The static argument words are no roots, so none may be
/// in use at a safe point.
/// </remarks>
internal sealed class FrameMapChecker(MachineFunction function)
{
    /// <summary>
    /// Places that stand for facts: the function's own argument words are unchanged, and none is set.
    /// </summary>
    private const int OwnArguments = -2, NoOutgoingArguments = -3;

    private readonly FramePlaces places = new(function);

    public static IEnumerable<Violation> Check(MachineProgram program) =>
        from function in program.Functions
        where function.Blocks.Any(block => block.Code.Any(instr => instr.Op == Op.Map))
        let fault = new FrameMapChecker(function).FindFault()
        where fault is not null
        select new Violation(function.Name, fault);

    private string? FindFault()
    {
        var atTop = new State?[function.Blocks.Length];
        atTop[0] = new([.. Registers.Members(), OwnArguments, NoOutgoingArguments], [Reg.Ra], depth: 0);
        for (SortedSet<int> stale = [0]; stale.Count > 0;)
        {
            var block = stale.Min;
            stale.Remove(block);
            var state = atTop[block]!.Copy();
            var accesses = places.AccessesOf(block);
            if (state.Walk(accesses) is { } fault)
                return $"in {InstrText.BlockName(block)}, {fault}";
            foreach (var next in function.Blocks[block].Next)
            {
                var before = atTop[next]?.Size;
                atTop[next] ??= state.Copy();
                if (atTop[next]!.Depth != state.Depth)
                    return $"$sp has two values in {InstrText.BlockName(next)}";
                atTop[next]!.Meet(state);
                if (atTop[next]!.Size != before)
                    stale.Add(next);
            }
        }
        return null;
    }

    /// <param name="safe">The places that the collector has seen at every safe point since they were written.</param>
    /// <param name="returnPlaces">The places that hold the return address.</param>
    private sealed class State(HashSet<int> safe, HashSet<int> returnPlaces, int depth)
    {
        public int Depth { get; private set; } = depth;

        public int Size => safe.Count + returnPlaces.Count;

        public State Copy() => new([.. safe], [.. returnPlaces], Depth);

        public void Meet(State other) => other.Restrict(safe, returnPlaces);

        public string? Walk(Access[] accesses)
        {
            for (var i = 0; i < accesses.Length; i++)
            {
                var fault = accesses[i].Instr.Detail is FrameMap map
                    ? Apply(map, accesses[i - 1])
                    : FollowArguments(accesses[i].Instr) ?? Step(accesses[i]);
                if (fault is not null)
                    return fault;
            }
            Depth = accesses[^1].Depth;
            return null;
        }

        private void Restrict(HashSet<int> otherSafe, HashSet<int> otherReturnPlaces)
        {
            otherSafe.IntersectWith(safe);
            otherReturnPlaces.IntersectWith(returnPlaces);
        }

        private string? FollowArguments(Instr instr)
        {
            var isArgument = instr.Detail is Datum { IsArgumentWord: true };
            if (isArgument && instr.Op == Op.Lw && !safe.Contains(OwnArguments))
                return "an argument word is read after the collector may have run";
            if (instr.Op == Op.Allocate && !safe.Contains(NoOutgoingArguments))
                return "an argument word is set where the collector may run";
            if (isArgument && instr.Op == Op.Sw)
                safe.Remove(NoOutgoingArguments);
            else if (instr.Op == Op.Jal)
                safe.Add(NoOutgoingArguments);
            return null;
        }

        private string? Step(Access access)
        {
            var reads = (access.Instr.MachineReads & Registers).Members().Append(access.SlotRead);
            foreach (var place in reads.Where(place => place != None && !safe.Contains(place)))
            {
                if (!returnPlaces.Contains(place))
                    return $"{HomeOf(place, access.Depth)} is read, but a map leaves it out";
            }
            if (access.Returns is { } register && !returnPlaces.Contains(register))
                return "the function returns, but a map says that it never does";
            var copiesReturnAddress = access.Copy is var (from, _) && returnPlaces.Contains(from);
            returnPlaces.RemoveWhere(access.Writes);
            if (copiesReturnAddress)
                returnPlaces.Add(access.Copy!.Value.To);
            safe.UnionWith(access.Instr.MachineWrites.Members());
            safe.Add(access.SlotWritten);
            return null;
        }

        private string? Apply(FrameMap map, Access safePoint)
        {
            if (map.FrameBytes != safePoint.Depth)
                return "a map has the wrong size of frame";
            var listed = map.Live.Select(home => PlaceOf(home, safePoint.Depth));
            safe.IntersectWith(listed.Concat(safePoint.Instr.MachineWrites.Members()).Append(NoOutgoingArguments));
            if (map.ReturnAddress is not { } home)
                returnPlaces.Clear();
            else if (!returnPlaces.Contains(PlaceOf(home, safePoint.Depth)))
                return $"the return address is not in {home}";
            return null;
        }
    }
}
