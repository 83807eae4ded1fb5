using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>Allocation lowering: spells out the making of records and arrays as an allocation and stores.</summary>
/// <remarks>
/// <code>
/// ExplicitChecks:  new ints[n] of v
/// NoCreation:      (require ...;
///                   var a := if v = 0 then allocate(n * 4 + 4)
///                            else (var b := allocate(n * 4 + 4); for i := 0 to n - 1 do b[i] := v; b);
///                   a.length := n; a)
/// </code>
/// An array of zeros is not filled but asks for zeroed memory, which costs nothing until memory is reused. The loop is
/// ordinary code, and is optimised as such.
/// </remarks>
/// <param name="padsArrays">
/// Whether each array gets a spare word. Programs that need <c>--unchecked</c> read one element too far, and at the
/// top of the heap SPIM would report that.
/// </param>
internal sealed class LowerCreation(bool padsArrays = false) : Pass<ExplicitChecks, NoCreation>(
    "lower-creation", "Allocation lowering: turns new records and arrays into allocation and stores")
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
        var bytes = code.Number(4 * Math.Max(values.Count, 1));
        var record = code.Hold(Allocate(creation, bytes, Contents.OfRecord(creation.Fields)));
        foreach (var (field, value) in creation.Fields.Zip(values))
            code.Add(new UncheckedSet(field, record, code.Number(0), value, creation.Span));
        return code.Finish(record);
    }

    private Expr Lower(NewArray creation)
    {
        var (code, span) = (new CoreBuilder(creation.Span), creation.Span);
        var (length, value) = (code.Hold(creation.Length), code.Hold(creation.Value));
        code.Require(Fault.NegativeSize, length, code.Number(0));
        code.Require(Fault.HugeSize, length, code.Number(ElementRegion.LengthLimit));
        var isZero = value is Literal literal && literal.Value == Constant.ZeroOf(value.Kind);
        var array = code.Hold(
            isZero ? Zeroed()
            : value is Read { Kind: Kind.Int } ? new If(value, Filled(), Zeroed(), span)
            : Filled());
        code.Add(new UncheckedSet(creation.Elements.Length, array, code.Number(0), length, span));
        return code.Finish(array);

        Expr Zeroed() => Allocate(creation, Bytes(), Contents.OfArray(value.Kind, isZeroed: true));

        Expr Filled()
        {
            var filling = new CoreBuilder(span);
            var filled = filling.Hold(Allocate(creation, Bytes(), Contents.OfArray(value.Kind, isZeroed: padsArrays)));
            var index = new Variable("", Kind.Int);
            var last = new Arithmetic(Operator.Subtract, length, code.Number(1), span);
            var store = new UncheckedSet(creation.Elements, filled, new Read(index, span), value, span);
            filling.Add(new For(index, code.Number(0), last, store, span));
            return filling.Finish(filled);
        }

        Expr Bytes()
        {
            var elements = new Arithmetic(Operator.Multiply, length, code.Number(4), span);
            return new Arithmetic(Operator.Add, elements, code.Number(padsArrays ? 8 : 4), span);
        }
    }

    private static ApplyRoutine Allocate(Creation creation, Expr bytes, Contents contents) =>
        new(Routine.Allocate, [bytes], creation.Span) { Site = new(contents) { IsPooled = creation.IsPooled } };
}
