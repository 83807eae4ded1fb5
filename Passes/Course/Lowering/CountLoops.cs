using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>
/// Counted loop recognition: gives a <c>for</c> whose body leaves its counter alone a counter of its own, which nothing
/// assigns.
/// </summary>
/// <remarks>
/// <code>
/// before:  for i := 0 to n do if a[i] then break; endif; enddo;
/// after:   i := 0;
///          if 0 &lt;= n then
///            i := n + (n != 2147483647);
///            count i.2 := 0 through n do if a[i.2] then i := i.2; break; endif; enddo;
///          endif;
/// </code>
/// The optimiser knows the range of such a counter. The declared variable gets its last value ahead of the loop,
/// and again at each early way out; when nothing reads it afterwards, those assignments are dead.
/// </remarks>
internal sealed class CountLoops() : Pass<FlatArrays, FlatArrays>(
    "count-loops", "Counted loop recognition: gives a loop a counter that nothing assigns, where it can")
{
    public override FlatArrays Run(FlatArrays input)
    {
        var usage = new VariableUsage(input.Program);
        var rewriter = new CounterRewriter(Countable(input.Program, usage), usage, input.Rules.ForExcludesBound);
        return new((Scope)rewriter.Rewrite(input.Program, EarlyExits.None), input.Rules);
    }

    /// <summary>The loops whose bodies neither assign the counter nor call a function that might use it.</summary>
    private static HashSet<Node> Countable(Scope program, VariableUsage usage)
    {
        HashSet<Node> countable = new(ReferenceEqualityComparer.Instance);
        Dictionary<Symbol, int> lastAssigned = [];

        // The clock ticks at each node, so what happened inside a loop has a time after that of entering it.
        var clock = 0;
        var lastCall = 0;
        Visit(program);
        return countable;

        void Visit(Node node)
        {
            clock++;
            var entered = clock;
            node.ForEachPart(Visit);
            if (node is FunctionCall { Name.Symbol.Routine: null })
                lastCall = clock;
            if (node is AssignStatement { Targets: [VariableUse target] })
                lastAssigned[target.Name.Symbol!] = clock;
            if (node is not ForLoop { Counter.Symbol: { } counter })
                return;
            var isAssignedInside = lastAssigned.GetValueOrDefault(counter) >= entered;
            var mayBeSeenByCall = usage.IsShared(counter) && lastCall > entered;
            if (!isAssignedInside && !mayBeSeenByCall)
                countable.Add(node);
            lastAssigned[counter] = clock;
        }
    }

    private sealed class CounterRewriter(HashSet<Node> countable, VariableUsage usage, bool excludesBound)
    {
        // Each declared variable that a loop around this place counts with, and the counter that stands in for it.
        private readonly Dictionary<Symbol, Symbol> standIns = [];

        public Node Rewrite(Node node, EarlyExits exits) => node switch
        {
            VariableUse use when standIns.TryGetValue(use.Name.Symbol!, out var standIn) =>
                new Build(use.Span).Use(standIn),
            ForLoop loop when countable.Contains(loop) && exits.HasRoomFor(1) => Count(loop, exits.Inside(loop)),
            _ => exits.Before(node.MapParts(part => Rewrite(part, exits.Inside(node)))),
        };

        private Statement Count(ForLoop loop, EarlyExits exits)
        {
            var build = new Build(loop.Span);
            var variable = loop.Counter.Symbol!;
            var first = (Expression)Rewrite(loop.Low, exits);
            var bound = (Expression)Rewrite(loop.High, exits);
            var counter = loop.DeclaresCounter ? variable : build.Temporary(variable.Type, variable.Name);
            var counted = new CountedLoop(build.Use(counter).Name, first, bound, Body(loop, counter, exits), loop.Span);
            if (loop.DeclaresCounter && !excludesBound)
                return counted;

            var low = build.Temporary(ScalarType.Int, "low");
            var high = build.Temporary(ScalarType.Int, "high");
            var from = build.Use(low);
            var to = build.Use(high);
            Expression last = excludesBound ? build.Operate(to, Infix.Minus, build.Int(1)) : to;
            Expression after = excludesBound
                ? to
                : build.Operate(to, Infix.Plus, build.Operate(to, Infix.NotEqual, build.Int(int.MaxValue)));
            var runs = build.Operate(from, excludesBound ? Infix.Less : Infix.LessOrEqual, to);
            return build.Let(
                [low, high],
                [
                    build.Assign(low, first), build.Assign(high, bound), .. Set(from),
                    build.If(runs, [.. Set(after), counted with { Low = from, High = last }]),
                ]);

            Statement[] Set(Expression value) => loop.DeclaresCounter ? [] : [build.Assign(variable, value)];
        }

        private ImmutableArray<Statement> Body(ForLoop loop, Symbol counter, EarlyExits exits)
        {
            var build = new Build(loop.Span);
            var variable = loop.Counter.Symbol!;
            if (!loop.DeclaresCounter)
                exits = exits.Also(build.Assign(variable, build.Use(counter)), atReturn: usage.IsShared(variable));
            standIns[variable] = counter;
            ImmutableArray<Statement> body = [.. loop.Body.Select(each => (Statement)Rewrite(each, exits))];
            standIns.Remove(variable);
            return body;
        }
    }
}
