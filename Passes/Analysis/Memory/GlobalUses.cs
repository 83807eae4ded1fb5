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
                    if (!globals.ContainsKey(global))
                        globals[global] = new(function);
                    globals[global].Note(instruction, function);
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
        {
            var agreesWithOthers = !isStored || store.Value == OnlyValue;
            OnlyValue = agreesWithOthers ? store.Value as Constant : null;
            isStored = true;
        }
        else
        {
            IsLoaded = true;
        }
    }
}
