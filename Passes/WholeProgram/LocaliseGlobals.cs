using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Global-to-local promotion: turns a global back into a temporary once only one function uses it.</summary>
/// <remarks>
/// <code>
/// global.sp := 0; t := global.sp
/// sp := 0; t := sp
/// </code>
/// That function is the one that declared the variable, with the nested functions that captured it now inlined.
/// </remarks>
internal sealed class LocaliseGlobals() : Pass<LinkedCfg, LinkedCfg>(
    "localise-globals", "Global-to-local promotion: turns globals of one function into temporaries")
{
    public override LinkedCfg Run(LinkedCfg input)
    {
        var owned = GlobalUses.Survey(input.Functions).ToLookup(each => each.Value.OnlyUser, each => each.Key);
        return input.Replace(input.Functions.Select(each => owned.Contains(each) ? Localise(each, owned[each]) : each));
    }

    private static Function Localise(Function function, IEnumerable<Region> globals)
    {
        var editor = new FunctionEditor(function);
        var temps = globals.ToDictionary(global => global, global => editor.NewTemp(global.Kind, global.Name));

        // A recursive function reads the old value to save it, before it assigns its own.
        editor.Prepend(0, temps.Values.Select(temp => new Move(temp, Constant.ZeroOf(temp.Kind), Span.None)));
        return editor.Finish().Rewrite(instruction => instruction.InTemps(temps));
    }
}
