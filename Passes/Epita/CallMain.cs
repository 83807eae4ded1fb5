using Tiger.Ir.Appel;

namespace Tiger.Passes.Epita;

/// <summary>
/// Desugaring: makes a program of declarations call its <c>_main</c>, and refuses any other of that name.
/// </summary>
/// <remarks>
/// <code>
/// before:  var n := 6  function _main() = print_int(n)
/// after:   let var n := 6  function _main() = print_int(n) in _main() end
/// </code>
/// From here on every program is an expression.
/// </remarks>
internal sealed class CallMain(DiagnosticBag diagnostics)
    : Pass<Bound, Bound>("call-main", "Desugaring: makes a program of declarations call its _main")
{
    private const string Main = "_main";

    public override bool RunsDespiteErrors => true;

    public override Bound Run(Bound input)
    {
        var program = (Exp)Visit(input.Program);
        return new(program, input.Rules);
    }

    private static IEnumerable<FunctionDec> MainsIn(LetExp let) => let.Declarations.OfType<FunctionBatch>()
        .SelectMany(batch => batch.Functions).Where(function => function.Name.Text == Main);

    private Node Visit(Node node)
    {
        if (node is not LetExp let)
            return node.MapChildren(Visit);
        var mains = MainsIn(let).ToList();
        if (let.IsImplicit && mains is [var main, .. var others])
        {
            others.ForEach(other => diagnostics.Add(Repeated(other, main)));
            let = let with { Body = CallOf(main) };
        }
        else
        {
            mains.ForEach(misplaced => diagnostics.Add(Misplaced(misplaced)));
        }
        return let.MapChildren(Visit);
    }

    private ImmutableArray<Exp> CallOf(FunctionDec main)
    {
        if (main.Parameters.IsEmpty && main.Result is null)
            return [new CallExp(main.Name, [], main.Name.Span)];
        diagnostics.Add(new(Category.Type, main.Name.Span, "`_main` can have no parameter and no result")
        {
            Help = "write `function _main() = ...`; a program sets its status with `exit`",
        });
        return [];
    }

    /// <summary>In the words of <c>resolve-names</c>, so that two in one batch get one message.</summary>
    private static Diagnostic Repeated(FunctionDec second, FunctionDec first) =>
        new(Category.Semantic, second.Name.Span, "the function `_main` is declared twice")
        {
            Label = "the second declaration",
            Notes = [new(first.Name.Span, "the first")],
        };

    private static Diagnostic Misplaced(FunctionDec main) =>
        new(Category.Semantic, main.Name.Span, "`_main` can be declared only outside every `let`")
        {
            Help = "a program is either an expression, or declarations among which `_main` may be",
        };
}
