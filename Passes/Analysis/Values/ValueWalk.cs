using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Rewrites a function from the top of its dominator tree down, knowing what each temporary holds.</summary>
internal sealed class ValueWalk(Function function)
{
    private readonly ReachingDefinitions reaching = new(function);
    private readonly FunctionEditor editor = new(function);
    private readonly List<Instruction> body = [];

    public ValueGraph Values { get; } = ValueGraph.Of(function);

    /// <summary>The block that the walk is in.</summary>
    public int Block => reaching.Block;

    /// <summary>Whether what was learnt in a block that the walk has been in is still true here.</summary>
    public bool IsWithin(int block) => function.Graph.Dominators.Dominates(block, Block);

    /// <summary>An operand that gives the value here; null if its temporary has been assigned again.</summary>
    public Operand? OperandFor(Value value) =>
        value.Operand is Temp temp && reaching[temp] != value ? null : value.Operand;

    public Temp NewTemp(Kind kind, string name) => editor.NewTemp(kind, name);

    /// <summary>Adds an instruction before the one being rewritten.</summary>
    public Temp Emit(Operator op, Operand left, Operand right, Span span)
    {
        var target = editor.NewTemp(left.Kind == Kind.Int ? Kind.Int : Kind.Interior);
        body.Add(new Binary(target, op, left, right, span));
        return target;
    }

    /// <param name="rewrite">Gives the replacement of a value's instruction, or null to drop it.</param>
    /// <param name="enter">Called at the top of each block.</param>
    public Function Rewrite(Func<Value, Instruction?> rewrite, Action<int>? enter = null)
    {
        foreach (var block in function.Graph.Dominators.Preorder)
        {
            reaching.Block = block;
            foreach (var arrival in Values.Arrivals(block))
                reaching.Note(arrival);
            enter?.Invoke(block);
            body.Clear();
            foreach (var value in Values.Instructions[block])
            {
                var replacement = rewrite(value);
                if (replacement is Terminator end)
                    editor.SetEnd(block, end);
                else if (replacement is not null)
                    body.Add(replacement);
                reaching.Note(value);
            }
            editor.SetBody(block, body);
        }
        return editor.Finish();
    }
}
