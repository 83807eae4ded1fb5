using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Adds the run-time library to the program, and turns each use of it into an ordinary call.</summary>
/// <remarks>
/// <code>
/// UnlinkedCfg:  n := @ord(c)
/// LinkedCfg:    n := rt_ord(c)    function rt_ord(s) ...
/// </code>
/// The optimiser can then inline and specialise the library like the user's own code.
/// </remarks>
internal sealed class LinkRuntime() : Pass<UnlinkedCfg, LinkedCfg>("link-runtime", "adds the run-time library")
{
    public override LinkedCfg Run(UnlinkedCfg input)
    {
        Dictionary<Routine, Procedure> used = [];
        ImmutableArray<Function> functions = [.. input.Functions.Select(function => function.Rewrite(Link))];
        var library = used.Keys.SelectMany(routine => RuntimeLibrary.FileOf(routine)).Distinct();
        return new([.. functions, .. library.Select(OwnCopy)]);

        Instruction Link(Instruction instruction)
        {
            if (instruction is not Invoke invoke || invoke.Routine.IsSystemCall())
                return instruction;
            if (!used.TryGetValue(invoke.Routine, out var procedure))
                used[invoke.Routine] = procedure = RuntimeLibrary.ProcedureOf(invoke.Routine);
            return new Call(invoke.Target, procedure, invoke.Arguments, invoke.Span);
        }
    }

    // A function remembers its analyses, which compilations that run side by side must not share.
    private static Function OwnCopy(Function shared) =>
        new(shared.Procedure, shared.Parameters, shared.Blocks, shared.TempCount);
}
