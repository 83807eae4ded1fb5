using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>What the passes on recursive functions share.</summary>
internal static class Recursion
{
    public static bool IsCalledBy(this Function function, Instruction instruction) =>
        instruction is Call call && call.Callee == function.Procedure;

    /// <summary>
    /// Whether a function can end without calling itself. One that cannot must keep its calls, so that the endless
    /// recursion is reported and does not become a silent loop.
    /// </summary>
    public static bool HasBaseCase(Function function)
    {
        // One sweep in reverse postorder. It can miss a path only in an irreducible graph, and then the calls stay.
        var isReached = new bool[function.Blocks.Length];
        isReached[0] = true;
        foreach (var (index, block) in function.Blocks.Index())
        {
            if (!isReached[index] || block.Body.Any(function.IsCalledBy))
                continue;
            if (block.End is Return or Halt)
                return true;
            foreach (var next in function.Graph.Successors[index])
                isReached[next] = true;
        }
        return false;
    }

    /// <summary>
    /// Gives the parameters a call's arguments. These may read the parameters, so all are copied first.
    /// </summary>
    public static List<Instruction> PassArguments(Function function, Call call, FunctionEditor editor)
    {
        var copies = call.Arguments.Select(each => new Move(editor.NewTemp(each.Kind), each, call.Span)).ToList();
        return [.. copies, .. function.Parameters.Zip(copies, (each, copy) => new Move(each, copy.Target, call.Span))];
    }
}
