using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Tail recursion modulo cons (TRMC): turns a recursion that only puts its result in a new record into a loop that
/// builds from the front.
/// </summary>
/// <remarks>
/// <code>
/// copy(l):  if l = nil then return nil;  r := copy(l.tail); p := new record; p.tail := r; return p
/// copy(l):  top: if l = nil then (attach nil; return first);  p := new record; attach p; l := l.tail; goto top
/// </code>
/// To attach a value is to store it in the field that the last record left open. Nothing can reach the records
/// until the function returns, so no one sees that they are made in the other order.
/// </remarks>
internal sealed class LoopConstructors() : FunctionPass<LinkedCfg>(
    "loop-constructors", "Tail recursion modulo cons (TRMC): turns recursion that builds a list into a loop")
{
    protected override Function Run(Function function)
    {
        var model = function.Blocks.Select(block => Find(function, block)).FirstOrDefault(found => found is not null);
        return model is null || !Recursion.HasBaseCase(function)
            ? function
            : new ListUnderConstruction(function, model.Hole).Build();
    }

    /// <summary>Matches a call of the function itself, then a new record that holds the result, returned.</summary>
    private static Construction? Find(Function function, Block block)
    {
        if (block.End is not Return { Value: Temp record })
            return null;
        var stores = block.Body.Reverse().TakeWhile(each => each is Store store && store.Place.Base == record).ToList();
        if (block.Body[..^stores.Count] is not [.., Call call, Invoke { Routine: Routine.Allocate } allocation])
            return null;

        // The allocation is to move above the call, so neither may read or overwrite what the other assigns.
        var makesRecord = allocation.Target == record && allocation.Arguments is [Integer];
        var isIndependent = call.Target != record && !call.Arguments.Contains(record);
        if (!function.IsCalledBy(call) || !makesRecord || !isIndependent)
            return null;
        var storesOfResult = stores.FindAll(each => ((Store)each).Value == call.Target);
        return storesOfResult is [Store { Place.Region: FieldRegion } hole] ? new(call, hole) : null;
    }

    /// <param name="Hole">The store of the call's result, whose field the loop leaves open for the next record.</param>
    private sealed record Construction(Call Call, Store Hole);

    /// <summary>The records built so far, linked through one field. Both ends are nil while there are none.</summary>
    private sealed class ListUnderConstruction
    {
        private readonly Function function;
        private readonly FunctionEditor editor;
        private readonly Place link;
        private readonly Temp first;
        private readonly Temp last;
        private readonly Jump again;

        public ListUnderConstruction(Function function, Store hole)
        {
            this.function = function;
            editor = new(function);
            link = hole.Place;
            first = editor.NewTemp(Kind.Reference, "first");
            last = editor.NewTemp(Kind.Reference, "last");

            // Nothing may jump to the entry, so its code moves to a new block, the loop's header.
            var header = editor.Add(editor[0]);
            again = new(header, hole.Span);
        }

        public Function Build()
        {
            foreach (var (index, block) in function.Blocks.Index())
            {
                if (block.End is Return { Value: { } result } end)
                    editor[index == 0 ? again.To : index] = InPlaceOfReturn(block, result, end);
            }
            editor[0] = new([new Move(first, Nil.Instance, Span.None), new Move(last, Nil.Instance, Span.None)], again);
            return editor.Finish();
        }

        private Block InPlaceOfReturn(Block block, Operand result, Return end)
        {
            // A plain tail call adds no record.
            if (block.Body is [.., Call tail] && function.IsCalledBy(tail) && tail.Target == result)
                return block with { Body = [.. block.Body[..^1], .. PassArguments(tail)], End = again };

            // Any result that is not built through the same field ends the chain.
            if (Find(function, block) is not var (call, hole) || hole.Place.Region != link.Region)
                return block with { End = Attach(result, new([], end with { Value = first })) };
            return block with
            {
                Body = LeaveOpen(block.Body, call, hole),
                End = Attach(result, new([new Move(last, result, end.Span), .. PassArguments(call)], again)),
            };
        }

        /// <summary>The collector may see the open field, and a stale address there would keep garbage alive.</summary>
        private static ImmutableArray<Instruction> LeaveOpen(ImmutableArray<Instruction> body, Call call, Store hole)
        {
            var rest = body.RemoveAll(each => ReferenceEquals(each, call) || ReferenceEquals(each, hole));
            var at = body.IndexOf(call, 0, ReferenceEqualityComparer.Instance);
            var allocation = (Invoke)rest[at];
            var site = allocation.Site with { Contents = allocation.Site.Contents with { IsZeroed = true } };
            return rest.SetItem(at, allocation with { Site = site });
        }

        /// <summary>Puts a value in the last record's open field, or makes it the first, and goes on.</summary>
        private Branch Attach(Operand value, Block then)
        {
            var span = then.End.Span;
            var next = new Jump(editor.Add(then), span);
            var start = editor.Add(new([new Move(first, value, span)], next));
            var extend = editor.Add(new([new Store(link with { Base = last }, value, span)], next));
            return new(Relation.NotEqual, last, Nil.Instance, extend, start, span);
        }

        private List<Instruction> PassArguments(Call call) => Recursion.PassArguments(function, call, editor);
    }
}
