using Tiger.Ir.Cfg;
using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>
/// Three-address code generation: turns each function's tree into a list of quads, and its control flow into labels and
/// jumps.
/// </summary>
/// <remarks>
/// <code>
/// AtomicOperands:  x := if a &lt; b then a else b
/// Quads:           if a &lt; b goto L1 else L2;  L1: x := a; goto L3;  L2: x := b; goto L3;  L3:
/// </code>
/// A test is translated straight to jumps, so <c>a &lt; b &amp; c</c> never computes a 0 or a 1.
/// </remarks>
internal sealed class Flatten() : Pass<AtomicOperands, Quads>(
    "flatten", "Three-address code generation: turns trees into lists of quads and labels")
{
    public override Quads Run(AtomicOperands input)
    {
        var items = input.Program is Sequence sequence ? sequence.Items : [input.Program];
        var body = new Sequence([.. items.Where(item => item is not Define)], input.Program.Span);
        var main = new Define(new Procedure("main", Kind.None), [], body, body.Span);
        return new([.. items.OfType<Define>().Prepend(main).Select(function => new Flattener(function).Flatten())]);
    }

    private sealed class Flattener(Define function)
    {
        private readonly ImmutableArray<Instruction>.Builder quads = ImmutableArray.CreateBuilder<Instruction>();
        private readonly Dictionary<Variable, Temp> temps = [];
        private int tempCount;
        private int labelCount;
        private int loopExit;

        public QuadFunction Flatten()
        {
            ImmutableArray<Temp> parameters = [.. function.Parameters.Select(TempOf)];
            Leave(function.Body, function.Span);
            return new(function.Procedure, parameters, quads.DrainToImmutable(), tempCount);
        }

        /// <summary>Evaluates an expression. The target is assigned last, so the expression may read it.</summary>
        private void Compute(Expr expr, Temp? target)
        {
            switch (expr)
            {
                case Sequence { Items: [] }: break;
                case Sequence sequence: Compute(DoAllButLast(sequence), target); break;
                case Declare e: Compute(e.Value, TempOf(e.Variable)); break;
                case Assign e: Compute(e.Value, TempOf(e.Variable)); break;
                case If e: Choose(e, target, join: labelCount++); break;
                case While or Repeat: Loop(expr); break;
                case Break: quads.Add(new Jump(loopExit, expr.Span)); break;
                case Leave e: Leave(e.Value, e.Span); break;
                default:
                    if (Quad(expr, target) is { } quad)
                        quads.Add(quad);
                    break;
            }
        }

        private Instruction? Quad(Expr expr, Temp? target) => expr switch
        {
            Apply e => new Call(target, e.Procedure, [.. e.Arguments.Select(Atom)], e.Span),
            ApplyRoutine { Routine: Routine.Exit } e => new Halt(Atom(e.Arguments[0]), e.Span),
            ApplyRoutine e => new Invoke(target, e.Routine, [.. e.Arguments.Select(Atom)], e.Span) { Site = e.Site },
            UncheckedSet e => new Store(new(e.Region, Atom(e.Base), Atom(e.Index)), Atom(e.Value), e.Span),
            Require e => new Check(e.Fault, e.Fault.UsualDemand(), Atom(e.Value), Atom(e.Limit), e.Span),
            _ when target is null => null,
            Arithmetic e => new Binary(target, e.Operator, Atom(e.Left), Atom(e.Right), e.Span),
            Comparison e => new Compare(target, e.Relation, Atom(e.Left), Atom(e.Right), e.Span),
            Converted e => new Unary(target, e.Conversion, Atom(e.Value), e.Span),
            UncheckedGet e => new Load(target, new(e.Region, Atom(e.Base), Atom(e.Index)), e.Span),
            _ => new Move(target, Atom(expr), expr.Span),
        };

        // A chain of else-ifs shares one join.
        private void Choose(If choice, Temp? target, int join)
        {
            var (then, otherwise) = (labelCount++, choice.Else is Sequence { Items: [] } ? join : labelCount++);
            Test(choice.Test, then, otherwise);
            Place(then);
            Compute(choice.Then, target);
            if (otherwise != join)
            {
                quads.Add(new Jump(join, choice.Span));
                Place(otherwise);
                var rest = choice.Else is Sequence sequence ? DoAllButLast(sequence) : choice.Else;
                if (rest is If next)
                {
                    Choose(next, target, join);
                    return;
                }
                Compute(rest, target);
            }
            Place(join);
        }

        private void Loop(Expr loop)
        {
            var (top, exit, outerExit) = (labelCount++, labelCount++, loopExit);
            Place(top);
            if (loop is While testFirst)
            {
                var body = labelCount++;
                Test(testFirst.Test, body, exit);
                Place(body);
                loopExit = exit;
                Compute(testFirst.Body, null);
                quads.Add(new Jump(top, loop.Span));
            }
            else if (loop is Repeat testLast)
            {
                loopExit = exit;
                Compute(testLast.Body, null);
                Test(testLast.Test, top, exit);
            }
            loopExit = outerExit;
            Place(exit);
        }

        private void Test(Expr test, int then, int otherwise)
        {
            switch (test)
            {
                case Sequence sequence: Test(DoAllButLast(sequence), then, otherwise); break;
                case Literal: quads.Add(new Jump(Shortcut(test)!.Value, test.Span)); break;
                case Comparison e: BranchOn(Atom(e.Left), e.Relation, Atom(e.Right)); break;
                case If e:
                    var (first, second) = (Shortcut(e.Then) ?? labelCount++, Shortcut(e.Else) ?? labelCount++);
                    Test(e.Test, first, second);
                    TestAt(first, e.Then);
                    TestAt(second, e.Else);
                    break;
                default: BranchOn(Value(test), Relation.NotEqual, Integer.Zero); break;
            }

            void BranchOn(Operand left, Relation relation, Operand right) =>
                quads.Add(new Branch(relation, left, right, then, otherwise, test.Span));

            int? Shortcut(Expr arm) => arm is Literal literal ? (literal.Value is Integer(0) ? otherwise : then) : null;

            void TestAt(int label, Expr arm)
            {
                if (arm is Literal)
                    return;
                Place(label);
                Test(arm, then, otherwise);
            }
        }

        private void Leave(Expr result, Span span)
        {
            if (function.Procedure.Result == Kind.None)
                Compute(result, null);
            quads.Add(new Return(function.Procedure.Result == Kind.None ? null : Value(result), span));
        }

        /// <summary>Does all but the last item, and gives that.</summary>
        private Expr DoAllButLast(Sequence sequence)
        {
            foreach (var item in sequence.Items.AsSpan()[..^1])
                Compute(item, null);
            return sequence.Items[^1];
        }

        private Operand Value(Expr expr)
        {
            if (expr is Literal or Read)
                return Atom(expr);
            var value = new Temp(tempCount++, "", expr.Kind);
            Compute(expr, value);
            return value;
        }

        private Operand Atom(Expr atom) => atom is Read read ? TempOf(read.Variable) : ((Literal)atom).Value;

        private Temp TempOf(Variable variable) => temps.TryGetValue(variable, out var temp)
            ? temp
            : temps[variable] = new(tempCount++, variable.Name, variable.Kind);

        private void Place(int label) => quads.Add(new Label(label, Span.None));
    }
}
