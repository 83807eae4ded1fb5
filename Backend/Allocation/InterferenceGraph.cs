using System.Runtime.InteropServices;

namespace Tiger.Backend;

/// <summary>A move, and how often it runs. Either end may be a machine register.</summary>
internal readonly record struct WeightedMove(int Target, int Source, double Weight);

/// <summary>Chaitin's interference graph: a temporary interferes with all that are live where it is written.</summary>
/// <remarks>
/// Copies of one value do not interfere. A call is noted by its callee, since what that clobbers is known only
/// once it has been coloured. The arrays are indexed by register number.
/// </remarks>
internal sealed class InterferenceGraph
{
    /// <summary>The longest run of moves that is searched for other copies of one value.</summary>
    private const int NearbyMoves = 8;

    private readonly MachineFunction function;
    private readonly List<int> copies = [];

    /// <summary>For each bank, the temporaries that are live at the point that the walk has reached.</summary>
    private readonly SparseSet[] live;

    // The neighbours of t are edges[first[t] .. first[t] + degree[t]]. One walk counts them, and another fills them in.
    private readonly int[] first, degree;
    private readonly int[] edges = [];
    private readonly bool isCounting;

    public InterferenceGraph(MachineFunction function, Liveness liveness)
    {
        this.function = function;
        var count = function.RegisterCount;
        live = [new(count), new(count)];
        first = new int[count + 1];
        degree = new int[count];
        Forbidden = new ulong[count];
        SpillCost = new double[count];
        IsLiveAcrossWrite = new bool[count];

        isCounting = true;
        Walk(liveness);
        for (var temp = 0; temp < count; temp++)
            first[temp + 1] = first[temp] + degree[temp];
        Array.Clear(degree);
        edges = GC.AllocateUninitializedArray<int>(first[count]);

        isCounting = false;
        Walk(liveness);
        DropRepeatedEdges();
        Temps = [.. Enumerable.Range(Reg.FirstTemp, function.Temps.Length).Where(temp => SpillCost[temp] > 0)];
    }

    /// <summary>The temporaries that the function uses.</summary>
    public int[] Temps { get; }

    /// <summary>The machine registers that each temporary interferes with.</summary>
    public ulong[] Forbidden { get; }

    /// <summary>How often each is read and written: the cost of keeping it in memory, heaviest in deep loops.</summary>
    public double[] SpillCost { get; }

    /// <summary>Whether anything is written while it is live. If not, to spill it would free nothing.</summary>
    public bool[] IsLiveAcrossWrite { get; }

    public List<WeightedMove> Moves { get; } = [];

    public List<(int Temp, int Callee)> LiveAcrossCalls { get; } = [];

    public ReadOnlySpan<int> Neighbours(int temp) => edges.AsSpan(first[temp], degree[temp]);

    /// <summary>For each register, those that it is moved to or from, the most frequent first.</summary>
    public ILookup<int, int> MovePartners() => Moves.OrderByDescending(move => move.Weight)
        .SelectMany(move => new (int End, int Other)[] { (move.Target, move.Source), (move.Source, move.Target) })
        .ToLookup(pair => pair.End, pair => pair.Other);

    private void Walk(Liveness liveness)
    {
        for (var index = 0; index < function.Blocks.Length; index++)
        {
            foreach (var set in live)
                set.Clear();
            foreach (var temp in liveness.Out[index])
                LiveLike(temp).Add(temp);
            WalkBackward(function.Blocks[index]);
        }
    }

    private void WalkBackward(MachineBlock block)
    {
        // Never zero, so that a cost above zero tells that a temporary is used.
        var weight = block.Frequency + double.Epsilon;
        ulong liveRegisters = 0;
        for (var i = block.Code.Length - 1; i >= 0; i--)
        {
            var instr = block.Code[i];
            if (Reg.IsTemp(instr.D))
                Define(instr.D, FindCopies(block.Code.AsSpan()[..(i + 1)]), liveRegisters);
            if (!isCounting)
            {
                NoteCosts(instr, weight);
                NoteMachineWrites(instr);
            }
            liveRegisters = Live.Before(instr, liveRegisters);
            foreach (var source in instr.Sources)
            {
                if (Reg.IsTemp(source))
                    LiveLike(source).Add(source);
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
        var earliest = Math.Max(0, code.Length - NearbyMoves);
        for (var i = code.Length - 2; i >= earliest; i--)
        {
            if (code[i].Op != Op.Move || code[i].D == source)
                break;
            if (code[i].S == source && !IsWritten(code[i].D, code[(i + 1)..]))
                copies.Add(code[i].D);
        }
        return CollectionsMarshal.AsSpan(copies);
    }

    private static bool IsWritten(int register, ReadOnlySpan<Instr> code)
    {
        foreach (var instr in code)
        {
            if (instr.D == register)
                return true;
        }
        return false;
    }

    /// <summary>Makes a temporary that is written interfere with all that is live, but for its equals.</summary>
    private void Define(int temp, ReadOnlySpan<int> equals, ulong liveRegisters)
    {
        var others = LiveLike(temp);
        others.Remove(temp);
        Forbidden[temp] |= liveRegisters & ~Reg.SetOf(equals) & function.BankOf(temp).Set;
        foreach (var other in others.Members)
        {
            if (equals.Contains(other))
                continue;
            AddEdge(temp, other);
            AddEdge(other, temp);
            IsLiveAcrossWrite[other] = true;
        }
    }

    private void AddEdge(int from, int to)
    {
        if (!isCounting)
            edges[first[from] + degree[from]] = to;
        degree[from]++;
    }

    private void NoteCosts(Instr instr, double weight)
    {
        SpillCost[instr.D] += weight;
        SpillCost[instr.S] += weight;
        SpillCost[instr.T] += weight;
        if (instr.Op == Op.Move)
            Moves.Add(new(instr.D, instr.S, weight));
    }

    /// <summary>Keeps what is live out of the machine registers that an instruction writes.</summary>
    private void NoteMachineWrites(Instr instr)
    {
        var written = instr.MachineWrites;
        if (written == 0)
            return;
        foreach (var bank in Bank.Both)
        {
            foreach (var temp in live[bank.Index].Members)
            {
                var isCopiedThere = instr.Op == Op.Move && instr.S == temp;
                if (!isCopiedThere)
                    Forbidden[temp] |= written & bank.Set;
                if (instr.Op == Op.Jal)
                    LiveAcrossCalls.Add((temp, instr.Callee));
                IsLiveAcrossWrite[temp] = true;
            }
        }
    }

    private void DropRepeatedEdges()
    {
        var lastSeenBy = new int[degree.Length];
        for (var temp = Reg.FirstTemp; temp < degree.Length; temp++)
        {
            var kept = 0;
            foreach (var other in Neighbours(temp))
            {
                if (lastSeenBy[other] == temp)
                    continue;
                lastSeenBy[other] = temp;
                edges[first[temp] + kept] = other;
                kept++;
            }
            degree[temp] = kept;
        }
    }

    /// <summary>The live temporaries of the same bank as this one. Integers and reals never interfere.</summary>
    private SparseSet LiveLike(int temp) => live[function.BankOf(temp).Index];
}
