using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>A plan for a pointer that follows one index into one array, all through a loop.</summary>
/// <remarks>
/// At every join in the loop, the pointer is <c>array + stride * index</c>, modulo 2^32. Between joins it lags: the
/// index may move by constants, which go to the displacements of the accesses, and the pointer catches up once, at the
/// end of a block that leads to a join. Like any derived pointer, it may lie outside its array.
/// </remarks>
internal sealed class CarriedPointer
{
    /// <summary>A pointer that lives across a call may have to be saved and restored.</summary>
    private const int CostAtCall = 2;

    private readonly ValueGraph values;
    private readonly Loop loop;
    private readonly Value array;
    private readonly int stride;

    /// <summary>For each block that has been walked, how things stand at its end.</summary>
    private readonly Dictionary<int, State> states = [];

    /// <summary>The indexes whose addresses are computed anyway, for accesses that the pointer cannot make.</summary>
    private readonly HashSet<Term> otherIndexes = [];

    /// <summary>The accesses that the pointer makes, and by how many elements each is ahead of it.</summary>
    private readonly List<(Value Access, int Lead)> accesses = [];

    /// <summary>Where the pointer catches up, and by how many elements; null if it must be computed afresh.</summary>
    private readonly List<(int Block, int? Step)> updates = [];

    /// <param name="phi">The index's phi at the loop's header.</param>
    public CarriedPointer(ValueGraph values, Loop loop, int preheader, Value array, Value phi)
    {
        this.values = values;
        this.loop = loop;
        this.array = array;
        Phi = phi;
        var blocks = loop.Nodes();
        stride = blocks.SelectMany(block => values.Instructions[block]).Max(StrideInArray);
        updates.Add((preheader, null));
        Saving -= AddressCost * Frequency(preheader);
        foreach (var block in blocks)
            Walk(block);
    }

    public Value Phi { get; }

    /// <summary>A guess at the instructions that it saves in one call of the function; negative for a loss.</summary>
    public double Saving { get; private set; }

    private FlowGraph Graph => values.Function.Graph;

    /// <summary>An address takes a shift and an addition, or for a byte only the addition.</summary>
    private int AddressCost => stride == 1 ? 1 : 2;

    /// <summary>Gives the accesses that replace others, and the code that goes at the ends of blocks.</summary>
    public void Write(
        FunctionEditor editor, Dictionary<Value, Instruction[]> replacements, List<(int, Instruction)> additions)
    {
        var pointer = editor.NewTemp(Kind.Interior, "p");
        foreach (var (access, lead) in accesses)
        {
            var place = access.Instruction!.Accessed()!.Value.MovedBy(lead);
            replacements[access] = [access.Instruction!.At(place with { Base = pointer, Index = Integer.Zero })];
        }
        foreach (var (block, step) in updates)
        {
            var span = editor[block].End.Span;
            if (step is { } elements)
            {
                var bytes = new Integer(elements * stride);
                additions.Add((block, new Binary(pointer, Operator.Add, pointer, bytes, span)));
            }
            else
            {
                var bytes = editor.NewTemp(Kind.Int);
                additions.Add((block, new Binary(bytes, Operator.Multiply, Phi.Operand!, new Integer(stride), span)));
                additions.Add((block, new Binary(pointer, Operator.Add, array.Operand!, bytes, span)));
            }
        }
    }

    private void Walk(int block)
    {
        var state = StateAtTop(block);
        foreach (var value in values.Instructions[block])
        {
            if (value.Instruction is Call)
                Saving -= CostAtCall * Frequency(block);
            if (StrideInArray(value) == stride)
                state = NoteAccess(value, state);
            if (value.Operand == Phi.Operand)
                state = state with { Index = value.Term };
        }
        var leadsToJoin = Graph.Successors[block].Any(next => IsJoin(next) && Graph.Loops.Contains(loop, next));
        states[block] = leadsToJoin && state.Pointer != state.Index ? CatchUp(block, state) : state;
    }

    private State StateAtTop(int block)
    {
        if (Array.Find(values.Phis[block], phi => phi.Operand == Phi.Operand) is { } phi)
            return new(Index: phi.Term, Pointer: phi.Term, IsAddressed: false);

        // With no phi, the index is as the dominator left it. On each way into a join, the pointer has caught up.
        var above = states[Graph.Dominators.Parent[block]];
        return IsJoin(block) ? above with { Pointer = above.Index } : above;
    }

    private State NoteAccess(Value access, State state)
    {
        var index = access.Inputs[1].Term;
        if (index.Base is null || index.Base != state.Pointer.Base)
        {
            otherIndexes.Add(index);
            return state;
        }
        accesses.Add((access, index.Offset - state.Pointer.Offset));

        // Only the first access saves anything: those after it would have shared its address.
        if (!state.IsAddressed)
            Saving += AddressCost * Frequency(LoopThatCounts(access.Block)?.Preheader ?? access.Block);
        return state with { IsAddressed = true };
    }

    private State CatchUp(int block, State state)
    {
        int? step = state.Index.Base == state.Pointer.Base ? state.Index.Offset - state.Pointer.Offset : null;
        updates.Add((block, step));
        var cost = step is not null || otherIndexes.Contains(state.Index) ? 1 : AddressCost;
        var wouldStepAnyway = LoopThatCounts(block) is not null && state.IsAddressed;
        if (!wouldStepAnyway)
            Saving -= cost * Frequency(block);
        return state with { Pointer = state.Index, IsAddressed = state.IsAddressed && step is not null };
    }

    /// <summary>
    /// The innermost loop of a block, if the index moves by a constant in each iteration of it. That loop would get a
    /// pointer from <c>reduce-strength</c>, so there this one saves only the setting up.
    /// </summary>
    private SimpleLoop? LoopThatCounts(int block)
    {
        var inner = SimpleLoop.At(values, Graph.Loops.Innermost(block)!.Header);
        var counter = inner?.Inductions.Find(induction => induction.Temp == Phi.Operand);
        return counter?.ConstantStep is null ? null : inner;
    }

    /// <summary>The stride of a load or store of one of the array's elements; 0 for anything else.</summary>
    private int StrideInArray(Value value) =>
        value.Instruction!.Accessed() is { } place && value.Inputs[0] == array ? place.Region.Stride : 0;

    private bool IsJoin(int block) => Graph.Predecessors[block].Length > 1;

    private double Frequency(int block) => values.Function.Frequencies[block];

    /// <param name="Index">What the index holds.</param>
    /// <param name="Pointer">The index that the pointer stands for.</param>
    /// <param name="IsAddressed">Whether an access has been made at a constant distance from that.</param>
    private readonly record struct State(Term Index, Term Pointer, bool IsAddressed);
}
