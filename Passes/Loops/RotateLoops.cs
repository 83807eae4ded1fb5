using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Loop inversion (loop rotation): moves a loop's test to its bottom, and guards the loop with a copy of the test.
/// </summary>
/// <remarks>
/// <code>
/// top: if i &lt; n goto body else out    body: ...; goto top
/// if i &lt; n goto body else out         body: ...; if i &lt; n goto body else out
/// </code>
/// An iteration no longer needs a jump, and code hoisted from the body runs only if the body would have. Only the
/// copy is added: once the entry passes it by, the old header is the loop's last block.
/// </remarks>
internal sealed class RotateLoops()
    : FunctionPass<LinkedCfg>("rotate-loops", "Loop inversion (rotation): moves each loop's test to its bottom")
{
    /// <summary>The most quads to copy: enough for a test of two elements, with their checks.</summary>
    private const int LargestHeader = 14;

    protected override Function Run(Function function)
    {
        var editor = new FunctionEditor(function);
        var graph = function.Graph;
        foreach (var loop in graph.Loops.InnerFirst)
        {
            var header = function.Blocks[loop.Header];
            if (graph.Predecessors[loop.Header] is not [var entry, var latch] || header.End is not Branch test)
                continue;
            var thenStays = graph.Loops.Contains(loop, test.Then);
            var testsAtTop = thenStays != graph.Loops.Contains(loop, test.Else);
            var testsAtBottom = function.Blocks[latch].End is not Jump;
            if (!testsAtTop || testsAtBottom || header.Size > LargestHeader)
                continue;

            var body = thenStays ? test.Then : test.Else;
            var guard = editor.Add(editor[loop.Header]);
            var preheader = editor.Add(header with { Body = [], End = new Jump(body, test.Span) });
            editor.Redirect(entry, loop.Header, guard);
            editor.Redirect(guard, body, preheader);
        }
        return editor.Finish();
    }
}
