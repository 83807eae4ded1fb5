namespace Tiger.Backend;

/// <summary>
/// Liveness analysis: finds the temporaries that may still be read on entry to, and on exit from, each block.
/// </summary>
/// <remarks>
/// <code>
/// SpilledMips:  B1: addu %s, %s, %i      LiveMips:  B1:  live in: %i %s %n
///                                                        addu %s, %s, %i     live: %i %s %n
/// </code>
/// </remarks>
internal sealed class AnalyseLiveness() : Pass<SpilledMips, LiveMips>(
    "analyse-liveness", "Liveness analysis: finds the temporaries that are live at each point")
{
    public override LiveMips Run(SpilledMips input) => new(input.Program, [.. input.Functions.Select(Live.Temps)]);
}

[Invariant("The temporaries that are live at each point are known.")]
internal sealed class LiveMips(MachineProgram program, ImmutableArray<Liveness> liveness)
    : MipsGraphs(program, Forms.Temps | Forms.Slots)
{
    private const int LiveColumn = 48;

    /// <summary>For each function. The variables are the numbers of the temporaries.</summary>
    public ImmutableArray<Liveness> Liveness => liveness;

    /// <summary>For each instruction of a block, the temporaries that are live after it.</summary>
    public static int[][] After(MachineBlock block, int[] liveOut)
    {
        var after = new int[block.Code.Length][];
        SortedSet<int> live = [.. liveOut];
        for (var i = after.Length - 1; i >= 0; i--)
        {
            after[i] = [.. live];
            live.Remove(block.Code[i].D);
            foreach (var source in block.Code[i].Sources)
            {
                if (Reg.IsTemp(source))
                    live.Add(source);
            }
        }
        return after;
    }

    protected override void PrintBody(Listing listing, int index, InstrText text)
    {
        var function = Functions[index];
        string Show(int[] temps) => string.Concat(temps.Select(temp => " " + text.NameOf(temp)));
        for (var block = 0; block < function.Blocks.Length; block++)
        {
            listing.Add($"{InstrText.BlockName(block) + ":",-LiveColumn} live in:{Show(liveness[index].In[block])}");
            var after = After(function.Blocks[block], liveness[index].Out[block]);
            foreach (var (line, live) in LinesOf(function, block, text).Zip(after))
                listing.Add($"{line.Text,-LiveColumn} live:{Show(live)}", line.Span);
        }
    }

    protected override DrawnNode Annotate(DrawnNode node, int index, int block, InstrText text) => node with
    {
        LiveIn = [.. liveness[index].In[block].Select(text.NameOf)],
        LiveOut = [.. liveness[index].Out[block].Select(text.NameOf)],
    };
}
