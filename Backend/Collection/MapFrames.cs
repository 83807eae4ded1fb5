using static Tiger.Backend.FramePlaces;

namespace Tiger.Backend;

/// <summary>
/// Stack maps (pointer maps): notes the live registers and slots at each allocation, and at each call that reaches one.
/// </summary>
/// <remarks>
/// <code>
/// before:  jal f                 after:  jal f
///          lw  $a0, 0($sp)               map {0($sp)}, frame 8, return 4($sp)
///          lw  $ra, 4($sp)               lw  $a0, 0($sp)
///                                        lw  $ra, 4($sp)
/// </code>
/// A dead slot that held the old head of a queue would keep every later cell alive. The maps come from the finished
/// code, so no earlier pass has to keep them true. A frame without a map is scanned whole, with all older ones and
/// every register, so a convention whose callees save registers simply leaves this pass out.
/// </remarks>
internal sealed class MapFrames()
    : Pass<PlacedMips, PlacedMips>("map-frames", "Stack maps: notes what is live where the collector may run")
{
    /// <summary>The cut-off for a function, in members of sets of slots: so many, and more for its size.</summary>
    private const int StepsForAnyFunction = 100_000, StepsPerInstruction = 32;

    public override PlacedMips Run(PlacedMips input)
    {
        if (!input.Functions.Any(function => function.Allocates))
            return input;
        var collects = input.Program.FindCalls().Reaching(index => input.Functions[index].Allocates);
        bool IsSafePoint(Instr instr) => instr.Op == Op.Allocate || (instr.Op == Op.Jal && collects[instr.Callee]);
        var mapped = input.Functions.Select((function, index) =>
            collects[index] ? Map(function, IsSafePoint) : function);
        return new(input.Program with { Functions = [.. mapped] });
    }

    private static MachineFunction Map(MachineFunction function, Func<Instr, bool> isSafePoint)
    {
        var places = new FramePlaces(function);
        Access[][] blocks = [.. function.Blocks.Select((_, index) => places.AccessesOf(index))];
        var budget = new WorkBudget(StepsForAnyFunction + ((long)StepsPerInstruction * function.Size));
        if (Dataflow.Solve(function.Graph, new Equations(blocks), budget) is not { } solution)
            return function;
        return function.Rewritten((index, code) =>
        {
            var needs = solution.Out[index].Copy();
            foreach (var access in Enumerable.Reverse(blocks[index]))
            {
                if (isSafePoint(access.Instr) && !budget.IsSpent)
                {
                    budget.Spend(needs.Slots.Count);
                    var map = needs.Across(access);
                    code.Add(new(Op.Map, Reg.Zero, Reg.Zero, Reg.Zero, 0, access.Instr.Span) { Detail = map });
                }
                code.Add(access.Instr);
                needs.StepBackOver(access);
            }
            code.Reverse();
        });
    }

    /// <summary>What the rest of a function will read, and where it will take its return address from.</summary>
    private sealed class Needs
    {
        public ulong Registers { get; private set; }

        public HashSet<int> Slots { get; private init; } = [];

        public int Size => Registers.Count() + Slots.Count + ReturnPlaces.Count;

        /// <summary>One for each way to return, and so most often just one.</summary>
        private HashSet<int> ReturnPlaces { get; init; } = [];

        public Needs Copy() => Union(new());

        public Needs Union(Needs other) => new()
        {
            Registers = Registers | other.Registers,
            Slots = [.. Slots, .. other.Slots],
            ReturnPlaces = [.. ReturnPlaces, .. other.ReturnPlaces],
        };

        public void StepBackOver(Access access)
        {
            Registers = Live.Before(access.Instr, Registers);
            Slots.Remove(access.SlotWritten);
            if (access.SlotRead != None)
                Slots.Add(access.SlotRead);
            if (access.Returns is { } register)
            {
                ReturnPlaces.Add(register);
            }
            else if (access.Copy is var (from, to) && ReturnPlaces.Contains(to))
            {
                ReturnPlaces.Remove(to);
                ReturnPlaces.Add(from);
            }
        }

        /// <summary>The map of the instruction that these needs come after. Its results are not there yet.</summary>
        public FrameMap Across(Access access)
        {
            var registers = Registers & FramePlaces.Registers & ~access.Instr.MachineWrites;
            var live = registers.Members().Concat(Slots.Order()).Except(ReturnPlaces);
            return new(
                [.. live.Select(place => HomeOf(place, access.Depth))],
                ReturnPlaces.Count == 0 ? null : HomeOf(ReturnPlaces.Min(), access.Depth),
                access.Depth);
        }
    }

    private sealed class Equations(Access[][] blocks) : IDataflowAnalysis<Needs>
    {
        public FlowDirection Direction => FlowDirection.Backward;

        public Needs Bottom { get; } = new();

        public Needs Join(Needs first, Needs second) => first == Bottom ? second : first.Union(second);

        public Needs Transfer(int block, Needs fact)
        {
            var needs = fact.Copy();
            for (var i = blocks[block].Length - 1; i >= 0; i--)
                needs.StepBackOver(blocks[block][i]);
            return needs;
        }

        public bool HasGrown(Needs earlier, Needs later) => later.Size > earlier.Size;

        public int SizeOf(Needs fact) => 1 + fact.Slots.Count;
    }
}
