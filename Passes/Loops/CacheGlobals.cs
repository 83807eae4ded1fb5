using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Scalar promotion (register promotion): keeps a global that a loop changes in a temporary, and stores it when the
/// loop is left.
/// </summary>
/// <remarks>
/// <code>
/// top: t := global.sum; u := t + i; global.sum := u; if ... goto top else out
/// sum := global.sum;  top: t := sum; u := t + i; sum := u; if ... goto top;  global.sum := sum; goto out
/// </code>
/// No call in the loop may use that global. Nothing else can, since a global has no address, and a run-time error
/// ends the program without reading it. But the garbage collector does, and so a reference is set to nil meanwhile: the
/// old head of a queue would keep every later cell alive.
/// </remarks>
internal sealed class CacheGlobals() : EffectsPass<LinkedCfg>(
    "cache-globals", "Scalar promotion: keeps globals in temporaries while a loop changes them")
{
    /// <summary>In blocks. Each loop of a nest is searched whole, which without a limit would be quadratic.</summary>
    private const int LargestLoop = 200;

    /// <summary>Every exit stores every global, so this bounds the code that one loop adds.</summary>
    private const int MostStores = 48;

    protected override Function Run(Function function, Effects effects)
    {
        var editor = new FunctionEditor(function);

        // Outer loops first, since their loads and stores run least.
        foreach (var loop in function.Graph.Loops.OuterFirstUpTo(LargestLoop))
        {
            if (function.Graph.PreheaderOf(loop) is { } preheader)
                Cache(loop.Nodes(), preheader, editor, effects);
        }
        return editor.Finish();
    }

    private static void Cache(List<int> blocks, int preheader, FunctionEditor editor, Effects effects)
    {
        var globals = Cacheable([.. blocks.SelectMany(block => editor[block].Body)], effects);
        if (globals.Count == 0)
            return;
        List<(int From, int To)> exits =
            [.. blocks.SelectMany(from => editor[from].End.Successors().Except(blocks), (from, to) => (from, to))];
        if (exits.Count * globals.Count > MostStores)
            return;

        var temps = globals.ToDictionary(Region (global) => global, global => editor.NewTemp(global.Kind, global.Name));
        var span = editor[preheader].End.Span;
        editor.Append(preheader, globals.Select(global => new Load(temps[global], Place.Of(global), span)));
        if (blocks.SelectMany(block => editor[block].Body).Any(MayCollect))
        {
            var references = globals.Where(global => global.Kind == Kind.Reference);
            editor.Append(preheader, references.Select(global => new Store(Place.Of(global), Nil.Instance, span)));
        }
        foreach (var block in blocks)
            editor.SetBody(block, [.. editor[block].Body.Select(instruction => instruction.InTemps(temps))]);
        foreach (var (from, to) in exits)
        {
            var stores = globals.Select(global => new Store(Place.Of(global), temps[global], span));
            var onExit = editor.Add(editor[from] with { Body = [.. stores], End = new Jump(to, span) });
            editor.Redirect(from, to, onExit);
        }
    }

    private static bool MayCollect(Instruction instruction) => instruction is Call or Invoke { Site.IsCollected: true };

    /// <summary>The globals that a loop stores to, and that none of its calls reads or writes.</summary>
    private static List<Global> Cacheable(List<Instruction> body, Effects effects)
    {
        var calls = new Footprint();
        foreach (var call in body.OfType<Call>())
            calls.Add(effects.Of(call.Callee));
        return [.. body.OfType<Store>().Select(store => store.Place.Region).OfType<Global>().Distinct()
            .Where(global => !calls.Reads.Contains(global) && !calls.Writes.Contains(global))];
    }
}
