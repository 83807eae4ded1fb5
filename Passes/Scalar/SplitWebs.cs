using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Live-range renaming: gives each web, a group of assignments that share uses, a temporary of its own.
/// </summary>
/// <remarks>
/// <code>
/// x := a + 1; f(x); x := b + 1;   g(x)
/// x := a + 1; f(x); x.2 := b + 1; g(x.2)
/// </code>
/// Most temporaries are then assigned once, so their values stay available and their registers are chosen apart.
/// </remarks>
internal sealed class SplitWebs<T>()
    : FunctionPass<T>("split-webs", "Live-range renaming (webs): gives unrelated uses of a variable their own names")
    where T : CfgFamily
{
    protected override Function Run(Function function)
    {
        var walk = new ValueWalk(function);
        var webs = FindWebs(walk.Values);
        var temps = new Temp?[walk.Values.Count];
        var isTaken = new bool[function.TempCount];

        // Parameters come first, so that they keep their temporaries.
        foreach (var parameter in walk.Values.Parameters)
            TempOf(parameter);
        return walk.Rewrite(value =>
        {
            var renamed = value.MapInputs(input => input.Operand is Temp ? TempOf(input) : input.Operand!);
            if (renamed.Target is null)
                return renamed;
            var target = TempOf(value);
            return target == renamed.Target ? renamed : renamed with { Target = target };
        });

        // The first web of a temporary keeps it.
        Temp TempOf(Value value)
        {
            var old = (Temp)value.Operand!;
            var web = webs.Find(value.Id);
            temps[web] ??= isTaken[old.Id] ? walk.NewTemp(old.Kind, old.Name) : old;
            isTaken[old.Id] = true;
            return temps[web]!;
        }
    }

    /// <summary>Assignments are in one web if they meet at a phi that something reads.</summary>
    private static DisjointSets FindWebs(ValueGraph values)
    {
        var webs = new DisjointSets(values.Count);
        var isRead = values.ReadBy(_ => true);
        foreach (var phi in values.Phis.SelectMany(phis => phis).Where(phi => isRead[phi.Id]))
        {
            foreach (var input in phi.Inputs)
                webs.Join(phi.Id, input.Id);
        }
        return webs;
    }
}
