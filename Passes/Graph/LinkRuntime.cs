using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Linking: adds the run-time library to the program, and turns each use of it into an ordinary call.
/// </summary>
/// <remarks>
/// <code>
/// UnlinkedCfg:  n := @ord(c)      @print(c)            @print("ok")
/// LinkedCfg:    n := rt_ord(c)    portable_print(c)    @printPlain("ok")    function rt_ord(s) ...
/// </code>
/// The optimiser can then inline and specialise the library like the user's own code. A system call on which the
/// simulators disagree goes through the library too, unless they agree on its argument.
/// </remarks>
internal sealed class LinkRuntime() : Pass<UnlinkedCfg, LinkedCfg>("link-runtime", "Linking: adds the run-time library")
{
    public override LinkedCfg Run(UnlinkedCfg input)
    {
        var library = new UsedFiles();
        List<Function> functions = [.. input.Functions.Select(function => LinkProgram(function, library))];
        while (library.Unlinked.TryDequeue(out var shared))
            functions.Add(LinkLibrary(OwnCopy(shared), library));
        return new([.. functions]);
    }

    private static Function LinkProgram(Function function, UsedFiles library)
    {
        HashSet<Temp>? plainTemps = null;
        return function.Rewrite(instruction => instruction switch
        {
            Invoke { Routine: Routine.Print, Arguments: [var text] } print when IsPlain(text) =>
                print with { Routine = Routine.PrintPlain },
            Invoke { Routine: Routine.PrintByte, Arguments: [Integer(>= 0 and <= sbyte.MaxValue)] } => instruction,
            Invoke invoke when !invoke.Routine.IsSystemCall() || invoke.Routine.VariesByPlatform() =>
                library.CallFor(invoke),
            _ => instruction,
        });

        bool IsPlain(Operand text) =>
            text is Temp temp ? (plainTemps ??= FindPlainTemps(function)).Contains(temp) : Routines.IsPlainText(text);
    }

    /// <summary>The library's own system calls stay as they are: it knows which simulator it makes them on.</summary>
    private static Function LinkLibrary(Function function, UsedFiles library) => function.Rewrite(instruction =>
        instruction is Invoke invoke && !invoke.Routine.IsSystemCall() ? library.CallFor(invoke) : instruction);

    /// <summary>The temporaries that hold only plain literals, as in <c>print(if c then "O" else ".")</c>.</summary>
    private static HashSet<Temp> FindPlainTemps(Function function)
    {
        var writes = function.Instructions().Where(quad => quad.Target?.Kind == Kind.Reference)
            .ToLookup(quad => quad is Move move && Routines.IsPlainText(move.Source), quad => quad.Target!);
        return [.. writes[true].Except(writes[false]).Except(function.Parameters)];
    }

    // A function remembers its analyses, which compilations that run side by side must not share.
    private static Function OwnCopy(Function shared) =>
        new(shared.Procedure, shared.Parameters, shared.Blocks, shared.TempCount);

    /// <summary>The files of the library that are called, by the program or by one another.</summary>
    private sealed class UsedFiles
    {
        private readonly Dictionary<Routine, Procedure> procedures = [];
        private readonly HashSet<ImmutableArray<Function>> files = [];

        public Queue<Function> Unlinked { get; } = [];

        public Call CallFor(Invoke invoke)
        {
            if (!procedures.TryGetValue(invoke.Routine, out var procedure))
            {
                procedures[invoke.Routine] = procedure = RuntimeLibrary.ProcedureOf(invoke.Routine);
                Include(RuntimeLibrary.FileOf(invoke.Routine));
            }
            return new(invoke.Target, procedure, invoke.Arguments, invoke.Span);
        }

        private void Include(ImmutableArray<Function> file)
        {
            var isNew = files.Add(file);
            foreach (var function in isNew ? file : [])
                Unlinked.Enqueue(function);
        }
    }
}
