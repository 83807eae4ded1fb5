using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>Makes a scope that may be entered many times use the same arrays again.</summary>
/// <remarks>
/// <code>
/// before:  let var a : row;    in … return a[0]; … end;
/// after:   let borrow a : row; in … release a; return a[0]; … release a; end;
/// </code>
/// The heap is never freed, so a million calls would otherwise need a million arrays. Each declaration keeps a list
/// of those that were given back, and makes a new one only when all are in use, as they are in a recursion.
/// An array that is never shared cannot outlive its scope. The dialect that shares arrays has no inner scopes.
/// </remarks>
internal sealed class ReuseStorage()
    : Pass<PlainLoops, PlainLoops>("reuse-storage", "lets a scope use the arrays of its last visit again")
{
    public override PlainLoops Run(PlainLoops input) => input.Rules.WholeArrays == WholeArrays.Shared
        ? input
        : new((Scope)Rewrite(input.Program, EarlyExits.None, repeats: false), input.Rules);

    private static Node Rewrite(Node node, EarlyExits exits, bool repeats)
    {
        if (node is Expression)
            return node;
        if (node is Scope scope && repeats && scope.Declarations.Any(DeclaresArrays))
        {
            var releases = scope.Declarations.Where(DeclaresArrays).SelectMany(each => each.DeclaredVariables())
                .Select(Statement (name) => new Release(name, name.Span)).ToList();
            var body = Flow.CanReachEnd(scope.Body) ? scope.Body.AddRange(releases) : scope.Body;
            node = new Scope([.. scope.Declarations.Select(Borrow)], body, scope.Span);
            exits = releases.Aggregate(exits, (outer, release) => outer.Also(release));
        }
        repeats |= node is Loop or FunctionDeclaration;
        return exits.Before(node.MapParts(part => Rewrite(part, exits.Inside(node), repeats)));
    }

    private static bool DeclaresArrays(Declaration declaration) =>
        declaration is VariableDeclaration { Names: [{ Symbol.Type: ArrayType }, ..] };

    private static Declaration Borrow(Declaration declaration) =>
        DeclaresArrays(declaration) ? (VariableDeclaration)declaration with { Borrows = true } : declaration;
}
