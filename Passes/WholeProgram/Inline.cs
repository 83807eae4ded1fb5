using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Function inlining: puts a function's body in place of a call when it is tiny, called only there, or small and hot.
/// </summary>
/// <remarks>
/// <code>
/// x := max(a, 0)
/// p := a; q := 0; if p > q then x := p else x := q
/// </code>
/// The call's cost goes, and the other passes see through it. All choices are made first, from sizes alone, so
/// each body is copied only to where it ends up. A call in a cold block stays, so that its caller stays small.
/// </remarks>
/// <param name="largestHot">The size of the largest function that is inlined for being hot.</param>
internal sealed class Inline(int largestHot = Inline.LargestHot) : Pass<LinkedCfg, LinkedCfg>(
    "inline", "Function inlining: puts small, hot and once-called functions in their callers")
{
    /// <summary>A call costs about so many quads besides its arguments, so a body no larger adds nothing.</summary>
    private const int CostOfCall = 5;

    /// <summary>In quads. Beside a larger body, the cost of the call is small.</summary>
    private const int LargestHot = 120;

    /// <summary>A caller grows no larger, since large functions are slow to compile and short of registers.</summary>
    private const int LargestCaller = 1500;

    /// <summary>A call is hot if it is guessed to run so often for every <see cref="QuadsToRepay"/> it adds.</summary>
    private const double LeastRuns = 2;
    private const int QuadsToRepay = 30;

    public override LinkedCfg Run(LinkedCfg input)
    {
        var functions = input.Functions;
        var calls = new Calls(functions);
        var hotness = new Hotness(functions, calls);
        var room = new GrowthBudget(functions).Left;

        // Tries smaller and smaller callees until the growth fits.
        var largest = room > 0 ? largestHot : 0;
        var plan = new Plan(functions, calls, hotness, largest);
        while (plan.Growth > room && largest > 0)
        {
            largest /= 2;
            plan = new(functions, calls, hotness, largest);
        }

        ImmutableArray<Function> kept = [.. functions.Where((_, index) => plan.IsStillCalled(index))];
        return input.Replace(SideBySide.Map(kept, function => new Inliner(function, BodyFor).Run()));

        Function? BodyFor(Call call, int _) =>
            plan.Inlined.Contains(call) ? functions[calls.IndexOf(call.Callee)] : null;
    }

    /// <summary>Which calls to inline. Callees come first, so each size includes what is inlined in it.</summary>
    private sealed class Plan
    {
        private readonly ImmutableArray<Function> functions;
        private readonly Calls calls;
        private readonly int[] sizes;
        private readonly int[] keptCalls;
        private readonly int largest;

        public Plan(ImmutableArray<Function> functions, Calls calls, Hotness hotness, int largest)
        {
            this.functions = functions;
            this.calls = calls;
            this.largest = largest;
            sizes = [.. functions.Select(function => function.Size)];
            keptCalls = new int[functions.Length];
            foreach (var caller in calls.Graph.CalleesFirst.SelectMany(group => group))
            {
                foreach (var (index, block) in functions[caller].Blocks.Index())
                {
                    foreach (var call in block.Body.OfType<Call>())
                        Decide(call, caller, hotness.Of(caller, index), block.IsCold);
                }
            }
            Growth = sizes.Where((_, index) => IsStillCalled(index)).Sum(size => (long)size)
                - functions.Sum(function => function.Size);
        }

        /// <summary>Copied blocks share their instructions, so one call here may stand in several places.</summary>
        public HashSet<Call> Inlined { get; } = new(ReferenceEqualityComparer.Instance);

        public long Growth { get; }

        public bool IsStillCalled(int function) =>
            function == 0 || keptCalls[function] > 0 || functions[function].Procedure.IsExported;

        private void Decide(Call call, int caller, double runs, bool isCold)
        {
            var callee = calls.IndexOf(call.Callee);
            var size = sizes[callee];
            var isTiny = size <= call.Arguments.Length + CostOfCall;
            var isHot = size <= largest && runs >= LeastRuns * Math.Max(1, size / QuadsToRepay);
            var isWorthIt = !isCold && (isHot || calls.Graph.Callers[callee].Length == 1);
            var fitsCaller = sizes[caller] + size <= LargestCaller;
            var mustStayCall = call.Callee.IsExported || call.Callee.IsExternal || calls.Graph.IsRecursive(callee);
            if (!mustStayCall && (isTiny || (isWorthIt && fitsCaller)))
                Inlined.Add(call);
            if (Inlined.Contains(call))
                sizes[caller] += size - 1;
            else
                keptCalls[callee]++;
        }
    }
}
