using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>How a whole program uses one global.</summary>
internal sealed class GlobalUses(Function firstUser)
{
    private bool isStored;

    /// <summary>The function that has all its loads and stores, if one does.</summary>
    public Function? OnlyUser { get; private set; } = firstUser;

    /// <summary>The constant that all its stores write, if there is one.</summary>
    public Constant? OnlyValue { get; private set; }

    public bool IsLoaded { get; private set; }

    public static Dictionary<Region, GlobalUses> Survey(ImmutableArray<Function> functions)
    {
        Dictionary<Region, GlobalUses> globals = [];
        foreach (var function in functions)
        {
            foreach (var block in function.Blocks)
            {
                foreach (var instruction in block.Body)
                {
                    if (instruction.Accessed()?.Region is not Global global)
                        continue;
                    if (!globals.TryGetValue(global, out var uses))
                        globals[global] = uses = new(function);
                    uses.Note(instruction, function);
                }
            }
        }
        return globals;
    }

    private void Note(Instruction access, Function user)
    {
        if (user != OnlyUser)
            OnlyUser = null;
        if (access is Store store)
            (OnlyValue, isStored) = (!isStored || store.Value == OnlyValue ? store.Value as Constant : null, true);
        else
            IsLoaded = true;
    }
}
