using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Jump threading: sends an edge straight past the branches that its constants decide.</summary>
/// <remarks>
/// <code>
/// L1: found := 1; goto L3    L2: ...; goto L3    L3: if found &lt;> 0 goto L4 else L5
/// L1: found := 1; goto L4    L2: ...; goto L3    L3: if found &lt;> 0 goto L4 else L5
/// </code>
/// The instructions on the way are copied, which needs no renaming because there is no SSA form.
/// </remarks>
internal sealed class ThreadJumps<T>()
    : FunctionPass<T>("thread-jumps", "Jump threading: jumps past branches that an edge decides")
    where T : CfgFamily
{
    /// <summary>The most quads to follow from one edge, which keeps the pass linear.</summary>
    private const int LongestPath = 24;

    /// <summary>The most quads to copy that do not fold to constants, and so make the code larger.</summary>
    private const int MostCopied = 4;

    protected override Function Run(Function function)
    {
        var values = ValueGraph.Of(function);
        var editor = new FunctionEditor(function);
        for (var join = 0; join < function.Blocks.Length; join++)
        {
            var predecessors = function.Graph.Predecessors[join];
            for (var edge = 0; edge < predecessors.Length; edge++)
            {
                if (ConstantsOnEdge(values.Phis[join], edge) is not { } known)
                    continue;
                if (Thread(function, join, known) is { } path)
                    editor.Redirect(predecessors[edge], join, editor.Add(path));
            }
        }
        return editor.Finish();
    }

    private static Dictionary<Temp, Constant>? ConstantsOnEdge(Value[] phis, int edge)
    {
        Dictionary<Temp, Constant>? known = null;
        foreach (var phi in phis)
        {
            if (phi.Inputs[edge].Instruction is not Move { Source: Constant constant } move)
                continue;
            known ??= [];
            known[move.Target] = constant;
        }
        return known;
    }

    /// <summary>A block that does what the path from here does, up to the last branch that is decided.</summary>
    private static Block? Thread(Function function, int start, Dictionary<Temp, Constant> known)
    {
        Block? best = null;
        List<Instruction> body = [];
        var length = 0;
        var copied = 0;

        // Passing a loop's header would give the loop a second entry.
        var at = start;
        while (!function.Graph.IsJumpedBackTo(at))
        {
            var block = function.Blocks[at];
            length += block.Size;
            if (length > LongestPath)
                break;
            body.AddRange(block.Body);
            foreach (var instruction in block.Body)
            {
                if (ResultOf(instruction, known) is { } result)
                {
                    known[instruction.Target!] = result;
                    continue;
                }
                copied++;
                if (instruction.Target is not null)
                    known.Remove(instruction.Target);
            }
            if (copied > MostCopied || Next(block.End, known) is not { } next)
                break;
            if (block.End is Branch)
                best = block with { Body = [.. body], End = new Jump(next, block.End.Span) };
            at = next;
        }
        return best;
    }

    private static Constant? ResultOf(Instruction instruction, Dictionary<Temp, Constant> known) =>
        instruction is Assignment assignment && Operands(assignment, known) is var (left, right)
            ? Folding.Result(assignment, left, right)
            : null;

    private static int? Next(Terminator end, Dictionary<Temp, Constant> known) => end switch
    {
        Jump jump => jump.To,
        Branch branch when Operands(branch, known) is var (left, right) => Folding.Target(branch, left, right),
        _ => null,
    };

    /// <summary>The first and the last operand, which may be the same one, if both are known.</summary>
    private static (Constant, Constant)? Operands(Instruction instruction, Dictionary<Temp, Constant> known)
    {
        return At(0) is { } left && At(instruction.OperandCount() - 1) is { } right ? (left, right) : null;

        Constant? At(int position) => instruction.OperandAt(position) switch
        {
            Temp temp => known.GetValueOrDefault(temp),
            var constant => (Constant)constant,
        };
    }
}
