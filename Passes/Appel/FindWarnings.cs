using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

/// <summary>Warns of what is legal but can hardly be meant.</summary>
/// <remarks>
/// <code>
/// var unused := 0       a variable that nothing reads
/// n / 0                 a divisor that is always zero
/// row[8]                an index that is always outside `var row := ints [8] of 0`
/// (x = 1; ...)          a comparison whose result is dropped
/// </code>
/// A value counts as known only if it comes from literals, by way of variables that nothing assigns.
/// </remarks>
internal sealed class FindWarnings(DiagnosticBag diagnostics)
    : Pass<Typed, Typed>("find-warnings", "warns of unused variables, and of indexes or divisors that must fail")
{
    public override Typed Run(Typed input)
    {
        var finder = new Finder(diagnostics);
        finder.NoteUses(input.Program);
        finder.Visit(input.Program);
        return input;
    }

    private sealed class Finder(DiagnosticBag diagnostics)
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
                case VarDec d: VisitVariable(d.Name.Symbol!, d.Value); return null;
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
                Warn(exp.Right.Span, "this divisor is always zero", "the program stops if it gets here");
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
            var index = Visit(exp.Index);
            if (index < 0)
            {
                Warn(exp.Index.Span, $"the index {index} is outside every array", "the first element is at index 0");
            }
            else if (exp.Array is VarExp { Name.Symbol: var symbol } && arrays.TryGetValue(symbol!, out var array)
                && index >= array.Length)
            {
                var message = $"the index {index} is outside an array of {Wording.Count(array.Length, "element")}";
                var help = array.Length > 0 ? $"the last element is at index {array.Length - 1}" : null;
                Warn(exp.Index.Span, message, help, new Note(array.Span, "the size is given here"));
            }
        }

        private void VisitVariable(Symbol variable, Exp value)
        {
            var isFixed = !assigned.Contains(variable);
            var verb = isFixed ? "used" : "read";
            if (!read.Contains(variable))
                Warn(variable.Span, $"the variable {Wording.Quote(variable.Name)} is never {verb}");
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
                    Warn(test.OperatorSpan, "the result of this comparison is dropped", "to assign, write `:=`");
            }
        }

        private void Warn(Span span, string message, string? help = null, params ImmutableArray<Note> notes) =>
            diagnostics.Add(new(Category.Warning, span, message) { Help = help, Notes = notes });
    }
}
