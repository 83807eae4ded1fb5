using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Intrinsic expansion: turns the run-time library's calls of primitives into the instructions that they stand for.
/// </summary>
/// <remarks>
/// <code>
/// before:  b := @byteAt(s, i)    n := @bitAnd(b, 1)
/// after:   b := s.byte[i]        n := b and 1
/// </code>
/// Only the library goes through it, so it is in no program's table.
/// </remarks>
internal sealed class ExpandPrimitives() : Pass<UnlinkedCfg, UnlinkedCfg>(
    "expand-primitives", "Intrinsic expansion: turns the library's primitives into instructions")
{
    public override UnlinkedCfg Run(UnlinkedCfg input) =>
        new([.. input.Functions.Select(function => MarkBlocks(function).Expand(ExpandPrimitive))]);

    // Every loop is brief, as most strings are short.
    private static Function MarkBlocks(Function function) => function.WithSameEdges(
        [.. function.Blocks.Select(block => block with { IsBrief = true, IsCold = block.Body.Any(IsUnlikely) })],
        function.Parameters,
        function.TempCount);

    private static bool IsUnlikely(Instruction instruction) => instruction is Invoke { Routine: Routine.Unlikely };

    private static void ExpandPrimitive(Instruction instruction, FunctionEditor editor, List<Instruction> output)
    {
        switch (instruction)
        {
            case Invoke { Routine: Routine.Unlikely }:
                break;
            case Invoke { Routine: Routine.RoundToWords, Target: { } rounded } rounding:
                var sum = editor.NewTemp(Kind.Int);
                output.Add(new Binary(sum, Operator.Add, rounding.Arguments[0], new Integer(3), Span.None));
                output.Add(new Binary(rounded, Operator.BitAnd, sum, new Integer(~3), Span.None));
                break;
            case Invoke { Target: { } answer } test when SignOfPlatform(test.Routine) is { } relation:
                var platform = editor.NewTemp(Kind.Int);
                output.Add(new Invoke(platform, Routine.Platform, [], Span.None));
                output.Add(new Compare(answer, relation, platform, Integer.Zero, Span.None));
                break;
            default:
                // The library's lines are not the user's.
                output.Add((instruction is Invoke invoke ? Primitive(invoke) : instruction) with { Span = Span.None });
                break;
        }
    }

    /// <summary>How the <see cref="Platform"/> that a routine tests for compares with zero.</summary>
    private static Relation? SignOfPlatform(Routine routine) => routine switch
    {
        Routine.OnMars => Relation.Less,
        Routine.OnSpim => Relation.Equal,
        Routine.OnQtSpim => Relation.Greater,
        _ => null,
    };

    private static Instruction Primitive(Invoke call) => (call.Routine.Accessed(), call.Target, call.Arguments) switch
    {
        ({ } region, { } target, [var text]) => new Load(target, Place.Of(region, text), call.Span),
        ({ } region, { } target, [var text, var index]) => new Load(target, new(region, text, index), call.Span),
        ({ } region, null, [var text, var value]) => new Store(Place.Of(region, text), value, call.Span),
        ({ } region, null, [var text, var index, var value]) => new Store(new(region, text, index), value, call.Span),
        (_, { } target, [var code]) when call.Routine == Routine.Character =>
            new Unary(target, Conversion.ToCharacter, code, call.Span),
        (_, { } target, [var left, var right]) when call.Routine == Routine.SameObject =>
            new Compare(target, Relation.Equal, left, right, call.Span),
        (_, { } target, [var left, var right]) when OperatorOf(call.Routine) is { } op =>
            new Binary(target, op, left, right, call.Span),
        _ when call.Routine == Routine.Allocate => call with { Site = new(Contents.OfString) },
        _ => call,
    };

    private static Operator? OperatorOf(Routine routine) => routine switch
    {
        Routine.BitAnd => Operator.BitAnd,
        Routine.ShiftRight => Operator.ShiftRight,
        Routine.Remainder => Operator.SafeRemainder,
        _ => null,
    };
}
