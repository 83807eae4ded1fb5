using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>Passes a recursive function's unchanging variables to its nested functions as extra arguments.</summary>
/// <remarks>
/// <code>
/// before:  function try(c) = (function mark(r) = up[r + c] := 1;     mark(0);    try(c + 1))
/// after:   function try(c) = (function mark(r, c) = up[r + c] := 1;  mark(0, c); try(c + 1))
/// </code>
/// This is lambda lifting. Without it <c>promote-globals</c> would save and restore <c>c</c> in every call.
/// </remarks>
internal sealed class PassCaptures()
    : Pass<NoLogic, NoLogic>("pass-captures", "passes a recursive function's captured constants as arguments")
{
    // A variable that would have to be handed through more functions than this is cheaper as a global.
    private const int MostCarriers = 8;

    public override NoLogic Run(NoLogic input)
    {
        var captures = new Captures(input.Program);
        var extras = ExtraParameters(captures);
        return extras.Count == 0 ? input : new(Rewrite(input.Program, []));

        Expr Rewrite(Expr expr, Dictionary<Variable, Variable> own)
        {
            if (expr is Define nested)
                own = extras[captures.NumberOf(nested.Procedure)].ToDictionary(each => each, Twin);
            return expr.MapParts(part => Rewrite(part, own)) switch
            {
                Read read when own.TryGetValue(read.Variable, out var parameter) => read with { Variable = parameter },
                Define function => function with { Parameters = function.Parameters.AddRange(own.Values) },
                Apply call => call with
                {
                    Arguments = call.Arguments.AddRange(extras[captures.NumberOf(call.Procedure)]
                        .Select(variable => new Read(own.GetValueOrDefault(variable, variable), call.Span))),
                },
                var other => other,
            };
        }
    }

    private static ILookup<int, Variable> ExtraParameters(Captures captures) => captures.Users.Keys
        .Where(variable => captures.HasManyCopies(variable) && !captures.IsAssigned(variable))
        .SelectMany(variable => Carriers(variable, captures).Select(function => (function, variable)))
        .ToLookup(extra => extra.function, extra => extra.variable);

    /// <summary>The functions that use a variable, and those that call them, short of its owner.</summary>
    private static List<int> Carriers(Variable variable, Captures captures)
    {
        List<int> carriers = [.. captures.Users[variable].Distinct()];
        for (var next = 0; next < carriers.Count && carriers.Count <= MostCarriers; next++)
        {
            var callers = captures.Calls.Callers[carriers[next]];
            carriers.AddRange([.. callers.Except(carriers).Where(caller => caller != captures.OwnerOf(variable))]);
        }
        return carriers.Count <= MostCarriers ? carriers : [];
    }

    private static Variable Twin(Variable variable) => new(variable.Name, variable.Kind);
}
