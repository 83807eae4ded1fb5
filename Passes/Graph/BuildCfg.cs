using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Control-flow graph (CFG) construction: cuts each list of quads into basic blocks, and drops those that nothing
/// reaches.
/// </summary>
/// <remarks>
/// <code>
/// Quads:        x := 0;  top: x := x + 1; goto top;  y := 2; return
/// UnlinkedCfg:  L0: x := 0; goto L1    L1: x := x + 1; goto L1
/// </code>
/// Falling into a label becomes a jump, so that the order of blocks no longer matters.
/// </remarks>
internal sealed class BuildCfg()
    : Pass<Quads, UnlinkedCfg>("build-cfg", "Control-flow graph (CFG) construction: cuts the quads into basic blocks")
{
    public override UnlinkedCfg Run(Quads input) => new([.. input.Functions.Select(Build)]);

    private static Function Build(QuadFunction function)
    {
        var editor = new FunctionEditor(function.Procedure, function.Parameters, function.TempCount);
        Dictionary<int, int> blockOfLabel = [];
        List<Instruction> body = [];
        var fallsThrough = true;
        foreach (var quad in function.Quads)
        {
            if (quad is Label label)
            {
                if (fallsThrough)
                    Close(new Jump(label.Number, body.Count > 0 ? body[^1].Span : label.Span));
                blockOfLabel[label.Number] = editor.BlockCount;
            }
            else if (quad is Terminator end)
            {
                Close(end);
            }
            else
            {
                body.Add(quad);
            }
            fallsThrough = quad is not Terminator;
        }
        for (var index = 0; index < editor.BlockCount; index++)
            editor.SetEnd(index, editor[index].End.MapSuccessors(label => blockOfLabel[label]));
        return editor.Finish();

        void Close(Terminator end)
        {
            editor.Add(new([.. body], end));
            body.Clear();
        }
    }
}
