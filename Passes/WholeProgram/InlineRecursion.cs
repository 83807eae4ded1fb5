using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Puts a small recursive function's own body in place of its calls of itself.</summary>
/// <remarks>
/// <code>
/// f(n):  if n = 0 then ... else ... f(n - 1) ...
/// f(n):  if n = 0 then ... else ... (if n - 1 = 0 then ... else ... f(n - 2) ...) ...
/// </code>
/// Only one level in two, three or four then pays for a call and a frame.
/// </remarks>
internal sealed class InlineRecursion()
    : Pass<LinkedCfg, LinkedCfg>("inline-recursion", "unfolds small recursive functions")
{
    private const int MostLevels = 3;
    private const int LargestResult = 300;

    // A call in a loop is a smaller share of the work, and its copies crowd the loop's registers.
    private const int LargestResultInLoop = 130;

    public override LinkedCfg Run(LinkedCfg input)
    {
        var (calls, budget) = (new Calls(input.Functions), new GrowthBudget(input.Functions));
        return input.Replace(input.Functions.Select((function, index) =>
        {
            var sites = calls.Graph.Callees[index].Count(callee => callee == index);
            var largest = sites > 0 && RecursInLoop(function) ? LargestResultInLoop : LargestResult;
            for (var levels = MostLevels; levels > 0 && sites > 0; levels--)
            {
                var copies = (long)Enumerable.Range(1, levels).Sum(level => Math.Pow(sites, level));
                if ((copies + 1) * function.Size <= largest && budget.TrySpend(copies * function.Size))
                    return Unfold(function, levels);
            }
            return function;
        }));
    }

    private static bool RecursInLoop(Function function) => function.Blocks.Index()
        .Any(each => function.Graph.Loops.Depth(each.Index) > 0 && each.Item.Body.Any(function.IsCalledBy));

    private static Function Unfold(Function function, int levels) => new Inliner(
        function, (call, depth) => function.IsCalledBy(call) && depth < levels ? function : null).Run();
}
