using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Turns a function's last call of itself into a jump, even when a sum or product still waits for it.
/// </summary>
/// <remarks>
/// <code>
/// f(n):  if n = 0 then return 1;  r := f(n - 1); return n * r
/// f(n):  total := 1;  top: if n = 0 then return total * 1;  total := total * n; n := n - 1; goto top
/// </code>
/// Wrapping sums and products can be taken in any order.
/// </remarks>
internal sealed class LoopTailCalls() : FunctionPass<LinkedCfg>("loop-tail-calls", "turns tail recursion into loops")
{
    protected override Function Run(Function function)
    {
        var tails = function.Blocks.Select(TailCall? (_, block) => Find(function, block)).OfType<TailCall>().ToList();
        var op = tails.Find(tail => tail.Combine is not null)?.Combine!.Operator;

        // Across a call that stays, as in a tree recursion, the total would be one more value to save.
        if (op is not null && function.Instructions().Count(function.IsCalledBy) > tails.Count)
            op = null;
        tails.RemoveAll(tail => tail.Combine is not null && tail.Combine.Operator != op);
        if (tails.Count == 0 || !Recursion.HasBaseCase(function))
            return function;

        var editor = new FunctionEditor(function);
        var total = editor.NewTemp(Kind.Int, "total");
        var top = function.Blocks.Length;
        for (var block = 0; block < top; block++)
        {
            if (op is null || editor[block].End is not Return { Value: { } result } end)
                continue;
            editor.Append(block, [new Binary(total, op.Value, total, result, end.Span)]);
            editor.SetEnd(block, end with { Value = total });
        }
        tails.ForEach(tail => editor[tail.Block] = Loop(function, tail, total, top, editor));
        editor.Add(editor[0]);
        Instruction start = new Move(total, op == Operator.Multiply ? Integer.One : Integer.Zero, Span.None);
        editor[0] = new(op is null ? [] : [start], new Jump(top, Span.None));
        return editor.Finish();
    }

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
        body.AddRange(Recursion.Repeat(function, call, editor));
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
