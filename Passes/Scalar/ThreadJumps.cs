using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Sends an edge straight past the branches that its constants decide.</summary>
/// <remarks>
/// <code>
/// L1: found := 1; goto L3    L2: ...; goto L3    L3: if found &lt;> 0 goto L4 else L5
/// L1: found := 1; goto L4    L2: ...; goto L3    L3: if found &lt;> 0 goto L4 else L5
/// </code>
/// The instructions on the way are copied, which needs no renaming because there is no SSA form.
/// </remarks>
internal sealed class ThreadJumps<T>() : FunctionPass<T>("thread-jumps", "jumps past branches that an edge decides")
    where T : CfgFamily
{
    private const int LongestPath = 24;
    private const int MostCopied = 4;

    protected override Function Run(Function function)
    {
        var (values, editor) = (ValueGraph.Of(function), new FunctionEditor(function));
        for (var join = 0; join < function.Blocks.Length; join++)
        {
            var predecessors = function.Graph.Predecessors[join];
            for (var edge = 0; edge < predecessors.Length; edge++)
            {
                if (Arriving(values.Phis[join], edge) is { } known && Thread(function, join, known) is { } path)
                    editor.Redirect(predecessors[edge], join, editor.Add(path));
            }
        }
        return editor.Finish();
    }

    private static Dictionary<Temp, Constant>? Arriving(Value[] merges, int edge)
    {
        Dictionary<Temp, Constant>? known = null;
        foreach (var merge in merges)
        {
            if (merge.Inputs[edge].Instruction is Move { Source: Constant constant } move)
                (known ??= [])[move.Target] = constant;
        }
        return known;
    }

    /// <summary>A block that does what the path from here does, up to the last branch that is decided.</summary>
    private static Block? Thread(Function function, int start, Dictionary<Temp, Constant> known)
    {
        Block? best = null;
        List<Instruction> body = [];
        var (length, copied) = (0, 0);

        // Passing a loop's header would give the loop a second entry.
        for (var at = start; !function.Graph.IsJumpedBackTo(at);)
        {
            var block = function.Blocks[at];
            if ((length += block.Size) > LongestPath)
                break;
            body.AddRange(block.Body);
            copied += block.Body.Count(instruction => !Fold(instruction, known));
            if (copied > MostCopied || Next(block.End, known) is not { } next)
                break;
            if (block.End is Branch)
                best = block with { Body = [.. body], End = new Jump(next, block.End.Span) };
            at = next;
        }
        return best;
    }

    /// <summary>Notes what an instruction does to the constants, and says whether its result is one.</summary>
    private static bool Fold(Instruction instruction, Dictionary<Temp, Constant> known)
    {
        if (instruction is Assignment assignment && Operands(assignment, known) is var (left, right)
            && Folding.Result(assignment, left, right) is { } result)
        {
            known[assignment.Target] = result;
            return true;
        }
        if (instruction.Target is not null)
            known.Remove(instruction.Target);
        return false;
    }

    private static int? Next(Terminator end, Dictionary<Temp, Constant> known) => end switch
    {
        Jump jump => jump.To,
        Branch branch when Operands(branch, known) is var (left, right) => Folding.Target(branch, left, right),
        _ => null,
    };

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
