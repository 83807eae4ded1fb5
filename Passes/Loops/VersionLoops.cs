using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Tests once, before a loop, that its checks will all pass, and if so runs a copy without them.</summary>
/// <remarks>
/// <code>
/// for i := low to high do (check i &lt;u n; sum := sum + a[i])
///
/// if high &lt;u n and low &lt;=u high then for i := low to high do sum := sum + a[i]
/// else for i := low to high do (check i &lt;u n; sum := sum + a[i])
/// </code>
/// The original stays for when a test fails, so an error still comes in the round and the order that it did.
/// </remarks>
internal sealed class VersionLoops()
    : LoopCopyingPass<LinkedCfg>("version-loops", "runs a check-free copy of a loop when one test allows")
{
    private const int LargestLoop = 200;
    private const int QuadsPerGuard = 6;

    // A check that runs in fewer of the rounds than this does not repay its tests.
    private const double LeastShare = 0.2;

    protected override void Transform(Candidate candidate)
    {
        var (loop, editor) = (candidate.Loop, candidate.Editor);
        if (loop.Size > LargestLoop || !loop.Body.Any(value => value.Instruction is Check))
            return;
        var written = candidate.Effects.OfOwnBlocks(loop.Values.Function, loop.Loop).Writes;
        var linear = new LinearValues(loop, load =>
            !written.Contains(((Load)load.Instruction!).Place.Region) && Guards.CanLoadEarly(load, candidate.Objects));
        var guards = new Guards(loop, linear, editor);
        var frequent = FrequentValues(loop, linear);
        var checks = frequent.Where(value => value.Instruction is Check && guards.CanCover(value)).ToList();
        if (checks.Count == 0 || !candidate.Budget.TrySpend(loop.Size + (QuadsPerGuard * checks.Count)))
            return;

        checks.ForEach(guards.Cover);
        var changes = checks.ToDictionary(check => check, _ => Array.Empty<Instruction>());
        foreach (var value in frequent.Where(linear.IsInvariant))
        {
            if (value.Instruction is Load load)
                changes[value] = [new Move(load.Target, guards.Evaluate(value), load.Span)];
        }
        var fast = candidate.Copy(change: block =>
            editor[block] with { Body = [.. loop.Values.BodyOf(block, changes.GetValueOrDefault)] });
        loop.Loop.OwnNodes.ForEach(block => editor[block] = editor[block] with { IsCold = true });
        var slow = editor.Add(new Block([], new Jump(loop.Header, loop.Span)) { IsCold = true });
        candidate.Enter(guards.Install(fast, slow));
    }

    /// <summary>
    /// What runs in a good share of the rounds, and not under a test such as <c>if i > 0</c>: that test is likely
    /// there to keep an index in range, so the guards would always fail.
    /// </summary>
    private static List<Value> FrequentValues(SimpleLoop loop, LinearValues linear)
    {
        var (graph, frequencies) = (loop.Values.Function.Graph, loop.Values.Function.Frequencies);
        HashSet<int> shielded = [];
        foreach (var block in loop.Loop.OwnNodes.Skip(1))
        {
            var above = graph.Dominators.Parent[block];
            var isPredictable = loop.Values.Instructions[above][^1].Inputs is [var left, var right]
                && linear[left] is not null && linear[right] is not null;
            var dependsOnTest = graph.Predecessors[block].Length == 1 || !loop.RunsEveryRound(block);
            if (shielded.Contains(above) || (isPredictable && dependsOnTest))
                shielded.Add(block);
        }
        var least = LeastShare * frequencies[loop.Header];
        return [.. loop.Body.Where(value => !shielded.Contains(value.Block) && frequencies[value.Block] >= least)];
    }
}
