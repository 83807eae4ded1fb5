using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>An optimisation that copies innermost loops, the hottest first, for as long as its budget lasts.</summary>
internal abstract class LoopCopyingPass<T>(string name, string purpose) : Pass<T, T>(name, purpose)
    where T : CfgFamily
{
    public sealed override T Run(T input)
    {
        var budget = new GrowthBudget(input.Functions);
        if (budget.Left == 0)
            return input;
        var hotness = new Hotness(input.Functions, new Calls(input.Functions));
        var effects = new Effects(input.Functions);
        var editors = input.Functions.Select(function => new FunctionEditor(function)).ToList();
        List<Candidate> candidates = [];
        foreach (var (index, function) in input.Functions.Index())
        {
            KnownObjects? objects = null;
            var footprints = new Lazy<Dictionary<Loop, Footprint>>(() => effects.OfLoops(function));
            var loops = effects.Reaches(function.Procedure) ? SimpleLoop.Hot(function) : [];
            foreach (var loop in loops.Where(loop => loop.Loop.Children.Count == 0))
            {
                objects ??= new(loop.Values);
                var entries = hotness.Of(index, loop.Preheader);
                candidates.Add(new(loop, editors[index], budget, WritesOf, objects, entries));
            }

            RegionSet WritesOf(Loop loop) => footprints.Value[loop].Writes;
        }
        foreach (var candidate in candidates.OrderByDescending(candidate => candidate.Entries))
            Transform(candidate);
        return input.Replace(editors.Select(editor => editor.Finish()));
    }

    protected abstract void Transform(Candidate candidate);

    /// <summary>An innermost loop, and what a pass needs in order to copy it.</summary>
    /// <param name="WritesOf">What a loop of its function may write, with its inner loops and its calls.</param>
    /// <param name="Entries">A guess at how often the program enters the loop.</param>
    protected sealed record Candidate(
        SimpleLoop Loop,
        FunctionEditor Editor,
        GrowthBudget Budget,
        Func<Loop, RegionSet> WritesOf,
        KnownObjects Objects,
        double Entries)
    {
        /// <summary>Adds a copy of the loop, and gives its header. With no SSA form, nothing needs renaming.</summary>
        /// <param name="end">Makes the latch's terminator from the copy's header; null keeps the copy a loop.</param>
        /// <param name="change">Makes each block of the copy from the index of the original.</param>
        public int Copy(Func<int, Terminator>? end = null, Func<int, Block>? change = null)
        {
            // The copies are added in the order of the originals, of which the header is the first.
            var (originals, header) = (Loop.Loop.OwnNodes, Editor.BlockCount);
            foreach (var original in originals)
            {
                var block = change?.Invoke(original) ?? Loop.Values.Function.Blocks[original];
                var terminator = original == Loop.Latch && end is not null
                    ? end(header)
                    : block.End.MapSuccessors(InCopy);
                Editor.Add(block with { End = terminator });
            }
            return header;

            int InCopy(int target)
            {
                var position = originals.BinarySearch(target);
                var leavesLoop = position < 0;
                return leavesLoop ? target : header + position;
            }
        }

        /// <summary>Adds so many iterations in a row, with no tests between them, and gives the first block.</summary>
        /// <param name="next">Where the last of them goes.</param>
        public int CopyIterations(int count, int next)
        {
            // From the last to the first, since each must know where the next starts.
            for (var copied = 0; copied < count; copied++)
                next = Copy(end: _ => new Jump(next, Loop.Span));
            return next;
        }

        /// <summary>Makes the loop's preheader lead somewhere else.</summary>
        public void Enter(int block) => Editor.Redirect(Loop.Preheader, Loop.Header, block);
    }
}
