using Tiger.Ir.Cfg;
using Tiger.Ir.Graphs;

namespace Tiger.Passes;

/// <summary>Gives each web, a group of assignments that share uses, a temporary of its own.</summary>
/// <remarks>
/// <code>
/// x := a + 1; f(x); x := b + 1;   g(x)
/// x := a + 1; f(x); x.2 := b + 1; g(x.2)
/// </code>
/// Most temporaries are then assigned once, so their values stay available and their registers are chosen apart.
/// </remarks>
internal sealed class SplitWebs<T>()
    : FunctionPass<T>("split-webs", "gives unrelated uses of a variable their own names")
    where T : CfgFamily
{
    protected override Function Run(Function function)
    {
        var walk = new ValueWalk(function);
        var webs = JoinMerged(walk.Values);
        var temps = new Temp?[walk.Values.Count];
        var isTaken = new bool[function.TempCount];
        foreach (var parameter in walk.Values.Parameters)
            TempOf(parameter);
        return walk.Rewrite(value =>
        {
            var renamed = value.MapInputs(input => input.Operand is Temp ? TempOf(input) : input.Operand!);
            return renamed.Target is { } old && TempOf(value) is var target && target != old
                ? renamed with { Target = target }
                : renamed;
        });

        // The first web of a temporary keeps it.
        Temp TempOf(Value value)
        {
            var old = (Temp)value.Operand!;
            var temp = temps[webs.Find(value.Id)] ??= isTaken[old.Id] ? walk.NewTemp(old.Kind, old.Name) : old;
            isTaken[old.Id] = true;
            return temp;
        }
    }

    private static DisjointSets JoinMerged(ValueGraph values)
    {
        var webs = new DisjointSets(values.Count);
        var isRead = values.ReadBy(_ => true);
        foreach (var merge in values.Phis.SelectMany(merges => merges).Where(merge => isRead[merge.Id]))
        {
            foreach (var input in merge.Inputs)
                webs.Join(merge.Id, input.Id);
        }
        return webs;
    }
}
