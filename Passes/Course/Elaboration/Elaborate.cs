using Tiger.Ir.Core;
using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>Elaboration: translates a course program to the core language, where the dialects meet.</summary>
/// <remarks>
/// <code>
/// PlainLoops:  a[check(i below 8)] := x * 0.5;
/// FullCore:    (var t1 := x *. 0.5;  a[(require i &lt;u 8; i)] := t1)
/// </code>
/// Statements become expressions without a value, and types shrink to kinds and regions.
/// </remarks>
internal sealed class Elaborate()
    : Pass<PlainLoops, FullCore>("elaborate", "Elaboration: translates to the core language")
{
    public override FullCore Run(PlainLoops input) => new(new Elaborator(input.Program).Program);
}
