using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>
/// A-normalisation (ANF): gives a name to every operand that is not a literal or a variable, in the order of
/// evaluation.
/// </summary>
/// <remarks>
/// <code>
/// NoNesting:       f(a * b) + x                        x + (x := 5; 1)
/// AtomicOperands:  var t1 := a * b; var t2 := f(t1)    var t1 := x; x := 5
///                  t2 + x                              t1 + 1
/// </code>
/// A variable is copied too when a later operand might assign it.
/// </remarks>
internal sealed class NameOperands() : Pass<NoNesting, AtomicOperands>(
    "name-operands", "A-normalisation (ANF): names every operand that is not a literal or a variable")
{
    public override AtomicOperands Run(NoNesting input) => new(new Simplifier(input.Program).Block(input.Program));

    private sealed class Simplifier
    {
        private readonly HashSet<Expr> assigning = new(ReferenceEqualityComparer.Instance);
        private readonly Func<Expr, Expr> mark;
        private List<Expr> steps = [];
        private int assignments;

        public Simplifier(Expr program)
        {
            mark = MarkAssigning;
            MarkAssigning(program);
        }

        /// <summary>Simplifies an expression whose steps cannot move out of it, such as a branch.</summary>
        public Expr Block(Expr expr)
        {
            (var outer, steps) = (steps, []);
            var last = Simplify(expr);
            (var inner, steps) = (steps, outer);
            return inner.Count == 0 && last is not Define ? last : new Sequence([.. inner, last], expr.Span);
        }

        /// <summary>Notes each expression that holds an assignment.</summary>
        private Expr MarkAssigning(Expr expr)
        {
            var before = assignments;
            assignments += expr is Assign ? 1 : 0;
            expr.MapParts(mark);
            if (assignments > before)
                assigning.Add(expr);
            return expr;
        }

        /// <summary>Adds the steps that come first, and gives what is left to do.</summary>
        private Expr Simplify(Expr expr) => expr switch
        {
            Literal or Read => expr,
            Sequence { Items.Length: > 0 } sequence => Splice(sequence),
            If e => new If(Simplify(e.Test), Block(e.Then), Block(e.Else), e.Span),
            While or Repeat or Define => expr.MapParts(Block),
            Declare or Assign or Leave => expr.MapParts(Simplify),
            _ => WithAtoms(expr),
        };

        private Expr Splice(Sequence sequence)
        {
            foreach (var item in sequence.Items.AsSpan()[..^1])
            {
                if (Simplify(item) is var step and not (Literal or Read or Sequence))
                    steps.Add(step);
            }
            return Simplify(sequence.Items[^1]);
        }

        private Expr WithAtoms(Expr expr)
        {
            var lastAssigning = assigning.Contains(expr) ? expr.Parts().FindLastIndex(assigning.Contains) : -1;
            var position = 0;
            return expr.MapParts(part => Atom(Simplify(part), isAtRisk: position++ < lastAssigning));
        }

        private Expr Atom(Expr value, bool isAtRisk)
        {
            if (value is Literal || (value is Read && !isAtRisk))
                return value;
            var name = new Variable("", value.Kind);
            steps.Add(new Declare(name, value, value.Span));
            return new Read(name, value.Span);
        }
    }
}
