namespace Tiger.Ir.Cfg;

/// <summary>A function as a list of quads.</summary>
/// <remarks>Control falls into a label from the quad before it, and the last quad is a terminator.</remarks>
internal sealed record QuadFunction(
    Procedure Procedure, ImmutableArray<Temp> Parameters, ImmutableArray<Instruction> Quads, int TempCount)
{
    /// <summary>A graph's blocks laid end to end, each under its index as a label.</summary>
    public static QuadFunction Of(Function function)
    {
        var quads = ImmutableArray.CreateBuilder<Instruction>(function.Size + function.Blocks.Length);
        foreach (var (index, block) in function.Blocks.Index())
        {
            quads.Add(new Label(index, Span.None));
            quads.AddRange(block.Body);
            quads.Add(block.End);
        }
        return new(function.Procedure, function.Parameters, quads.MoveToImmutable(), function.TempCount);
    }

    /// <summary>For each label number, where the label stands; -1 if nowhere.</summary>
    public int[] LabelPositions()
    {
        var positions = new int[Quads.OfType<Label>().Select(label => label.Number + 1).DefaultIfEmpty().Max()];
        Array.Fill(positions, -1);
        for (var position = 0; position < Quads.Length; position++)
        {
            if (Quads[position] is Label label)
                positions[label.Number] = position;
        }
        return positions;
    }
}
