using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// The guard of loop versioning for a loop that goes down a column, and so checks one index against the lengths of
/// many rows. It compares the index with the shortest of them.
/// </summary>
/// <remarks>
/// <code>
/// for j := ... do for k := low to high do (check j &lt;u m[k].length; ...)
///
/// shortest := 0
/// for j := ... do
///   if j >=u shortest then shortest := the least of m[low].length ... m[high].length
///   if j &lt;u shortest then the loop with no check else the loop as it was
/// </code>
/// The rows are measured once for all iterations of an outer loop, so that loop must change neither the matrix, nor
/// its rows, nor the ends of the column. Measuring is put off until the inner loop is reached, as only there is it
/// known to be safe and wanted.
/// </remarks>
/// <param name="Row">The load of <c>m[k]</c>.</param>
/// <param name="OuterPreheader">Where the last measurement is forgotten.</param>
internal sealed record RowGuard(SimpleLoop Loop, Value Check, Value Row, int OuterPreheader)
{
    /// <summary>About the size of the code that it adds, in quads.</summary>
    public const int Size = 20;

    /// <summary>A column that is known to have fewer rows than this does not repay its guard.</summary>
    private const int LeastRows = 8;

    /// <summary>The guard for an instruction, if that is a check of a row's length, and a guard would pay.</summary>
    /// <param name="writesOf">What a loop may write, with its inner loops and its calls.</param>
    public static RowGuard? For(Value check, SimpleLoop loop, KnownObjects objects, Func<Loop, RegionSet> writesOf)
    {
        if (check is not { Instruction: Check { Demand: Demand.Below }, Inputs: [var index, var limit] })
            return null;
        if (!loop.IsOutside(index) || RowOf(limit, loop, objects) is not { } row)
            return null;

        // Then a guard fails only if the check will. Otherwise the rows might be measured in vain, again and again.
        var checksEveryRow = loop.RunsEveryIteration(check.Block) && !loop.HasSideExit;
        if (!checksEveryRow || IsShort(loop.Test!))
            return null;
        return OutermostPreheader(row, loop, writesOf) is { } preheader ? new(loop, check, row, preheader) : null;
    }

    /// <summary>Adds the guard to the function, and gives its first block.</summary>
    public int Install(LinearValues linear, FunctionEditor editor, int onPass, int onFailure)
    {
        var shortest = editor.NewTemp(Kind.Int, "shortest");
        editor.Append(OuterPreheader, [new Move(shortest, Integer.Zero, Loop.Span)]);
        var test = new Branch(Relation.Below, Check.Inputs[0].Operand!, shortest, onPass, onFailure, Loop.Span);
        var secondTry = editor.Add(new([], test) { IsCold = true });

        var guards = new Guards(Loop, linear, editor);
        var (low, high) = guards.CoverElements(Row);
        var measure = AddMeasuringLoop(editor, shortest, low, high, next: secondTry);
        var toMeasure = editor.Add(new([], new Jump(guards.Install(measure, onFailure), Loop.Span)) { IsCold = true });
        return editor.Add(new([], test with { Else = toMeasure }));
    }

    /// <summary>If the limit is <c>m[k + c].length</c>, where k counts by one, the load of that row.</summary>
    private static Value? RowOf(Value limit, SimpleLoop loop, KnownObjects objects)
    {
        var isLength = limit.Instruction is Load { Place: { Region: LengthRegion, Displacement: 0 } };
        if (!isLength || !objects.HasObjectAsBase(limit) || Guards.DirectionOf(loop) == 0)
            return null;
        var (row, counter) = (limit.Inputs[0].Original, loop.Test!.Counter);
        var isInColumn = row.Instruction is Load { Place.Region: ElementRegion } && !loop.IsOutside(row)
            && loop.IsOutside(row.Inputs[0]) && row.Inputs[1].Term.Base == counter.Phi;
        return isInColumn && counter.ConstantStep is 1 or -1 && objects.HasObjectAsBase(row) ? row : null;
    }

    private static bool IsShort(LoopTest test) => test.Counter.First.Term.Base == test.Bound.Term.Base
        && test.Bound.Term.Offset - test.Counter.First.Term.Offset is > -LeastRows and < LeastRows;

    /// <summary>The preheader of the outermost loop through which the inner one always meets the same rows.</summary>
    private static int? OutermostPreheader(Value row, SimpleLoop loop, Func<Loop, RegionSet> writesOf)
    {
        var rows = ((Load)row.Instruction!).Place.Region;
        Term[] column = [row.Inputs[0].Term, loop.Test!.Counter.First.Term, loop.Test.Bound.Term];
        var lastDefinition = column.Max(term => term.Base?.Block ?? 0);
        int? preheader = null;
        for (var outer = loop.Loop.Parent; outer is not null; outer = outer.Parent)
        {
            var isInvariant = lastDefinition < outer.Header && !writesOf(outer).Contains(rows);
            if (!isInvariant)
                break;
            preheader = loop.Graph.PreheaderOf(outer) ?? preheader;
        }
        return preheader;
    }

    /// <summary>Adds a loop that finds the least length of the rows from one index to another, both in range.</summary>
    private int AddMeasuringLoop(FunctionEditor editor, Temp shortest, Operand low, Operand high, int next)
    {
        var span = Loop.Span;
        var rows = ((Load)Row.Instruction!).Place;
        var lengths = ((Load)Check.Inputs[1].Instruction!).Place.Region;
        var (index, row, length) = (editor.NewTemp(Kind.Int), editor.NewTemp(Kind.Reference), editor.NewTemp(Kind.Int));
        var header = editor.BlockCount;
        var (shorter, latch) = (header + 1, header + 2);
        AddCold(
            [new Load(row, new(rows.Region, rows.Base, index), span), new Load(length, Place.Of(lengths, row), span)],
            new Branch(Relation.Less, length, shortest, shorter, latch, span));
        AddCold([new Move(shortest, length, span)], new Jump(latch, span));
        AddCold(
            [new Binary(index, Operator.Add, index, Integer.One, span)],
            new Branch(Relation.LessOrEqual, index, high, header, next, span));
        return AddCold(
            [new Move(index, low, span), new Move(shortest, new Integer(ElementRegion.LengthLimit), span)],
            new Jump(header, span));

        int AddCold(ImmutableArray<Instruction> body, Terminator end) => editor.Add(new(body, end) { IsCold = true });
    }
}
