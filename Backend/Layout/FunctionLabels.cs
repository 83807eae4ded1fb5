namespace Tiger.Backend;

/// <summary>Chooses the label of each function.</summary>
/// <remarks>
/// A label is <c>fn.NAME</c>, because SPIM takes a bare <c>add</c> for an instruction, and then <c>fn.NAME.2</c> for
/// the next of that name. An exported or external function has its bare name, unless that is reserved or taken.
/// Externals choose first, and then the functions that are nested least deeply.
/// </remarks>
internal sealed class FunctionLabels
{
    private readonly Namer<MachineFunction> prefixed = new();

    /// <summary>The labels without a dot that are ours or that of SPIM's start-up code.</summary>
    private readonly HashSet<string> taken = [Linearise.Entry, StaticData.CharacterTable, "__start", "__eoth"];

    /// <summary>Primitives of one name, in different scopes, are all the same routine.</summary>
    private readonly Dictionary<string, CodeLabel> externals = [];

    public static CodeLabel[] Of(ImmutableArray<MachineFunction> functions)
    {
        var chooser = new FunctionLabels();
        var labels = new CodeLabel[functions.Length];
        labels[0] = new(Linearise.Entry);
        foreach (var (index, function) in functions.Index().Skip(1).OrderBy(each => Rank(each.Item)))
            labels[index] = function.IsExternal ? chooser.OfExternal(function) : new(chooser.Take(function));
        return labels;
    }

    private static int Rank(MachineFunction function) =>
        function.IsExternal ? 0 : function.Frame?.Procedure.Level?.Depth ?? int.MaxValue;

    private CodeLabel OfExternal(MachineFunction function)
    {
        var name = function.Frame!.Procedure.Name;
        if (!externals.ContainsKey(name))
            externals[name] = new(Take(function)) { IsExternal = true };
        return externals[name];
    }

    private string Take(MachineFunction function)
    {
        var isShared = function.IsExported || function.IsExternal;
        var name = Names.Plain(isShared ? function.Frame!.Procedure.Name : function.Name);
        var canBeBare = isShared && name is [not (>= '0' and <= '9'), ..] && !InstructionSet.IsMnemonic(name);
        if (!canBeBare || taken.Contains(name))
            return prefixed.NameOf(function, $"fn.{name}");
        taken.Add(name);
        return name;
    }
}
