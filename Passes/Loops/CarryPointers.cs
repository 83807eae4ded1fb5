using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Strength reduction through joins: keeps a pointer beside an index that moves differently on different paths, as the
/// top of a stack does.
/// </summary>
/// <remarks>
/// <code>
/// while ... do if c then (a[top] := x; top := top + 1) else (top := top - 1; y := a[top])
///
/// p := a + 4 * top
/// while ... do if c then (p[0] := x; top := top + 1; p := p + 4) else (top := top - 1; y := (p - 4)[0]; p := p - 4)
/// </code>
/// Such an index is no induction variable, so <c>reduce-strength</c> leaves it. <see cref="CarriedPointer"/> works out
/// the code for one array and one index, and what it would save; this pass chooses among them.
/// </remarks>
internal sealed class CarryPointers() : FunctionPass<LinkedCfg>(
    "carry-pointers", "Strength reduction through joins: keeps a pointer beside an index that moves irregularly")
{
    /// <summary>In blocks. Each loop of a nest is searched whole, which without a limit would be quadratic.</summary>
    private const int LargestLoop = 200;

    /// <summary>Each pair of an array and an index that is tried costs a walk over the loop.</summary>
    private const int MostTried = 8;

    /// <summary>Each pointer needs a register all through the loop.</summary>
    private const int MostPointers = 3;

    /// <summary>The instructions that a pointer must save in each iteration to be worth that register.</summary>
    private const double LeastSaving = 0.25;

    protected override Function Run(Function function)
    {
        if (function.Graph.Loops.InnerFirst.Count == 0)
            return function;
        var values = ValueGraph.Of(function);
        var editor = new FunctionEditor(function);
        var isRead = new Lazy<bool[]>(() => values.ReadBy(_ => true));
        Dictionary<Value, Instruction[]> replacements = [];
        List<(int Block, Instruction Instruction)> additions = [];

        // Outer loops first: their pointers serve the inner loops too.
        foreach (var loop in function.Graph.Loops.OuterFirstUpTo(LargestLoop))
        {
            if (function.Blocks[loop.Header].IsCold || function.Graph.PreheaderOf(loop) is not { } preheader)
                continue;
            var least = LeastSaving * function.Frequencies[loop.Header];
            var pointers = Candidates(values, loop, replacements).Take(MostTried)
                .Select(pair => new CarriedPointer(values, loop, preheader, pair.Array, pair.Phi))
                .Where(pointer => pointer.Saving >= least)

                // An index that is dead at the header may not have been assigned there.
                .Where(pointer => isRead.Value[pointer.Phi.Id])
                .OrderByDescending(pointer => pointer.Saving).Take(MostPointers);
            foreach (var pointer in pointers)
                pointer.Write(editor, replacements, additions);
        }

        foreach (var block in replacements.Keys.Select(access => access.Block).Distinct())
            editor.SetBody(block, values.BodyOf(block, replacements.GetValueOrDefault));
        foreach (var added in additions.GroupBy(addition => addition.Block, addition => addition.Instruction))
            editor.Append(added.Key, added);
        return editor.Finish();
    }

    /// <summary>Each invariant array, with the header's phi for a variable that indexes it irregularly.</summary>
    private static IEnumerable<(Value Array, Value Phi)> Candidates(
        ValueGraph values, Loop loop, Dictionary<Value, Instruction[]> replacements)
    {
        var inductions = SimpleLoop.At(values, loop.Header)?.Inductions ?? [];
        var phis = values.Phis[loop.Header].Except(inductions.Select(induction => induction.Phi))
            .Where(phi => phi.Operand!.Kind == Kind.Int)
            .ToDictionary(phi => phi.Operand!);
        if (phis.Count == 0)
            return [];
        var pairs =
            from block in loop.Nodes()
            from access in values.Instructions[block]
            where access.Instruction!.Accessed() is { Region.Stride: > 0 } && !replacements.ContainsKey(access)
            let array = access.Inputs[0]
            let index = access.Inputs[1].Term.Base?.Operand
            where array.Block < loop.Header && index is not null && phis.ContainsKey(index)
            select (array, phis[index]);
        return pairs.Distinct();
    }
}
