namespace Tiger.Ir.Cfg;

/// <summary>The call graph of a program of graphs, and the way from a callee's name to its index there.</summary>
internal sealed class Calls
{
    private readonly Dictionary<Procedure, int> indexes = [];

    public Calls(ImmutableArray<Function> functions)
    {
        foreach (var function in functions)
            indexes.Add(function.Procedure, indexes.Count);
        int[][] callees = [.. functions.Select(CalleesOf)];

        // An exported function may run though nothing in the program calls it, so it counts as called by main.
        var exported = Enumerable.Range(0, functions.Length).Where(index => functions[index].Procedure.IsExported);
        callees[0] = [.. callees[0], .. exported];
        Graph = new(callees);
    }

    public CallGraph Graph { get; }

    public int IndexOf(Procedure procedure) => indexes[procedure];

    private int[] CalleesOf(Function function)
    {
        List<int> callees = [];
        foreach (var block in function.Blocks)
        {
            foreach (var instruction in block.Body)
            {
                if (instruction is Call call)
                    callees.Add(indexes[call.Callee]);
            }
        }
        return [.. callees];
    }
}
