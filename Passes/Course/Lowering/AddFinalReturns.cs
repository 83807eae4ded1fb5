using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>Implicit returns: makes a function that may reach its end return its type's zero there.</summary>
/// <remarks>
/// <code>
/// Unchained:  begin if n then return 1; endif; end;
/// Returning:  begin if n then return 1; endif; let var zero : int; in return zero; end; end;
/// </code>
/// A new variable is the one way to write the zero of every type, arrays and records included.
/// </remarks>
internal sealed class AddFinalReturns() : Pass<Unchained, Returning>(
    "add-final-returns", "Implicit returns: returns zero where a function would reach its end")
{
    public override Returning Run(Unchained input) => new(input.Program.RewriteBottomUp(Complete), input.Rules);

    private static Node Complete(Node node)
    {
        if (node is not FunctionDeclaration { Result: not null } function || !Flow.CanReachEnd(function.Body))
            return node;
        var build = new Build(function.Name.Span);
        var zero = build.Temporary(function.Name.Symbol!.Type, "zero");
        var leave = new ReturnStatement(build.Use(zero), zero.Span);
        return function with { Body = function.Body.Add(build.Let([zero], leave)) };
    }
}
