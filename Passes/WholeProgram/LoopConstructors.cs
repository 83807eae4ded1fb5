using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Turns a recursion that only puts its result in a new record into a loop that builds from the front.</summary>
/// <remarks>
/// <code>
/// copy(l):  if l = nil then return nil;  r := copy(l.tail); p := new record; p.tail := r; return p
/// copy(l):  top: if l = nil then (attach nil; return first);  p := new record; attach p; l := l.tail; goto top
/// </code>
/// To attach a value is to store it in the field that the last record left open. Nothing can reach the records
/// until the function returns, so no one sees that they are made in the other order.
/// </remarks>
internal sealed class LoopConstructors()
    : FunctionPass<LinkedCfg>("loop-constructors", "turns recursion that builds a list into a loop")
{
    protected override Function Run(Function function)
    {
        var tails = function.Blocks.Select(block => Find(function, block)).ToList();
        if (tails.Find(tail => tail is not null) is not { } model || !Recursion.HasBaseCase(function))
            return function;

        var editor = new FunctionEditor(function);
        var chain = new Chain(editor, editor.NewTemp(Kind.Reference, "first"), editor.NewTemp(Kind.Reference, "last"), model.Hole.Place);
        var top = editor.Add(editor[0]);
        foreach (var (index, block) in function.Blocks.Index())
        {
            var home = index == 0 ? top : index;
            if (block.End is not Return { Value: { } result } end)
                continue;
            if (tails[index] is { } tail && tail.Hole.Place.Region == model.Hole.Place.Region)
            {
                var again = Recursion.Repeat(function, tail.Call, editor).Prepend(new Move(chain.Last, result, end.Span));
                var rest = block.Body.RemoveAll(each => ReferenceEquals(each, tail.Call) || ReferenceEquals(each, tail.Hole));
                editor[home] = block with { Body = rest, End = chain.Attach(result, new([.. again], new Jump(top, end.Span))) };
            }
            else if (block.Body is [.., Call call] && call.Callee == function.Procedure && call.Target == result)
            {
                editor[home] = block with { Body = [.. block.Body[..^1], .. Recursion.Repeat(function, call, editor)], End = new Jump(top, end.Span) };
            }
            else
            {
                editor.SetEnd(home, chain.Attach(result, new([], end with { Value = chain.First })));
            }
        }
        editor[0] = new([new Move(chain.First, Nil.Instance, Span.None), new Move(chain.Last, Nil.Instance, Span.None)], new Jump(top, Span.None));
        return editor.Finish();
    }

    /// <summary>Matches a call of the function itself, then a new record with the result in one field, returned.</summary>
    private static Construction? Find(Function function, Block block)
    {
        var position = block.Body.Length - 1;
        while (position >= 0 && block.Body[position] is Store store && store.Place.Base == (block.End as Return)?.Value)
            position--;
        if (position < 1 || block.Body[position] is not Invoke { Routine: Routine.Allocate, Target: { } record, Arguments: [Integer] }
            || block.Body[position - 1] is not Call { Target: { } inner } call || call.Callee != function.Procedure
            || record == inner || call.Arguments.Contains(record))
        {
            return null;
        }
        return block.Body[(position + 1)..].Cast<Store>().Where(store => store.Value == inner).ToList() is [var hole]
            && hole.Place.Base == record && hole.Place.Region is FieldRegion
            ? new(call, hole)
            : null;
    }

    private sealed record Construction(Call Call, Store Hole);

    /// <summary>The records built so far. Both ends are nil while there are none.</summary>
    private sealed record Chain(FunctionEditor Editor, Temp First, Temp Last, Place Hole)
    {
        public Branch Attach(Operand value, Block then)
        {
            var span = then.End.Span;
            var next = new Jump(Editor.Add(then), span);
            var start = Editor.Add(new([new Move(First, value, span)], next));
            var extend = Editor.Add(new([new Store(Hole with { Base = Last }, value, span)], next));
            return new(Relation.NotEqual, Last, Nil.Instance, extend, start, span);
        }
    }
}
