using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

/// <summary>Linting: warns of what is legal but can hardly be meant.</summary>
/// <remarks>
/// <code>
/// var unused := 0       a variable that nothing reads
/// n / 0                 a divisor that is always zero
/// row[8]                an index that is always outside `var row := ints [8] of 0`
/// (x = 1; ...)          a comparison whose result is dropped
/// </code>
/// A value counts as known only if it comes from literals, by way of variables that nothing assigns.
/// </remarks>
/// <param name="main">Another file is a library, whose variables a program need not use.</param>
internal sealed class FindWarnings(SourceFile? main, DiagnosticBag diagnostics) : Pass<Typed, Typed>(
    "find-warnings", "Linting: warns of unused variables, and of indexes or divisors that must fail")
{
    public override Typed Run(Typed input)
    {
        var finder = new Finder(main, diagnostics);
        finder.NoteUses(input.Program);
        finder.Visit(input.Program);
        return input;
    }

    private sealed class Finder(SourceFile? main, DiagnosticBag diagnostics)
    {
        private readonly HashSet<Symbol> read = [];
        private readonly HashSet<Symbol> assigned = [];
        private readonly Dictionary<Symbol, int> values = [];
        private readonly Dictionary<Symbol, (int Length, Span Span)> arrays = [];

        public void NoteUses(Node node)
        {
            if (node is VarExp use)
            {
                read.Add(use.Name.Symbol!);
            }
            else if (node is AssignExp { Target: VarExp target } assignment)
            {
                assigned.Add(target.Name.Symbol!);
                NoteUses(assignment.Value);
            }
            else
            {
                foreach (var child in node.Children())
                    NoteUses(child);
            }
        }

        /// <summary>Gives the node's value, if that is known.</summary>
        public int? Visit(Node node)
        {
            switch (node)
            {
                case IntExp e: return e.Value;
                case VarExp e: return values.TryGetValue(e.Name.Symbol!, out var value) ? value : null;
                case NegateExp e: return -Visit(e.Operand);
                case InfixExp e: return VisitInfix(e, Visit(e.Left), Visit(e.Right));
                case IndexExp e: VisitIndex(e); return null;
                case VarDec { Name.Symbol: { IsVariable: true } symbol } d: VisitVariable(symbol, d.Value); return null;
                case SeqExp e: VisitStatements(e.Items); break;
                case LetExp e: VisitStatements(e.Body); break;
            }
            foreach (var child in node.Children())
                Visit(child);
            return null;
        }

        private int? VisitInfix(InfixExp exp, int? left, int? right)
        {
            if (exp.Operator == Infix.Divide && right == 0)
                diagnostics.Add(Warnings.ZeroDivisor(exp.Right.Span));
            return exp.Operator switch
            {
                Infix.Plus => left + right,
                Infix.Minus => left - right,
                Infix.Times => left * right,
                Infix.Divide when right > 0 => left / right,
                _ => null,
            };
        }

        private void VisitIndex(IndexExp exp)
        {
            Visit(exp.Array);
            if (Visit(exp.Index) is not { } index)
                return;
            if (index < 0)
            {
                diagnostics.Add(Warnings.NegativeIndex(index, exp.Index.Span));
            }
            else if (exp.Array is VarExp { Name.Symbol: var symbol } && arrays.TryGetValue(symbol!, out var array)
                && index >= array.Length)
            {
                var warning = Warnings.IndexOutside(index, array.Length, exp.Index.Span);
                diagnostics.Add(warning with { Notes = [new(array.Span, "the size is given here")] });
            }
        }

        private void VisitVariable(Symbol variable, Exp value)
        {
            var isFixed = !assigned.Contains(variable);
            var isInMain = main?.Map.FileOf(variable.Span) == main;
            if (isInMain && !read.Contains(variable))
                diagnostics.Add(Warnings.Unused(variable.Name, variable.Span, isAssigned: !isFixed));
            if (value is ArrayExp creation)
            {
                if (Visit(creation.Length) is >= 0 and var length && isFixed)
                    arrays[variable] = (length, creation.Length.Span);
                Visit(creation.Value);
            }
            else if (Visit(value) is { } known && isFixed)
            {
                values[variable] = known;
            }
        }

        private void VisitStatements(ImmutableArray<Exp> items)
        {
            for (var index = 0; index < items.Length - 1; index++)
            {
                if (items[index] is InfixExp { Operator: Infix.Equal, Left: VarExp or FieldExp or IndexExp } test)
                    diagnostics.Add(Warnings.DroppedComparison(test.OperatorSpan));
            }
        }
    }
}
