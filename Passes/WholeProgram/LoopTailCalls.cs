using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Tail-recursion elimination: turns a function's last call of itself into a jump. If a sum or a product still waits
/// for the call, an accumulator is introduced for it.
/// </summary>
/// <remarks>
/// <code>
/// f(n):  if n = 0 then return 1;  r := f(n - 1); return n * r
/// f(n):  total := 1;  top: if n = 0 then return total * 1;  total := total * n; n := n - 1; goto top
/// </code>
/// Wrapping sums and products can be taken in any order.
/// </remarks>
internal sealed class LoopTailCalls() : FunctionPass<LinkedCfg>(
    "loop-tail-calls", "Tail-recursion elimination: turns tail calls of a function itself into loops")
{
    protected override Function Run(Function function)
    {
        var tails = function.Blocks.Select(TailCall? (_, block) => Find(function, block)).OfType<TailCall>().ToList();
        var op = AccumulatedOperator(function, tails);
        tails.RemoveAll(tail => tail.Combine is not null && tail.Combine.Operator != op);
        if (tails.Count == 0 || !Recursion.HasBaseCase(function))
            return function;

        var editor = new FunctionEditor(function);
        var total = editor.NewTemp(Kind.Int, "total");
        if (op is not null)
            CombineAtReturns(editor, total, op.Value);

        // Nothing may jump to the entry, so its code moves to a new block, the loop's header.
        var top = editor.BlockCount;
        foreach (var tail in tails)
            editor[tail.Block] = Loop(function, tail, total, top, editor);
        editor.Add(editor[0]);
        var identity = op == Operator.Multiply ? Integer.One : Integer.Zero;
        editor[0] = new(op is null ? [] : [new Move(total, identity, Span.None)], new Jump(top, Span.None));
        return editor.Finish();
    }

    /// <summary>The one operator that gets an accumulator, if any does.</summary>
    private static Operator? AccumulatedOperator(Function function, List<TailCall> tails)
    {
        if (tails.Find(tail => tail.Combine is not null)?.Combine is not { } combine)
            return null;

        // Across a call that stays, as in a tree recursion, the total would be one more value to save.
        var someCallStays = function.Instructions().Count(function.IsCalledBy) > tails.Count;
        return someCallStays ? null : combine.Operator;
    }

    private static void CombineAtReturns(FunctionEditor editor, Temp total, Operator op)
    {
        for (var block = 0; block < editor.BlockCount; block++)
        {
            if (editor[block].End is not Return { Value: { } result } end)
                continue;
            editor.Append(block, [new Binary(total, op, total, result, end.Span)]);
            editor.SetEnd(block, end with { Value = total });
        }
    }

    /// <summary>A tail call's block, with a jump to the top in place of the call.</summary>
    private static Block Loop(Function function, TailCall tail, Temp total, int top, FunctionEditor editor)
    {
        var block = function.Blocks[tail.Block];
        var call = (Call)block.Body[tail.Position];
        List<Instruction> body = [.. block.Body[..tail.Position]];
        if (tail.Combine is { } combine)
        {
            var waiting = combine.Left == call.Target ? combine.Right : combine.Left;
            body.Add(combine with { Target = total, Left = total, Right = waiting });
        }
        body.AddRange(Recursion.PassArguments(function, call, editor));
        return block with { Body = [.. body], End = new Jump(top, call.Span) };
    }

    private static TailCall? Find(Function function, int index)
    {
        var block = function.Blocks[index];
        if (block.End is not Return { Value: var result })
            return null;
        return block.Body switch
        {
            [.., Call call] when function.IsCalledBy(call) && (result is null || result == call.Target) =>
                new(index, block.Body.Length - 1, null),
            [.., Call call, Binary { Operator: Operator.Add or Operator.Multiply } combine]
                when function.IsCalledBy(call) && result == combine.Target
                    && (combine.Left == call.Target) != (combine.Right == call.Target) =>
                        new(index, block.Body.Length - 2, combine),
            _ => null,
        };
    }

    /// <param name="Combine">What is still done to the call's result, if anything.</param>
    private sealed record TailCall(int Block, int Position, Binary? Combine);
}
