using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>For-loop lowering: turns each <c>for</c> that is left into a <c>while</c>.</summary>
/// <remarks>
/// <code>
/// FlatArrays:  for i := 1 to n do … enddo;
/// PlainLoops:  high := n;  i := 1;
///              while i &lt;= high do … if i == 2147483647 then break; endif; i := i + 1; enddo;
/// </code>
/// The body may assign the counter, so even a small bound does not rule out the greatest int.
/// </remarks>
internal sealed class ExpandFor()
    : Pass<FlatArrays, PlainLoops>("expand-for", "For-loop lowering: turns the other for loops into while loops")
{
    public override PlainLoops Run(FlatArrays input)
    {
        var goesOn = input.Rules.ForExcludesBound ? Infix.Less : Infix.LessOrEqual;
        return new(
            input.Program.RewriteBottomUp(node => node is ForLoop loop ? Expand(loop, goesOn) : node), input.Rules);
    }

    private static Scope Expand(ForLoop loop, Infix goesOn)
    {
        var build = new Build(loop.Span);
        var counter = build.Use(loop.Counter.Symbol!);
        List<Symbol> variables = loop.DeclaresCounter ? [loop.Counter.Symbol!] : [];
        List<Statement> start = [];
        var low = loop.Low is ConstantValue or VariableUse ? loop.Low : Keep(loop.Low, "low");
        var high = loop.High is ConstantValue ? loop.High : Keep(loop.High, "high");
        ImmutableArray<Statement> body =
        [
            .. loop.Body,
            build.If(build.Operate(counter, Infix.Equal, build.Int(int.MaxValue)), new BreakStatement(loop.Span)),
            build.Assign(counter, build.Operate(counter, Infix.Plus, build.Int(1))),
        ];
        var repeat = new WhileLoop(build.Operate(counter, goesOn, high), body, loop.Span);
        return build.Let([.. variables], [.. start, build.Assign(counter, low), repeat]);

        VariableUse Keep(Expression bound, string name)
        {
            variables.Add(build.Temporary(ScalarType.Int, name));
            start.Add(build.Assign(variables[^1], bound));
            return build.Use(variables[^1]);
        }
    }
}
