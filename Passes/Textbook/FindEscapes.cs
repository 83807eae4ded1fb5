using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>Escape analysis: marks each variable that a function nested in its owner uses.</summary>
/// <remarks>
/// <code>
/// NoLogic:        function f(a, b) = (function g() = a + 1; g() + b)
/// MarkedEscapes:  function f(escaping a, b) = (function g() = a + 1; g() + b)
/// </code>
/// Such a variable must live in memory, where the nested function can find it. Any other may live in a register.
/// </remarks>
internal sealed class FindEscapes() : Pass<NoLogic, MarkedEscapes>(
    "find-escapes", "Escape analysis: marks the variables that nested functions use")
{
    public override MarkedEscapes Run(NoLogic input)
    {
        var marked = new Captures(input.Program).Variables
            .ToDictionary(each => each, each => new Variable(each.Name, each.Kind) { Escapes = true });
        Variable Mark(Variable variable) => marked.GetValueOrDefault(variable, variable);
        return new(input.Program.RewriteBottomUp(expr => expr switch
        {
            Declare e => e with { Variable = Mark(e.Variable) },
            Read e => e with { Variable = Mark(e.Variable) },
            Assign e => e with { Variable = Mark(e.Variable) },
            Define e => e with { Parameters = [.. e.Parameters.Select(Mark)] },
            _ => expr,
        }));
    }
}
