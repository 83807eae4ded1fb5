using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>Storage pooling: makes a scope that may be entered many times use the same arrays again.</summary>
/// <remarks>
/// <code>
/// before:  let var a : row;    in … return a[0]; … end;
/// after:   let borrow a : row; in … release a; return a[0]; … release a; end;
/// </code>
/// A million calls would otherwise need a million arrays, and a garbage collector. Each declaration keeps a list
/// of those that were given back, and makes a new one only when all are in use, as they are in a recursion.
/// An array that is never shared cannot outlive its scope. The dialect that shares arrays has no inner scopes.
/// Where that would put too many releases at each way out, the scope gets a <see cref="SingleExit"/>.
/// </remarks>
internal sealed class ReuseStorage() : Pass<PlainLoops, PlainLoops>(
    "reuse-storage", "Storage pooling: lets a scope use the arrays of its last visit again")
{
    public override PlainLoops Run(PlainLoops input) => input.Rules.WholeArrays == WholeArrays.Shared
        ? input
        : new((Scope)new ReleaseInserter().Rewrite(input.Program, new(EarlyExits.None)), input.Rules);

    /// <summary>What lies around a node.</summary>
    /// <param name="Exits">The releases that a way out needs, up to the single exit if there is one.</param>
    /// <param name="Repeats">Whether it is in a loop or a function, and so may run many times.</param>
    /// <param name="Single">That of the nearest scope of this function that has one.</param>
    /// <param name="IsInInnerLoop">Whether a loop lies between that scope and the node.</param>
    private sealed record Context(
        EarlyExits Exits, bool Repeats = false, SingleExit? Single = null, bool IsInInnerLoop = false)
    {
        public Context Inside(Node node) => node switch
        {
            LoopStatement => this with { Exits = Exits.Inside(node), Repeats = true, IsInInnerLoop = true },
            FunctionDeclaration => new(EarlyExits.None, Repeats: true),
            _ => this,
        };
    }

    private sealed class ReleaseInserter
    {
        private readonly Dictionary<Scope, bool> reachesEnd = new(ReferenceEqualityComparer.Instance);

        public Node Rewrite(Node node, Context context) => node switch
        {
            Expression => node,
            Scope scope when context.Repeats && scope.Declarations.Any(DeclaresArrays) => Reuse(scope, context),
            ReturnStatement exit when context.Single is { } single => single.Return(exit, context.Exits.AtReturn),
            BreakStatement exit when context is { Single: { } single, IsInInnerLoop: false } =>
                single.Break(exit, context.Exits.AtBreak),
            LoopStatement loop when context.Single is { } single => RelayReturns(loop, single, context),
            _ => context.Exits.Before(RewriteParts(node, context)),
        };

        private Node RewriteParts(Node node, Context context)
        {
            var inside = context.Inside(node);
            return node.MapParts(part => Rewrite(part, inside));
        }

        private Statement RelayReturns(LoopStatement loop, SingleExit single, Context context)
        {
            var returnsBefore = single.ReturnCount;
            var rewritten = (LoopStatement)RewriteParts(loop, context);
            return single.ReturnCount > returnsBefore ? single.Relay(rewritten) : rewritten;
        }

        private Scope Reuse(Scope scope, Context context)
        {
            var releases = Releases(scope.Declarations);
            var canReachEnd = Flow.CanReachEnd(scope.Body, reachesEnd);
            if (!context.Exits.HasRoomFor(releases.Count))
                return ReuseWithSingleExit(scope, canReachEnd, context);
            var body = canReachEnd ? scope.Body.AddRange(releases) : scope.Body;
            var exits = releases.Aggregate(context.Exits, (outer, release) => outer.Also(release));
            var borrowing = new Scope([.. scope.Declarations.Select(Borrow)], body, scope.Span);
            return (Scope)RewriteParts(borrowing, context with { Exits = exits });
        }

        private Scope ReuseWithSingleExit(Scope scope, bool canReachEnd, Context context)
        {
            var single = new SingleExit(scope.Span);
            var rewritten = (Scope)RewriteParts(scope, new(EarlyExits.None, Repeats: true, single));
            var declarations = rewritten.Declarations.AddRange(single.Declarations);
            var resume = single.Resume(canReachEnd).Select(exit => (Statement)Rewrite(exit, context));
            return new(
                [.. declarations.Select(Borrow)],
                [single.Enclose(rewritten.Body), .. Releases(declarations), .. resume],
                scope.Span);
        }

        private static List<Statement> Releases(ImmutableArray<Declaration> declarations) =>
        [
            .. declarations.Where(DeclaresArrays).SelectMany(each => each.DeclaredVariables())
                .Select(name => new Release(name, name.Span)),
        ];

        private static bool DeclaresArrays(Declaration declaration) =>
            declaration is VariableDeclaration { Names: [{ Symbol.Type: ArrayType }, ..] };

        private static Declaration Borrow(Declaration declaration) =>
            DeclaresArrays(declaration) ? (VariableDeclaration)declaration with { Borrows = true } : declaration;
    }
}
