using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>Shallow binding: moves each variable that a nested function uses into a global word.</summary>
/// <remarks>
/// <code>
/// NoLogic:     function f() = (var n := 0; function g() = n := n + 1; ...; f())
/// NoCaptures:  function f() = (var old := global.n; global.n := 0; function g() = global.n := global.n + 1;
///                              ...; f(); global.n := old)
/// </code>
/// Functions are not values, so a nested function always means the variable of the latest open call of its owner.
/// One word is therefore enough, with no static links, if a recursive owner puts the old value back as it returns.
/// </remarks>
internal sealed class PromoteGlobals() : Pass<NoLogic, NoCaptures>(
    "promote-globals", "Shallow binding: moves variables that nested functions use into globals")
{
    public override NoCaptures Run(NoLogic input) =>
        new(new Promoter(new Captures(input.Program)).Rewrite(input.Program));

    private sealed class Promoter(Captures captures)
    {
        private readonly Dictionary<Variable, Global> globals = captures.Variables.ToDictionary(
            each => each, each => new Global(each.Name, each.Kind) { IsVariable = true });

        private readonly ILookup<int, Variable> toSave =
            captures.Variables.Where(captures.HasManyCopies).ToLookup(captures.OwnerOf);

        private List<Expr> restores = [];

        public Expr Rewrite(Expr expr) => expr is Define function ? Rewrite(function) : expr.MapParts(Rewrite) switch
        {
            Read e when globals.ContainsKey(e.Variable) => Load(e.Variable, e.Span),
            Assign e when globals.ContainsKey(e.Variable) => Store(e.Variable, e.Value, e.Span),
            Declare e when globals.ContainsKey(e.Variable) => Store(e.Variable, e.Value, e.Span),
            Leave e => e with { Value = ThenRestore(e.Value) },
            var other => other,
        };

        private Define Rewrite(Define function)
        {
            var (outer, span) = (restores, function.Span);
            var code = new CoreBuilder(span);
            restores = [.. toSave[captures.NumberOf(function.Procedure)]
                .Select(variable => Store(variable, code.Hold(Load(variable, span), "old"), span))];
            foreach (var parameter in function.Parameters.Where(globals.ContainsKey))
                code.Add(Store(parameter, new Read(parameter, span), span));
            var body = code.Finish(ThenRestore(Rewrite(function.Body)));
            restores = outer;
            return function with { Body = body };
        }

        private Expr ThenRestore(Expr result)
        {
            if (restores.Count == 0)
                return result;
            var code = new CoreBuilder(result.Span);
            if (result.Kind == Kind.None)
                code.Add(result);
            var value = result.Kind == Kind.None ? code.Nothing : code.Hold(result);
            restores.ForEach(code.Add);
            return code.Finish(value);
        }

        private UncheckedGet Load(Variable variable, Span span) =>
            new(globals[variable], new Literal(Nil.Instance, span), new Literal(Integer.Zero, span), span);

        private UncheckedSet Store(Variable variable, Expr value, Span span) =>
            new(globals[variable], new Literal(Nil.Instance, span), new Literal(Integer.Zero, span), value, span);
    }
}
