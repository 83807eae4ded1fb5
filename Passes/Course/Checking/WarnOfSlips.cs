using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>Warns of a variable that nothing uses, and of an index or a divisor that is certainly wrong.</summary>
/// <remarks>The program, in <see cref="CourseTyped"/>, is left as it is: the faulty line may never run.</remarks>
internal sealed class WarnOfSlips(DiagnosticBag diagnostics)
    : Pass<CourseTyped, CourseTyped>("warn", "warns of unused variables and certain run-time errors")
{
    private const string IfItRuns = "the program stops with a run-time error if it gets here";

    public override CourseTyped Run(CourseTyped input)
    {
        List<Symbol> declared = [];
        HashSet<Symbol> used = [];
        input.Program.ForEachNode((node, _) =>
        {
            switch (node)
            {
                case VariableDeclaration variables:
                    declared.AddRange(variables.Names.Select(name => name.Symbol!));
                    break;
                case VariableUse use:
                    used.Add(use.Name.Symbol!);
                    break;
                case ForLoop loop:
                    used.Add(loop.Counter.Symbol!);
                    break;
                case Element element:
                    CheckIndexes(element);
                    break;
                case Operation { Infix: Infix.Divide, Type.Basis: Basis.Int } division when ValueOf(division.Right) == 0:
                    diagnostics.Add(new(Category.Warning, division.Right.Span, "this divisor is zero") { Help = IfItRuns });
                    break;
            }
        });
        foreach (var variable in declared.Where(each => !used.Contains(each)))
            diagnostics.Add(new(Category.Warning, variable.Span, $"the variable `{variable.Name}` is never used"));
        return input;
    }

    private void CheckIndexes(Element element)
    {
        foreach (var (index, length) in element.Indexes.Zip(((ArrayType)element.Array.Type).Lengths))
        {
            if (ValueOf(index) is not { } value || (value >= 0 && value < length))
                continue;
            diagnostics.Add(new(Category.Warning, index.Span, $"index {value} is outside an array of {Wording.Count(length, "element")}")
            {
                Label = $"the indexes run from 0 to {length - 1}",
                Help = IfItRuns,
            });
        }
    }

    private static int? ValueOf(Expression expression) => expression switch
    {
        ConstantValue { Value: Integer number } => number.Value,
        Negation e => -ValueOf(e.Operand),
        Operation { Infix: Infix.Plus } e => ValueOf(e.Left) + ValueOf(e.Right),
        Operation { Infix: Infix.Minus } e => ValueOf(e.Left) - ValueOf(e.Right),
        Operation { Infix: Infix.Times } e => ValueOf(e.Left) * ValueOf(e.Right),
        _ => null,
    };
}
