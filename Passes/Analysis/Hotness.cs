using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>A guess at how often each block of a program runs in all, to spend the room for growth where it pays.</summary>
internal sealed class Hotness
{
    // Recursion is a loop too, and often a deep one.
    private const double RecursionFactor = 32;
    private const double LeastShare = 0.25;
    private const double Most = 1e15;

    private readonly double[] entries;
    private readonly ImmutableArray<Function> functions;

    public Hotness(ImmutableArray<Function> functions, Calls calls)
    {
        this.functions = functions;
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

    /// <summary>A long chain of tests in a loop is a dispatch, so no arm of it is taken to be very rare.</summary>
    public double Of(int index, int block)
    {
        var function = functions[index];
        var header = function.Graph.Loops.Innermost(block)?.Header ?? 0;
        var least = function.Blocks[block].IsCold ? 0 : function.Frequencies[header] * LeastShare;
        return entries[index] * Math.Max(function.Frequencies[block], least);
    }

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
