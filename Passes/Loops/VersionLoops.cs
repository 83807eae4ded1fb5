using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Loop versioning, for bounds check elimination: tests once, before a loop, that its checks will all pass, and if so
/// runs a copy without them.
/// </summary>
/// <remarks>
/// <code>
/// for i := low to high do (check i &lt;u n; sum := sum + a[i])
///
/// if high &lt;u n and low &lt;=u high then for i := low to high do sum := sum + a[i]
/// else for i := low to high do (check i &lt;u n; sum := sum + a[i])
/// </code>
/// The original stays for when a test fails, so an error still comes in the iteration and the order that it did.
/// <see cref="Guards"/> writes the tests, and <see cref="RowGuard"/> the one for a column of an array of arrays.
/// </remarks>
internal sealed class VersionLoops() : LoopCopyingPass<LinkedCfg>(
    "version-loops", "Loop versioning: runs a copy of a loop with no bounds checks when tests before it allow")
{
    /// <summary>In quads. A larger loop would take too much of the room for growth.</summary>
    private const int LargestLoop = 200;

    /// <summary>About the size of the guards of one check.</summary>
    private const int QuadsPerCheck = 6;

    /// <summary>Each takes a register all through the loops around, and a loop of its own.</summary>
    private const int MostRowGuards = 2;

    /// <summary>A check that runs in fewer of the iterations than this does not repay its guards.</summary>
    private const double LeastShare = 0.2;

    protected override void Transform(Candidate candidate)
    {
        var (loop, editor) = (candidate.Loop, candidate.Editor);
        if (loop.Size > LargestLoop || !loop.Body.Any(value => value.Instruction is Check))
            return;
        var written = candidate.WritesOf(loop.Loop);
        var linear = new LinearValues(loop, isInvariantLoad: load =>
            !written.Contains(((Load)load.Instruction!).Place.Region) && Guards.CanLoadEarly(load, candidate.Objects));
        var guards = new Guards(loop, linear, editor);
        var frequent = FrequentValues(loop, linear);
        var checks = frequent.FindAll(value => value.Instruction is Check && guards.CanCover(value));
        var rowGuards = frequent.Select(value => RowGuard.For(value, loop, candidate.Objects, candidate.WritesOf))
            .OfType<RowGuard>().Take(MostRowGuards).ToList();
        var growth = loop.Size + (QuadsPerCheck * checks.Count) + (RowGuard.Size * rowGuards.Count);
        if (checks.Count + rowGuards.Count == 0 || !candidate.Budget.Allows(growth))
            return;
        candidate.Budget.Spend(growth);

        // The fast copy loses those checks, and also its invariant loads, which the guards can make safely.
        Dictionary<Value, Instruction[]> replacements = [];
        foreach (var check in checks)
        {
            guards.Cover(check);
            replacements[check] = [];
        }
        foreach (var rowGuard in rowGuards)
            replacements[rowGuard.Check] = [];
        foreach (var value in frequent.Where(linear.IsInvariant))
        {
            if (value.Instruction is Load load)
                replacements[value] = [new Move(load.Target, guards.Evaluate(value), load.Span)];
        }
        var fast = candidate.Copy(change: block =>
            editor[block] with { Body = [.. loop.Values.BodyOf(block, replacements.GetValueOrDefault)] });

        foreach (var block in loop.Loop.OwnNodes)
            editor[block] = editor[block] with { IsCold = true };
        var slow = editor.Add(new Block([], new Jump(loop.Header, loop.Span)) { IsCold = true });
        var entry = guards.Install(onPass: fast, onFailure: slow);
        foreach (var rowGuard in rowGuards)
            entry = rowGuard.Install(linear, editor, onPass: entry, onFailure: slow);
        candidate.Enter(entry);
    }

    /// <summary>
    /// What runs in a good share of the iterations, and not under a test such as <c>if i > 0</c>: that test is likely
    /// there to keep an index in range, so the guards would always fail.
    /// </summary>
    private static List<Value> FrequentValues(SimpleLoop loop, LinearValues linear)
    {
        var (graph, frequencies) = (loop.Graph, loop.Values.Function.Frequencies);
        HashSet<int> underLinearTest = [];
        foreach (var block in loop.Loop.OwnNodes.Where(block => block != loop.Header))
        {
            var dominator = graph.Dominators.Parent[block];
            var followsLinearTest = loop.Values.Instructions[dominator][^1].Inputs is [var left, var right]
                && linear[left] is not null && linear[right] is not null;
            var dependsOnTest = graph.Predecessors[block].Length == 1 || !loop.RunsEveryIteration(block);
            if (underLinearTest.Contains(dominator) || (followsLinearTest && dependsOnTest))
                underLinearTest.Add(block);
        }
        var least = LeastShare * frequencies[loop.Header];
        return [.. loop.Body.Where(each => !underLinearTest.Contains(each.Block) && frequencies[each.Block] >= least)];
    }
}
