using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>The frames that one function can reach: its own, and by static links those of the ones around it.</summary>
/// <param name="Frame">The variable that holds the address of its own.</param>
internal sealed record StaticChain(NestingLevel Level, Variable Frame)
{
    public static UncheckedGet Load(SlotRegion slot, Expr frame, Span span) =>
        new(slot, frame, new Literal(Integer.Zero, span), span);

    public static UncheckedSet Store(SlotRegion slot, Expr frame, Expr value, Span span) =>
        new(slot, frame, new Literal(Integer.Zero, span), value, span);

    public static ApplyRoutine OwnFrame(Span span) => new(Routine.Frame, [], span);

    /// <summary>The address of the frame of this level or of one around it: one load for each level between.</summary>
    public Expr FrameOf(NestingLevel target, Span span)
    {
        Expr frame = new Read(Frame, span);
        for (var level = Level; level != target; level = level.Parent!)
            frame = Load(level.Link, frame, span);
        return frame;
    }
}
