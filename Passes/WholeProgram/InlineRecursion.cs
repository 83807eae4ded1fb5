using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Recursive inlining: puts a small recursive function's own body in place of its calls of itself.</summary>
/// <remarks>
/// <code>
/// f(n):  if n = 0 then ... else ... f(n - 1) ...
/// f(n):  if n = 0 then ... else ... (if n - 1 = 0 then ... else ... f(n - 2) ...) ...
/// </code>
/// Only one level in two, three or four then pays for a call and a frame.
/// </remarks>
internal sealed class InlineRecursion()
    : Pass<LinkedCfg, LinkedCfg>("inline-recursion", "Recursive inlining: puts small recursive functions in themselves")
{
    /// <summary>Each further level saves less, and makes the frame larger.</summary>
    private const int MostLevels = 3;

    /// <summary>In quads. One function may take no more than a small part of the room for growth.</summary>
    private const int LargestResult = 300;

    /// <summary>A call in a loop is a smaller share of the work, and its copies crowd the loop's registers.</summary>
    private const int LargestResultInLoop = 130;

    public override LinkedCfg Run(LinkedCfg input)
    {
        var calls = new Calls(input.Functions);
        var budget = new GrowthBudget(input.Functions);
        List<Function> results = [];
        foreach (var (index, function) in input.Functions.Index())
        {
            var sites = calls.Graph.Callees[index].Count(callee => callee == index);
            results.Add(sites == 0 ? function : InlineAsDeepAsFits(function, sites, budget));
        }
        return input.Replace(results);
    }

    /// <param name="sites">The number of the function's calls of itself.</param>
    private static Function InlineAsDeepAsFits(Function function, int sites, GrowthBudget budget)
    {
        var largest = RecursInLoop(function) ? LargestResultInLoop : LargestResult;
        for (var levels = MostLevels; levels > 0; levels--)
        {
            // A double, since with thousands of sites no integer would hold it.
            var growth = function.Size * Enumerable.Range(1, levels).Sum(level => Math.Pow(sites, level));
            if (function.Size + growth <= largest && budget.Allows((long)growth))
            {
                budget.Spend((long)growth);
                return Unfold(function, levels);
            }
        }
        return function;
    }

    private static bool RecursInLoop(Function function) => function.Blocks.Index()
        .Any(each => function.Graph.Loops.Depth(each.Index) > 0 && each.Item.Body.Any(function.IsCalledBy));

    private static Function Unfold(Function function, int levels) => new Inliner(
        function, (call, depth) => function.IsCalledBy(call) && depth < levels ? function : null).Run();
}
