using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Copies the bodies of callees into one function, in place of calls.</summary>
/// <param name="choose">Given a call and how deep it lies in inlined code, the body to replace it, if any.</param>
internal sealed class Inliner(Function caller, Func<Call, int, Function?> choose)
{
    private readonly FunctionEditor editor = new(caller);

    /// <summary>The blocks still to look through, each with the calls in it as their own functions have them.</summary>
    private readonly Queue<(int Block, ImmutableArray<Instruction> Originals, int Depth)> pending = new();

    public Function Run()
    {
        foreach (var (index, block) in caller.Blocks.Index())
            pending.Enqueue((index, block.Body, 0));
        while (pending.TryDequeue(out var next))
            InlineIn(next.Block, next.Originals, next.Depth);
        return editor.Finish();
    }

    private void InlineIn(int index, ImmutableArray<Instruction> originals, int depth)
    {
        // The block is cut at each inlined call. `index` is the piece after the last cut, which begins at `start`.
        var block = editor[index];
        var start = 0;
        for (var position = 0; position < originals.Length; position++)
        {
            if (originals[position] is not Call original || choose(original, depth) is not { } callee)
                continue;
            var call = (Call)block.Body[position];
            var rest = editor.Add(block);
            var entry = new Jump(editor.BlockCount, call.Span);
            var arguments = Copy(callee, call, rest, block.IsCold, depth + 1);
            editor[index] = block with { Body = [.. block.Body[start..position], .. arguments], End = entry };
            index = rest;
            start = position + 1;
        }
        if (start > 0)
            editor[index] = block with { Body = block.Body[start..] };
    }

    /// <summary>Adds a callee's blocks under new names, and gives the moves that pass its arguments.</summary>
    /// <param name="rest">The block at which the caller goes on after the call.</param>
    private List<Move> Copy(Function callee, Call call, int rest, bool isCold, int depth)
    {
        var temps = new Temp?[callee.TempCount];
        var first = editor.BlockCount;
        Func<Operand, Operand> rename = operand => operand is Temp temp ? Own(temp) : operand;
        foreach (var block in callee.Blocks)
        {
            List<Instruction> body = [.. block.Body.Select(Adopt)];
            var end = ((Terminator)Adopt(block.End)).MapSuccessors(target => first + target);
            if (end is Return exit)
            {
                if (call.Target is not null)
                    body.Add(new Move(call.Target, exit.Value!, call.Span));
                end = new Jump(rest, call.Span);
            }
            var copy = editor.Add(block with { Body = [.. body], End = end, IsCold = isCold || block.IsCold });
            pending.Enqueue((copy, block.Body, depth));
        }
        return [.. callee.Parameters.Zip(call.Arguments, (each, argument) => new Move(Own(each), argument, call.Span))];

        Temp Own(Temp temp) => temps[temp.Id] ??= editor.NewTemp(temp.Kind, temp.Name);

        // The library has no lines of its own, so its code is put down to the line that calls it.
        Instruction Adopt(Instruction instruction) => instruction.MapOperands(rename) with
        {
            Target = instruction.Target is { } target ? Own(target) : null,
            Span = instruction.Span.IsNone ? call.Span : instruction.Span,
        };
    }
}
