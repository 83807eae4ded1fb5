using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>
/// Linting: warns of a variable that nothing reads, and of an index or a divisor that is certainly wrong.
/// </summary>
/// <remarks>
/// <code>
/// var spare : int;      x := n / 0;      row[8] := 1;  where row has 8 elements
/// </code>
/// The program is left as it is: the faulty line may never run. A value counts as known only if it comes from
/// literals, by way of variables that nothing assigns.
/// </remarks>
internal sealed class FindWarnings(DiagnosticBag diagnostics)
    : Pass<CourseTyped, CourseTyped>("find-warnings", "Linting: warns of unused variables, and of what must fail")
{
    public override CourseTyped Run(CourseTyped input)
    {
        var finder = new Finder(diagnostics);
        finder.NoteUses(input.Program);
        input.Program.ForEachNode((node, _) => finder.Visit(node));
        return input;
    }

    private sealed class Finder(DiagnosticBag diagnostics)
    {
        private readonly HashSet<Symbol> read = [];
        private readonly HashSet<Symbol> assigned = [];
        private readonly Dictionary<Symbol, int> values = [];

        public void NoteUses(Node node)
        {
            if (((node as VariableUse)?.Name ?? (node as ForLoop)?.Counter) is { } name)
                read.Add(name.Symbol!);
            if (node is ForLoop loop)
                assigned.Add(loop.Counter.Symbol!);
            if (node is not AssignStatement assignment)
            {
                node.ForEachPart(NoteUses);
                return;
            }
            assigned.UnionWith(assignment.Targets.Select(target => target.Root()));
            foreach (var part in assignment.Targets.Where(target => target is not VariableUse).Append(assignment.Value))
                NoteUses(part);
        }

        public void Visit(Node node)
        {
            if (node is VariableDeclaration variables)
                VisitVariables(variables);
            if (node is Element element)
                VisitIndexes(element);
            if (node is Operation { Infix: Infix.Divide, Type.Kind: Kind.Int, Right: var by } && ValueOf(by) == 0)
                diagnostics.Add(Warnings.ZeroDivisor(by.Span));
        }

        private void VisitVariables(VariableDeclaration variables)
        {
            foreach (var variable in variables.Names.Select(name => name.Symbol!))
            {
                if (!read.Contains(variable))
                    diagnostics.Add(Warnings.Unused(variable.Name, variable.Span, assigned.Contains(variable)));
                if (!assigned.Contains(variable) && variable.Type.Basis == Basis.Int)
                    values[variable] = variables.Initial is null ? 0 : ValueOf(variables.Initial)!.Value;
            }
        }

        private void VisitIndexes(Element element)
        {
            foreach (var (index, length) in element.Indexes.Zip(((ArrayType)element.Array.Type).Lengths))
            {
                if (ValueOf(index) is { } value && (value < 0 || value >= length))
                    diagnostics.Add(Warnings.IndexOutside(value, length, index.Span));
            }
        }

        private int? ValueOf(Expression expression) => expression switch
        {
            ConstantValue { Value: Integer number } => number.Value,
            VariableUse use when values.TryGetValue(use.Name.Symbol!, out var value) => value,
            Negation e => -ValueOf(e.Operand),
            Operation { Infix: Infix.Plus } e => ValueOf(e.Left) + ValueOf(e.Right),
            Operation { Infix: Infix.Minus } e => ValueOf(e.Left) - ValueOf(e.Right),
            Operation { Infix: Infix.Times } e => ValueOf(e.Left) * ValueOf(e.Right),
            Operation { Infix: Infix.Divide } e when ValueOf(e.Right) is > 0 and var by => ValueOf(e.Left) / by,
            _ => null,
        };
    }
}
