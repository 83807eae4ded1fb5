using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Partial inlining: moves the base cases at the top of a recursive function into all its callers.</summary>
/// <remarks>
/// <code>
/// sum(t):  if t = nil then return 0;  ... a := sum(t.left) ...
/// sum(t):  ... if t.left = nil then a := 0 else a := sum(t.left) ...
/// </code>
/// Half the calls of a tree recursion are leaves, and those now pay for no call, and save no registers. The tests are
/// moved and not repeated, so the other calls lose nothing.
/// </remarks>
internal sealed class InlinePartially() : Pass<LinkedCfg, LinkedCfg>(
    "inline-partially", "Partial inlining: moves the base cases of recursive functions into their callers")
{
    /// <summary>In quads: the tests and the returns that every call gets a copy of.</summary>
    private const int LargestFastPath = 10;

    /// <summary>In quads. With more calls than fit, a function keeps its base cases.</summary>
    private const int MostGrowth = 130;

    public override LinkedCfg Run(LinkedCfg input)
    {
        var calls = new Calls(input.Functions).Graph;
        var budget = new GrowthBudget(input.Functions);
        var bodies = input.Functions.ToArray();
        Dictionary<Procedure, Function> fastPaths = [];

        // Mutual recursion is left alone, as its tail calls must stay plain to become jumps.
        foreach (var index in calls.CalleesFirst.Where(group => group.Length == 1).Select(group => group[0]))
        {
            if (!calls.IsRecursive(index) || TestsAtTop(bodies[index]) is not [_, ..] tests)
                continue;
            var growth = (long)tests.Sum(test => test.Size) * (calls.Callers[index].Length - 1);
            if (growth > MostGrowth || !budget.Allows(growth))
                continue;
            budget.Spend(growth);
            fastPaths[bodies[index].Procedure] = FastPath(bodies[index], tests[^1]);
            bodies[index] = Remainder(bodies[index], tests);
        }
        return fastPaths.Count == 0 ? input : input.Replace(bodies.Select(body => new Inliner(body, BodyFor).Run()));

        // The call within a fast path is that of the remainder, and stays.
        Function? BodyFor(Call call, int depth) => depth == 0 ? fastPaths.GetValueOrDefault(call.Callee) : null;
    }

    /// <summary>The chain of blocks from the entry, each of which either returns at once or goes on.</summary>
    private static List<BaseCaseTest> TestsAtTop(Function function)
    {
        List<BaseCaseTest> tests = [];
        var size = 0;
        for (var at = 0; TestAt(function, at) is { } test; at = test.Otherwise)
        {
            size += test.Size;
            if (size > LargestFastPath)
                break;
            tests.Add(test);
        }
        return tests;
    }

    private static BaseCaseTest? TestAt(Function function, int index)
    {
        var block = function.Blocks[index];
        var isJoin = function.Graph.Predecessors[index].Length > 1;
        if (isJoin || block.End is not Branch branch || !block.Body.All(each => each is Check or Assignment))
            return null;
        return Leaving(branch.Then, branch.Else) ?? Leaving(branch.Else, branch.Then);

        BaseCaseTest? Leaving(int exit, int otherwise) =>
            function.Blocks[exit] is { End: Return } end && end.Body.All(each => each is not Call)
                ? new(index, otherwise, block.Size + end.Size)
                : null;
    }

    /// <summary>A function of the tests alone, which calls the original with the arguments that it was given.</summary>
    private static Function FastPath(Function function, BaseCaseTest last)
    {
        var editor = new FunctionEditor(function);
        var copies = function.Parameters.Select(each => new Move(editor.NewTemp(each.Kind), each, Span.None)).ToList();
        var result = function.Procedure.Result == Kind.None ? null : editor.NewTemp(function.Procedure.Result);
        var call = new Call(result, function.Procedure, [.. copies.Select(copy => copy.Target)], Span.None);
        editor.Prepend(0, copies);
        editor.Redirect(last.Block, last.Otherwise, editor.Add(new([call], new Return(result, Span.None))));
        return editor.Finish();
    }

    /// <summary>
    /// The function without the tests and their checks. It computes their values again, which is cheaper than passing
    /// them, and gives the same, since nothing is stored in between.
    /// </summary>
    private static Function Remainder(Function function, List<BaseCaseTest> tests)
    {
        var assignments = tests.SelectMany(test => function.Blocks[test.Block].Body).OfType<Assignment>();
        var editor = new FunctionEditor(function);
        editor[0] = new([.. assignments], new Jump(tests[^1].Otherwise, function.Blocks[0].End.Span));
        return editor.Finish();
    }

    /// <param name="Otherwise">The block that follows when this is no base case.</param>
    /// <param name="Size">The quads of the test and of its return.</param>
    private sealed record BaseCaseTest(int Block, int Otherwise, int Size);
}
