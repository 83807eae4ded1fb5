using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>
/// Frame allocation: gives each escaping variable a slot in its owner's frame, and reaches it along the static chain.
/// </summary>
/// <remarks>
/// <code>
/// StaticLinks:  function f(link, escaping a) = (...; var escaping n := 0; function g(link) = (...; n := a))
/// NoCaptures:   function f(link, a) = (...; fp.a := a; fp.n := 0; function g(link) = (...; fp.link.n := fp.link.a))
/// </code>
/// A parameter goes to the word that the caller set aside for it, and a local variable to the next one below the
/// frame's address. A recursive function has a frame for each open call, and so a copy of the variable for each.
/// </remarks>
internal sealed class MoveEscapesToFrames() : Pass<StaticLinks, NoCaptures>(
    "move-escapes-to-frames", "Frame allocation: keeps escaping variables in frames, and reaches them by static links")
{
    public override NoCaptures Run(StaticLinks input)
    {
        // Main has no procedure, but is the parent of any outermost function.
        NestingLevel? main = null;
        input.Program.ForEachNode(expr =>
        {
            if (expr is Define { Procedure.Level: { Depth: 1 } outermost })
                main = outermost.Parent;
        });
        return new(main is null ? input.Program : new Mover(ChainOf(main, input.Program), []).Rewrite(input.Program));
    }

    private static StaticChain ChainOf(NestingLevel level, Expr body) =>
        new(level, ((Declare)((Sequence)body).Items[0]).Variable);

    /// <summary>Rewrites the body of one function.</summary>
    private sealed class Mover(StaticChain chain, Dictionary<Variable, SlotRegion> slots)
    {
        /// <summary>A body starts by naming its frame and storing its link.</summary>
        private const int OpeningSteps = 2;

        private int locals;

        public Expr Rewrite(Expr expr) => expr is Define { Procedure.Level: { } level } function
            ? new Mover(ChainOf(level, function.Body), slots).RewriteFunction(function)
            : expr.MapParts(Rewrite) switch
            {
                Declare { Variable.Escapes: true } e => Store(NewLocal(e.Variable), e.Value, e.Span),
                Assign { Variable.Escapes: true } e => Store(slots[e.Variable], e.Value, e.Span),
                Read { Variable.Escapes: true } e => Load(slots[e.Variable], e.Span),
                var other => other,
            };

        private Define RewriteFunction(Define function)
        {
            var parameters = function.Parameters.ToBuilder();
            List<Expr> stores = [];
            foreach (var (position, escaping) in function.Parameters.Index().Where(each => each.Item.Escapes))
            {
                parameters[position] = new(escaping.Name, escaping.Kind);
                var slot = NewSlot(escaping, SlotRegion.OffsetOfParameter(position));
                stores.Add(Store(slot, new Read(parameters[position], function.Span), function.Span));
            }
            var body = (Sequence)Rewrite(function.Body);
            return function with
            {
                Parameters = parameters.ToImmutable(),
                Body = body with { Items = body.Items.InsertRange(OpeningSteps, stores) },
            };
        }

        private SlotRegion NewLocal(Variable variable)
        {
            var slot = NewSlot(variable, SlotRegion.OffsetOfLocal(locals));
            locals++;
            return slot;
        }

        private SlotRegion NewSlot(Variable variable, int offset)
        {
            slots[variable] = new(variable.Name, variable.Kind, offset, chain.Level);
            return slots[variable];
        }

        private UncheckedGet Load(SlotRegion slot, Span span) =>
            StaticChain.Load(slot, chain.FrameOf(slot.Owner, span), span);

        private UncheckedSet Store(SlotRegion slot, Expr value, Span span) =>
            StaticChain.Store(slot, chain.FrameOf(slot.Owner, span), value, span);
    }
}
