using System.Runtime.InteropServices;

namespace Tiger.Backend;

/// <summary>A move, and how often it runs. Either end may be a machine register.</summary>
internal readonly record struct WeightedMove(int Target, int Source, double Weight);

/// <summary>Chaitin's graph: a temporary interferes with all that are live where it is written.</summary>
/// <remarks>
/// Copies of one value do not interfere. A call is noted by its callee, since what that clobbers is known only
/// once it has been coloured. The arrays are indexed by register number.
/// </remarks>
internal sealed class InterferenceGraph
{
    private const int NearbyMoves = 8;

    private readonly List<int> copies = [];
    private readonly MachineFunction function;
    private readonly SparseSet[] live;

    // The neighbours of t are edges[first[t] .. first[t] + degree[t]]. One walk counts them, and another fills them in.
    private readonly int[] first, degree;
    private readonly int[]? edges;

    public InterferenceGraph(MachineFunction function, Liveness liveness)
    {
        var count = function.RegisterCount;
        (this.function, live, first, degree) = (function, [new(count), new(count)], new int[count + 1], new int[count]);
        (Forbidden, Cost, IsInTheWay) = (new ulong[count], new double[count], new bool[count]);
        Walk(liveness);
        for (var temp = 0; temp < count; temp++)
            (first[temp + 1], degree[temp]) = (first[temp] + degree[temp], 0);
        edges = GC.AllocateUninitializedArray<int>(first[count]);
        Walk(liveness);
        DropRepeatedEdges(edges);
        Temps = [.. Enumerable.Range(Reg.FirstTemp, function.Temps.Length).Where(temp => Cost[temp] > 0)];
    }

    /// <summary>The temporaries that the function uses.</summary>
    public int[] Temps { get; }

    /// <summary>The machine registers that each temporary interferes with.</summary>
    public ulong[] Forbidden { get; }

    /// <summary>How often each is read and written: the cost of keeping it in memory, heaviest in deep loops.</summary>
    public double[] Cost { get; }

    /// <summary>Whether anything is written while it is live. If not, to spill it would free nothing.</summary>
    public bool[] IsInTheWay { get; }

    public List<WeightedMove> Moves { get; } = [];

    /// <summary>The temporaries that are live across calls.</summary>
    public List<(int Temp, int Callee)> Crossings { get; } = [];

    public ReadOnlySpan<int> Neighbours(int temp) => edges.AsSpan(first[temp], degree[temp]);

    /// <summary>For each register, those that it is moved to or from, the most frequent first.</summary>
    public ILookup<int, int> MovePartners() => Moves.OrderByDescending(move => move.Weight)
        .SelectMany(move => new[] { (move.Target, move.Source), (move.Source, move.Target) })
        .ToLookup(pair => pair.Item1, pair => pair.Item2);

    private void Walk(Liveness liveness)
    {
        for (var index = 0; index < function.Blocks.Length; index++)
        {
            Array.ForEach(live, set => set.Clear());
            foreach (var temp in liveness.Out[index])
                LiveWith(temp).Add(temp);
            var (block, machine) = (function.Blocks[index], 0UL);
            for (var i = block.Code.Length - 1; i >= 0; i--)
            {
                var instr = block.Code[i];
                if (Reg.IsTemp(instr.D))
                    Define(instr.D, FindCopies(block.Code.AsSpan()[..(i + 1)]), machine);
                if (edges is not null)
                    Note(instr, block.Frequency + double.Epsilon);
                machine = Live.Before(instr, machine);
                foreach (var source in instr.Sources)
                    _ = Reg.IsTemp(source) && LiveWith(source).Add(source);
            }
        }
    }

    /// <summary>For the move that ends the code: its source, and the copies of that made just before.</summary>
    private ReadOnlySpan<int> FindCopies(ReadOnlySpan<Instr> code)
    {
        copies.Clear();
        if (code[^1].Op != Op.Move)
            return [];
        var source = code[^1].S;
        copies.Add(source);
        for (var i = code.Length - 2; i >= Math.Max(0, code.Length - NearbyMoves) && code[i].Op == Op.Move; i--)
        {
            if (code[i].D == source)
                break;
            if (code[i].S == source && !IsWritten(code[i].D, code[(i + 1)..]))
                copies.Add(code[i].D);
        }
        return CollectionsMarshal.AsSpan(copies);
    }

    private static bool IsWritten(int register, ReadOnlySpan<Instr> code) =>
        code.Length > 0 && (code[0].D == register || IsWritten(register, code[1..]));

    private void Define(int temp, ReadOnlySpan<int> equal, ulong machine)
    {
        var others = LiveWith(temp);
        others.Remove(temp);
        Forbidden[temp] |= machine & ~Reg.SetOf(equal) & function.BankOf(temp).Set;
        foreach (var other in others.Members)
        {
            if (equal.Contains(other))
                continue;
            if (edges is not null)
                (edges[first[temp] + degree[temp]], edges[first[other] + degree[other]]) = (other, temp);
            degree[temp]++;
            degree[other]++;
            IsInTheWay[other] = true;
        }
    }

    private void Note(Instr instr, double weight)
    {
        Cost[instr.D] += weight;
        Cost[instr.S] += weight;
        Cost[instr.T] += weight;
        if (instr.Op == Op.Move)
            Moves.Add(new(instr.D, instr.S, weight));
        if (instr.MachineWrites == 0)
            return;
        foreach (var bank in Bank.Both)
        {
            foreach (var temp in live[bank.Index].Members)
            {
                if (instr.Op != Op.Move || instr.S != temp)
                    Forbidden[temp] |= instr.MachineWrites & bank.Set;
                if (instr.Op == Op.Jal)
                    Crossings.Add((temp, instr.Callee));
                IsInTheWay[temp] = true;
            }
        }
    }

    private void DropRepeatedEdges(int[] all)
    {
        var lastSeenBy = new int[degree.Length];
        for (var temp = Reg.FirstTemp; temp < degree.Length; temp++)
        {
            var kept = 0;
            foreach (var other in Neighbours(temp))
            {
                if (lastSeenBy[other] != temp)
                    (all[first[temp] + kept++], lastSeenBy[other]) = (other, temp);
            }
            degree[temp] = kept;
        }
    }

    private SparseSet LiveWith(int temp) => live[function.BankOf(temp).Index];
}
