using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Code sinking: updates a variable as late in its block as it can, when the block goes on to work out the old value.
/// </summary>
/// <remarks>
/// <code>
/// t := i + 1; i := t; u := t - 1; x := a[u]
/// t := i + 1; u := t - 1; x := a[u]; i := t
/// </code>
/// Tiger has no <c>a[i++]</c>, so programs step first and subtract afterwards. With the old value still in its
/// temporary, <c>simplify-algebra</c> can undo that.
/// </remarks>
internal sealed class SinkCopies()
    : FunctionPass<LinkedCfg>("sink-copies", "Code sinking: updates a variable after its old value's last use")
{
    /// <summary>The most instructions that a copy is moved over, which keeps long blocks linear.</summary>
    private const int Reach = 16;

    protected override Function Run(Function function)
    {
        var editor = new FunctionEditor(function);
        foreach (var (index, block) in function.Blocks.Index())
        {
            List<Instruction>? body = null;
            for (var position = block.Body.Length - 2; position > 0; position--)
            {
                if (StepOf(block.Body[position - 1], block.Body[position]) is not { } step)
                    continue;
                body ??= [.. block.Body];
                SinkIfUndone(body, position, step);
            }
            if (body is not null)
                editor.SetBody(index, body);
        }
        return editor.Finish();
    }

    /// <summary>Matches <c>t := i + c; i := t</c>, and gives c.</summary>
    private static int? StepOf(Instruction first, Instruction second) =>
        first is Binary { Operator: Operator.Add, Right: Integer(var step) } sum
        && second is Move copy && copy.Source == sum.Target && copy.Target == sum.Left
            ? step
            : null;

    /// <summary>Moves <c>i := t</c> down as far as it can go, if that takes it past <c>t - step</c>.</summary>
    private static void SinkIfUndone(List<Instruction> body, int from, int step)
    {
        var copy = (Move)body[from];
        var passed = body.Skip(from + 1).Take(Reach).TakeWhile(next => CanPass(copy, next)).ToList();
        var isUndone = passed.Exists(each =>
            each is Binary { Operator: Operator.Add, Right: Integer(var back) } undo
            && undo.Left == copy.Source && back == -step);
        if (!isUndone)
            return;
        foreach (var (offset, instruction) in passed.Append(copy).Index())
            body[from + offset] = instruction;
    }

    private static bool CanPass(Move copy, Instruction next)
    {
        foreach (var operand in next.Reads())
        {
            if (operand == copy.Target)
                return false;
        }
        return next.Target != copy.Target && next.Target != copy.Source;
    }
}
