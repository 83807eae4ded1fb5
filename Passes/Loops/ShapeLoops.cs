using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Loop canonicalisation (preheader insertion): gives each loop one way in and one way back, which is the shape that
/// the loop passes work on.
/// </summary>
/// <remarks>
/// <code>
/// if c goto top else out    top: ... goto top ... goto top
/// if c goto pre else out    pre: goto top    top: ... goto latch ... goto latch    latch: goto top
/// </code>
/// </remarks>
internal sealed class ShapeLoops<T>()
    : FunctionPass<T>("shape-loops", "Loop canonicalisation: gives each loop a preheader and one latch")
    where T : CfgFamily
{
    protected override Function Run(Function function)
    {
        var editor = new FunctionEditor(function);
        var graph = function.Graph;
        foreach (var loop in graph.Loops.InnerFirst)
        {
            int[] entries = [.. graph.Predecessors[loop.Header].Except(loop.Latches)];
            var hasPreheader = entries is [var entry] && graph.Successors[entry].Length == 1;
            if (!hasPreheader)
                JoinEdges(entries, loop.Header, editor);
            var hasOwnLatch = loop.Latches is [var latch] && graph.Loops.Innermost(latch) == loop;
            if (!hasOwnLatch)
                JoinEdges(loop.Latches, loop.Header, editor);
        }
        return editor.Finish();
    }

    /// <summary>Leads the edges from some blocks to a header through one new, empty block.</summary>
    private static void JoinEdges(int[] sources, int header, FunctionEditor editor)
    {
        var jump = new Jump(header, editor[sources[0]].End.Span);
        var join = editor.Add(editor[header] with { Body = [], End = jump });
        foreach (var source in sources)
            editor.Redirect(source, header, join);
    }
}
