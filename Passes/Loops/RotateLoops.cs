using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Moves a loop's test to its bottom, and guards the loop with a copy of the test.</summary>
/// <remarks>
/// <code>
/// top: if i &lt; n goto body else out    body: ...; goto top
/// if i &lt; n goto body else out         body: ...; if i &lt; n goto body else out
/// </code>
/// A round no longer needs a jump, and code hoisted from the body runs only if the body would have.
/// </remarks>
internal sealed class RotateLoops() : FunctionPass<LinkedCfg>("rotate-loops", "moves each loop's test to its bottom")
{
    private const int LargestTest = 14;

    protected override Function Run(Function function)
    {
        var (editor, graph) = (new FunctionEditor(function), function.Graph);
        foreach (var loop in graph.Loops.InnerFirst)
        {
            var header = function.Blocks[loop.Header];
            if (graph.Predecessors[loop.Header] is not [var entry, var latch] || function.Blocks[latch].End is not Jump
                || header is not { End: Branch test, Size: <= LargestTest }
                || graph.Loops.Contains(loop, test.Then) == graph.Loops.Contains(loop, test.Else))
            {
                continue;
            }
            var guard = editor.Add(editor[loop.Header]);
            var body = graph.Loops.Contains(loop, test.Then) ? test.Then : test.Else;
            editor.Redirect(guard, body, editor.Add(header with { Body = [], End = new Jump(body, test.Span) }));
            editor.Redirect(entry, loop.Header, guard);
        }
        return editor.Finish();
    }
}
