using Tiger.Ir.Appel;
using Tiger.Passes.Appel;

namespace Tiger.Passes.Epita;

/// <summary>Desugaring: writes out what EPITA's library does beyond Appel's.</summary>
/// <remarks>
/// <code>
/// NoPrimitives:  streq(a, b)   strcmp(a, b)                                  chr(n)
/// PlainLibrary:  a = b         let var c := strcmp(a, b) in (c > 0) - (c &lt; 0)   (require n &lt;u 256; chr(n))
/// </code>
/// Likewise <c>substring</c> gets a check of its range. So one run-time library serves both dialects.
/// </remarks>
internal sealed class LowerLibrary() : Pass<NoPrimitives, PlainLibrary>(
    "lower-library", "Desugaring: writes out what EPITA's library does beyond Appel's")
{
    private const int ByteValues = 256;

    public override PlainLibrary Run(NoPrimitives input) =>
        new(input.Program.RewriteBottomUp(node => node is CallExp call ? Lower(call, new(call.Site)) : node));

    private static Exp Lower(CallExp call, TreeBuilder code) => (call.Function.Symbol!.Routine, call.Arguments) switch
    {
        (Routine.EqualStrings, [var left, var right]) => code.Infix(left, Infix.Equal, right),
        (Routine.CompareStrings, _) => code.Let("order", call, order => Sign(order, code)),
        (Routine.Chr, [var argument]) => code.Let("code", argument, value => code.Sequence(
            code.Require(Fault.CharacterRange, value, code.Int(ByteValues)),
            call with { Arguments = [value] })),
        (Routine.Substring, _) => Substring(call, code),
        _ => call,
    };

    private static Exp Sign(Exp number, TreeBuilder code) => code.Infix(
        code.Infix(number, Infix.Greater, code.Int(0)), Infix.Minus, code.Infix(number, Infix.Less, code.Int(0)));

    private static Exp Substring(CallExp call, TreeBuilder code) =>
        code.Let("text", call.Arguments[0], text =>
        code.Let("first", call.Arguments[1], first =>
        code.Let("count", call.Arguments[2], count => code.Sequence(
            code.Require(Fault.SubstringBounds, IsWithin(text, first, count, code), code.Int(0)),
            call with { Arguments = [text, first, count] }))));

    /// <summary>It subtracts, since <c>first + count</c> could wrap.</summary>
    private static Exp IsWithin(Exp text, Exp first, Exp count, TreeBuilder code)
    {
        var size = new Name("size", text.Span) { Symbol = StandardLibrary.Size, Type = TigerType.Int };
        var startsWithin = code.Infix(first, Infix.GreaterOrEqual, code.Int(0));
        var runsForward = code.Infix(count, Infix.GreaterOrEqual, code.Int(0));
        var endsWithin = code.Infix(count, Infix.LessOrEqual, code.Infix(code.Call(size, [text]), Infix.Minus, first));
        return code.Infix(code.Infix(startsWithin, Infix.And, runsForward), Infix.And, endsWithin);
    }
}
