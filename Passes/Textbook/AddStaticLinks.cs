using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>Static links: passes each function the frame of the function that declares it.</summary>
/// <remarks>
/// <code>
/// MarkedEscapes:  function f() = (function g() = f(); g())
/// StaticLinks:    function f(link) = (var fp := @frame(); fp.link := link;
///                   function g(link) = (var fp := @frame(); fp.link := link; f(fp.link.link));
///                   g(fp))
/// </code>
/// A function keeps its link in its frame, so that the frames form a chain. To call a child, a function passes its own
/// frame; to call itself or a sibling, its own link; and for each level further out, it follows one more link.
/// An external function is nested in nothing, and gets no link.
/// </remarks>
internal sealed class AddStaticLinks() : Pass<MarkedEscapes, StaticLinks>(
    "add-static-links", "Static links: passes each function the frame of the one that declares it")
{
    public override StaticLinks Run(MarkedEscapes input) => new(new Chainer().RewriteMain(input.Program));

    private sealed class Chainer
    {
        /// <summary>For each function in scope, the same one with its level.</summary>
        private readonly Dictionary<Procedure, Procedure> placed = [];
        private StaticChain chain = ChainOf(new("main", parent: null));

        public Sequence RewriteMain(Expr program) => new([DeclareFrame(Span.None), Rewrite(program)], program.Span);

        private static StaticChain ChainOf(NestingLevel level) => new(level, new("fp", Kind.Reference));

        private Expr Rewrite(Expr expr)
        {
            // A function may be called from above its definition.
            if (expr is Sequence scope)
            {
                foreach (var function in scope.Items.OfType<Define>())
                    Place(function.Procedure);
            }
            return expr switch
            {
                Define { Procedure.IsExternal: false } function => RewriteFunction(function),
                Apply { Procedure.IsExternal: false } call => PassLink((Apply)call.MapParts(Rewrite)),
                _ => expr.MapParts(Rewrite),
            };
        }

        private void Place(Procedure procedure) => placed.TryAdd(
            procedure, new(procedure.Name, procedure.Result) { Level = new(procedure.Name, chain.Level) });

        private Define RewriteFunction(Define function)
        {
            Place(function.Procedure);
            var procedure = placed[function.Procedure];
            var span = function.Span;
            var outer = chain;
            chain = ChainOf(procedure.Level!);
            var link = new Variable("link", Kind.Reference);
            var keepLink = StaticChain.Store(chain.Level.Link, new Read(chain.Frame, span), new Read(link, span), span);
            var body = new Sequence([DeclareFrame(span), keepLink, Rewrite(function.Body)], function.Body.Span);
            chain = outer;
            return new(procedure, [link, .. function.Parameters], body, span);
        }

        private Apply PassLink(Apply call)
        {
            var callee = placed[call.Procedure];
            return new(callee, [chain.FrameOf(callee.Level!.Parent!, call.Span), .. call.Arguments], call.Span);
        }

        private Declare DeclareFrame(Span span) => new(chain.Frame, StaticChain.OwnFrame(span), span);
    }
}
