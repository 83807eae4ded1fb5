using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

/// <summary>
/// Semantic analysis: checks that each <c>break</c> has a loop to leave, and that nothing assigns a loop's counter.
/// </summary>
/// <remarks>
/// <code>
/// refused:  while 1 do let function f() = break in f() end
/// refused:  for i := 0 to 9 do i := i + 1
/// </code>
/// So a <c>break</c> is a jump within one function, and a counter's range is known from its bounds.
/// </remarks>
internal sealed class CheckControl(DiagnosticBag diagnostics)
    : Pass<Typed, Typed>("check-control", "Semantic analysis: checks each break, and that no loop counter is assigned")
{
    public override bool RunsDespiteErrors => true;

    public override Typed Run(Typed input)
    {
        Visit(input.Program, input.Rules, inLoop: false, barrier: null);
        return input;
    }

    /// <param name="barrier">What stands between the node and a loop around it, if there is such a loop.</param>
    private void Visit(Node node, AppelRules rules, bool inLoop, Note? barrier)
    {
        if (node is BreakExp && !inLoop)
            diagnostics.Add(StrayBreak(node, barrier));
        if (node is AssignExp { Target: VarExp { Name.Symbol: { Role: Role.Counter } counter } target })
            diagnostics.Add(AssignedCounter(target, counter, rules));
        if (node is AssignExp { Target: VarExp { Name.Symbol.Role: Role.Self } self })
            diagnostics.Add(new(rules.TypeErrors, self.Span, "`self` cannot be assigned"));
        if (inLoop && BarrierAt(node, rules) is { } nearer)
        {
            inLoop = false;
            barrier = nearer;
        }

        var children = node.Children();
        for (var index = 0; index < children.Length; index++)
        {
            if (node is not (WhileExp or ForExp))
                Visit(children[index], rules, inLoop, barrier);
            else if (index == children.Length - 1)
                Visit(children[index], rules, inLoop: true, barrier: null);
            else
                Visit(children[index], rules, inLoop, HeadOf(node));
        }
    }

    private static Note? BarrierAt(Node node, AppelRules rules) => node switch
    {
        FunctionDec d => new(d.Name.Span, $"it cannot leave this {d.Label()} for the loop outside"),
        VarDec d when !rules.BreakMayLeaveInitialiser =>
            new(d.Name.Span, "it cannot leave this declaration for the loop outside"),
        _ => null,
    };

    private static Note HeadOf(Node loop) =>
        new(loop.Span with { End = loop.Span.Start + loop.Label().Length }, "only what follows `do` is in this loop");

    private static Diagnostic StrayBreak(Node stray, Note? barrier) =>
        new(Category.Semantic, stray.Span, "this `break` is not inside a loop")
        {
            Notes = barrier is null ? [] : [barrier],
            Help = barrier is null ? "a loop's body is one expression; several are written `(a; b)`" : null,
        };

    private static Diagnostic AssignedCounter(Exp target, Symbol counter, AppelRules rules) =>
        new(rules.TypeErrors, target.Span, $"the loop counter {Wording.Quote(counter.Name)} cannot be assigned")
        {
            Notes = [new(counter.Span, "the loop declares it here")],
            Help = "leave early with `break`, or count in a variable of your own with `while`",
        };
}
