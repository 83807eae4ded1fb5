using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>Array linearisation: lays arrays out row by row, and checks each index against its own dimension.</summary>
/// <remarks>
/// <code>
/// ExplicitCopies:  grid[i][j]
/// FlatArrays:      grid[check(i below 3) * 4 + check(j below 4)]
/// </code>
/// A length is part of an array's type, so a check compares with a constant and reads no memory.
/// </remarks>
internal sealed class FlattenArrays() : Pass<ExplicitCopies, FlatArrays>(
    "flatten-arrays", "Array linearisation: turns the indexes of an element into one checked offset")
{
    public override FlatArrays Run(ExplicitCopies input) =>
        new(input.Program.RewriteBottomUp(node => node is Element element ? Flatten(element) : node), input.Rules);

    private static Slot Flatten(Element element)
    {
        var build = new Build(element.Span);
        Expression? offset = null;
        foreach (var (index, length) in element.Indexes.Zip(((ArrayType)element.Array.Type).Lengths))
        {
            var within = new CheckedIndex(index, length, element.Span) { Type = ScalarType.Int };
            offset = offset is null
                ? within
                : build.Operate(build.Operate(offset, Infix.Times, build.Int(length)), Infix.Plus, within);
        }
        return new(element.Array, offset!, element.Span) { Type = element.Type };
    }
}
