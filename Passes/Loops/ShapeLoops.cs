using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Gives each loop one way in and one way back, which is the shape that the loop passes work on.</summary>
/// <remarks>
/// <code>
/// if c goto top else out    top: ... goto top ... goto top
/// if c goto pre else out    pre: goto top    top: ... goto latch ... goto latch    latch: goto top
/// </code>
/// </remarks>
internal sealed class ShapeLoops<T>() : FunctionPass<T>("shape-loops", "gives each loop a preheader and one latch")
    where T : CfgFamily
{
    protected override Function Run(Function function)
    {
        var (editor, graph) = (new FunctionEditor(function), function.Graph);
        foreach (var loop in graph.Loops.InnerFirst)
        {
            int[] entries = [.. graph.Predecessors[loop.Header].Except(loop.Latches)];
            if (entries is not [var only] || graph.Successors[only].Length > 1)
                Funnel(entries, loop.Header);
            if (loop.Latches is not [var latch] || graph.Loops.Innermost(latch) != loop)
                Funnel(loop.Latches, loop.Header);
        }
        return editor.Finish();

        void Funnel(int[] sources, int header)
        {
            var jump = new Jump(header, editor[sources[0]].End.Span);
            var funnel = editor.Add(editor[header] with { Body = [], End = jump });
            Array.ForEach(sources, source => editor.Redirect(source, header, funnel));
        }
    }
}
