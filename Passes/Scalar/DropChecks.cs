using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Bounds check elimination, by value range propagation: drops each check that must pass, those for nil and zero too,
/// and decides each test whose answer is already known.
/// </summary>
/// <remarks>
/// <code>
/// if p &lt;> nil then check p &lt;> nil; ...    for i := 0 to a.length - 1 do check i &lt;u a.length; ...
/// if p &lt;> nil then ...                    for i := 0 to a.length - 1 do ...
/// </code>
/// </remarks>
internal sealed class DropChecks<T>()
    : FunctionPass<T>("drop-checks", "Bounds check elimination: drops checks and tests whose outcome is known")
    where T : CfgFamily
{
    protected override Function Run(Function function) => Rewrite(new(function));

    public static Function Rewrite(RangeWalk ranges) => ranges.Rewrite(value =>
        (value.Instruction, Condition.Of(value)) switch
        {
            (Check, { } demand) when ranges.Facts.Proves(demand) => null,
            (Branch i, { } asked) when ranges.Facts.Decide(asked) is { } holds =>
                new Jump(holds ? i.Then : i.Else, i.Span),
            (Compare i, { } asked) when ranges.Facts.Decide(asked) is { } holds =>
                new Move(i.Target, holds ? Integer.One : Integer.Zero, i.Span),
            _ => value.Instruction,
        });
}
