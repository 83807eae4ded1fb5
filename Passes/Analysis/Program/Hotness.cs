using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// A guess at how often each block of a program runs in all, to spend the room for growth where it pays.
/// </summary>
internal sealed class Hotness
{
    /// <summary>The least share of its loop's iterations, or of its function's calls, that a block is given.</summary>
    private const double LeastShare = 0.25;

    /// <summary>How often each function is called.</summary>
    private readonly double[] entries;
    private readonly ImmutableArray<Function> functions;

    public Hotness(ImmutableArray<Function> functions, Calls calls)
    {
        this.functions = functions;
        entries = calls.Graph.GuessEntries(caller =>
            from block in functions[caller].Blocks.Index()
            from call in block.Item.Body.OfType<Call>()
            select (calls.IndexOf(call.Callee), PerEntry(functions[caller], block.Index)));
    }

    public double Of(int function, int block) => entries[function] * PerEntry(functions[function], block);

    /// <summary>A long chain of tests in a loop is a dispatch, so no arm of it is taken to be very rare.</summary>
    private static double PerEntry(Function function, int block)
    {
        var header = function.Graph.Loops.Innermost(block)?.Header ?? 0;
        var least = function.Blocks[block].IsCold ? 0 : function.Frequencies[header] * LeastShare;
        return Math.Max(function.Frequencies[block], least);
    }
}
