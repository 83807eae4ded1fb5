using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>
/// Semantic analysis: reports each <c>break</c> and <c>return</c> that has nowhere to go, and each missing return.
/// </summary>
/// <remarks>
/// <code>
/// refused:  if x > 0 then break; endif;          outside any loop
/// refused:  function f() begin return 1; end;    in a function with no result
/// </code>
/// </remarks>
internal sealed class CheckControl(DiagnosticBag diagnostics)
    : Pass<CourseTyped, CourseTyped>("check-control", "Semantic analysis: checks the places of break and return")
{
    public override bool RunsDespiteErrors => true;

    public override CourseTyped Run(CourseTyped input)
    {
        HashSet<Symbol> returning = [];
        Check(input.Program, function: null, inLoop: false);
        return input;

        void Check(Node node, Symbol? function, bool inLoop)
        {
            switch (node)
            {
                case BreakStatement when !inLoop:
                    diagnostics.Add(StrayBreak(node.Span, function));
                    break;
                case ReturnStatement when function is null:
                    diagnostics.Add(ReturnFromMain(node.Span));
                    break;
                case ReturnStatement { Value: NoValue }:
                    if (function!.Type.Basis != Basis.Void)
                        diagnostics.Add(MissingValue(node.Span, function));
                    break;
                case ReturnStatement when function is { Type.Basis: Basis.Void }:
                    diagnostics.Add(ReturnFromProcedure(node.Span, function));
                    break;
                case ReturnStatement:
                    returning.Add(function!);
                    break;
                case FunctionDeclaration { Name.Symbol: { } inner }:
                    node.ForEachPart(part => Check(part, inner, inLoop: false));
                    if (input.Rules.DemandsReturn && inner.Type.Basis != Basis.Void && !returning.Contains(inner))
                        diagnostics.Add(MissingReturn(inner, input.Rules));
                    break;
                case not Expression:
                    node.ForEachPart(part => Check(part, function, inLoop || node is LoopStatement));
                    break;
            }
        }
    }

    private static Diagnostic StrayBreak(Span span, Symbol? function) =>
        new(Category.Semantic, span, $"`break` is not inside a loop{(function is null ? "" : " of this function")}")
        {
            Help = "it leaves the nearest `while` or `for` of its own function",
        };

    private static Diagnostic ReturnFromMain(Span span) =>
        new(Category.Semantic, span, "the main program cannot `return`") { Help = "`exit(0);` ends the program early" };

    private static Diagnostic ReturnFromProcedure(Span span, Symbol function) =>
        new(Category.Semantic, span, $"`{function.Name}` has no result type, so it cannot `return` a value")
        {
            Notes = [new(function.Span, "declared here")],
            Help = "give the function a result type, or remove the `return`",
        };

    private static Diagnostic MissingValue(Span span, Symbol function) =>
        new(Category.Semantic, span, $"`{function.Name}` has a result type, so its `return` needs a value")
        {
            Notes = [new(function.Span, "declared here")],
        };

    private static Diagnostic MissingReturn(Symbol function, CourseRules rules) =>
        new(Category.Semantic, function.Span, $"`{function.Name}` has a result type, but no `return`")
        {
            Help = "add `return ...;`, or "
                + (rules.Has("void") ? "declare the function `void`" : "remove the result type"),
        };
}
