using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>Spells out the making of records and arrays as an allocation and stores.</summary>
/// <remarks>
/// <code>
/// ExplicitChecks:  new ints[n] of v
/// NoCreation:      (require ...; var a := allocate(n * 4 + 4); a.length := n;
///                   if v &lt;> 0 then for i := 0 to n - 1 do a[i] := v; a)
/// </code>
/// New memory is zero, so an array of zeros is not filled. The loop is ordinary code, and is optimised as such.
/// </remarks>
/// <param name="padsArrays">
/// Whether each array gets a spare word. Programs that need <c>--unchecked</c> read one element too far, and at the
/// top of the heap SPIM would report that.
/// </param>
internal sealed class LowerCreation(bool padsArrays = false)
    : Pass<ExplicitChecks, NoCreation>("lower-creation", "turns new records and arrays into allocation and stores")
{
    public override NoCreation Run(ExplicitChecks input) => new(input.Program.RewriteBottomUp(expr => expr switch
    {
        NewRecord record => Lower(record),
        NewArray array => Lower(array),
        _ => expr,
    }));

    private static Expr Lower(NewRecord creation)
    {
        var code = new CoreBuilder(creation.Span);
        var values = creation.Values.Select(value => code.Hold(value)).ToList();

        // A record with no fields still needs an address of its own.
        var record = Allocate(code, code.Number(4 * Math.Max(values.Count, 1)));
        foreach (var (field, value) in creation.Fields.Zip(values))
            code.Add(new Poke(field, record, code.Number(0), value, creation.Span));
        return code.Finish(record);
    }

    private Expr Lower(NewArray creation)
    {
        var (code, span) = (new CoreBuilder(creation.Span), creation.Span);
        var (length, value) = (code.Hold(creation.Length), code.Hold(creation.Value));
        code.Require(Fault.NegativeSize, length, code.Number(0));
        code.Require(Fault.HugeSize, length, code.Number(ElementRegion.LengthLimit));
        var bytes = new Arithmetic(Operator.Multiply, length, code.Number(4), span);
        var array = Allocate(code, new Arithmetic(Operator.Add, bytes, code.Number(padsArrays ? 8 : 4), span));
        code.Add(new Poke(creation.Elements.Length, array, code.Number(0), length, span));
        if (value is Literal literal && literal.Value == Constant.ZeroOf(value.Kind))
            return code.Finish(array);

        var index = new Variable("", Kind.Int);
        var last = new Arithmetic(Operator.Subtract, length, code.Number(1), span);
        var store = new Poke(creation.Elements, array, new Read(index, span), value, span);
        var fill = new For(index, code.Number(0), last, store, span);
        code.Add(value is Read { Kind: Kind.Int } ? new If(value, fill, code.Nothing, span) : fill);
        return code.Finish(array);
    }

    private static Expr Allocate(CoreBuilder code, Expr bytes) =>
        code.Hold(new ApplyRoutine(Routine.Allocate, [bytes], bytes.Span));
}
