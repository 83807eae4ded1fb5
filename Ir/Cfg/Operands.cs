namespace Tiger.Ir.Cfg;

/// <summary>The one place that knows what every instruction reads and where it goes next.</summary>
internal static class Operands
{
    public static int OperandCount(this Instruction instruction) => instruction switch
    {
        Binary or Load or Branch or Check or Compare => 2,
        Move or Unary or Halt or Return { Value: not null } => 1,
        Store => 3,
        Call call => call.Arguments.Length,
        Invoke invoke => invoke.Arguments.Length,
        _ => 0,
    };

    public static Operand OperandAt(this Instruction instruction, int position) => instruction switch
    {
        Binary i => position == 0 ? i.Left : i.Right,
        Move i => i.Source,
        Load i => position == 0 ? i.Place.Base : i.Place.Index,
        Branch i => position == 0 ? i.Left : i.Right,
        Store i => position == 0 ? i.Place.Base : position == 1 ? i.Place.Index : i.Value,
        Check i => position == 0 ? i.Value : i.Limit,
        Compare i => position == 0 ? i.Left : i.Right,
        Call i => i.Arguments[position],
        Invoke i => i.Arguments[position],
        Unary i => i.Source,
        Return { Value: { } value } => value,
        Halt i => i.Status,
        _ => throw new ArgumentOutOfRangeException(nameof(position)),
    };

    /// <summary>What the instruction reads, for <c>foreach</c>, without allocating.</summary>
    public static OperandEnumerator Reads(this Instruction instruction) => new(instruction);

    /// <summary>Replaces each operand, in order. An unchanged instruction is not copied.</summary>
    public static T MapOperands<T>(this T instruction, Func<Operand, Operand> map)
        where T : Instruction
    {
        Operand[]? mapped = null;
        var count = instruction.OperandCount();
        for (var position = 0; position < count; position++)
        {
            var old = instruction.OperandAt(position);
            var replacement = map(old);
            if (mapped is null && !ReferenceEquals(old, replacement))
            {
                mapped = new Operand[count];
                for (var earlier = 0; earlier < position; earlier++)
                    mapped[earlier] = instruction.OperandAt(earlier);
            }
            mapped?[position] = replacement;
        }
        return mapped is null ? instruction : (T)instruction.WithOperands(mapped);
    }

    /// <summary>The place that a load or a store goes to.</summary>
    public static Place? Accessed(this Instruction instruction) =>
        instruction is Load load ? load.Place : (instruction as Store)?.Place;

    /// <summary>A load or a store, moved to another place.</summary>
    public static Instruction At(this Instruction access, Place place) =>
        access is Load load ? load with { Place = place } : (Store)access with { Place = place };

    public static int[] Successors(this Terminator terminator) => terminator switch
    {
        Jump jump => [jump.To],
        Branch branch => [branch.Then, branch.Else],
        _ => [],
    };

    public static bool HasTargetsOf(this Terminator terminator, Terminator other) => (terminator, other) switch
    {
        (Jump a, Jump b) => a.To == b.To,
        (Branch a, Branch b) => a.Then == b.Then && a.Else == b.Else,
        _ => terminator is not (Jump or Branch) && other is not (Jump or Branch),
    };

    /// <summary>Replaces each target. An unchanged terminator is not copied.</summary>
    public static Terminator MapSuccessors(this Terminator terminator, Func<int, int> map) => terminator switch
    {
        Jump jump when map(jump.To) is var to && to != jump.To => jump with { To = to },
        Branch branch when (map(branch.Then), map(branch.Else)) is var to && to != (branch.Then, branch.Else) =>
            branch with { Then = to.Item1, Else = to.Item2 },
        _ => terminator,
    };

    public static Instruction WithOperands(this Instruction instruction, Operand[] operands) => instruction switch
    {
        Binary i => i with { Left = operands[0], Right = operands[1] },
        Move i => i with { Source = operands[0] },
        Load i => i with { Place = i.Place with { Base = operands[0], Index = operands[1] } },
        Branch i => i with { Left = operands[0], Right = operands[1] },
        Store i => i with { Place = i.Place with { Base = operands[0], Index = operands[1] }, Value = operands[2] },
        Check i => i with { Value = operands[0], Limit = operands[1] },
        Compare i => i with { Left = operands[0], Right = operands[1] },
        Call i => i with { Arguments = [.. operands] },
        Invoke i => i with { Arguments = [.. operands] },
        Unary i => i with { Source = operands[0] },
        Return i => i with { Value = operands[0] },
        Halt i => i with { Status = operands[0] },
        _ => instruction,
    };

    internal struct OperandEnumerator(Instruction instruction)
    {
        private readonly int count = instruction.OperandCount();
        private int position = -1;

        public readonly Operand Current => instruction.OperandAt(position);

        public readonly OperandEnumerator GetEnumerator() => this;

        public bool MoveNext() => ++position < count;
    }
}
