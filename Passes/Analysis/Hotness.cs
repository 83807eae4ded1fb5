using Tiger.Ir.Cfg;
using Tiger.Ir.Graphs;

namespace Tiger.Passes;

/// <summary>A guess at how often each block of a program runs in all, to spend the room for growth where it pays.</summary>
internal sealed class Hotness
{
    // Recursion is a loop too, and often a deep one.
    private const double RecursionFactor = 32;
    private const double Most = 1e15;

    private readonly double[] entries;
    private readonly Frequencies[] frequencies;

    public Hotness(ImmutableArray<Function> functions, Calls calls)
    {
        frequencies = [.. functions.Select(function => function.Frequencies)];
        entries = new double[functions.Length];
        entries[0] = 1;
        foreach (var group in Enumerable.Reverse(calls.Graph.CalleesFirst))
        {
            var factor = calls.Graph.IsRecursive(group[0]) ? RecursionFactor : 1;
            var entered = Math.Min(group.Sum(member => entries[member]) * factor, Most);
            foreach (var member in group)
                entries[member] = entered;
            foreach (var member in group)
                CountCalls(functions[member], member, calls);
        }
    }

    public double Of(int function, int block) => entries[function] * frequencies[function][block];

    private void CountCalls(Function function, int caller, Calls calls)
    {
        for (var block = 0; block < function.Blocks.Length; block++)
        {
            foreach (var instruction in function.Blocks[block].Body)
            {
                if (instruction is Call call && calls.IndexOf(call.Callee) is var callee && !calls.Graph.InSameGroup(caller, callee))
                    entries[callee] += Of(caller, block);
            }
        }
    }
}
