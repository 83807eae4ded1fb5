using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

internal static class StandardLibrary
{
    /// <summary>The functions that every program can call.</summary>
    public static ImmutableArray<Symbol> Functions { get; } =
    [
        Symbol.Of("print", Routine.Print),
        Symbol.Of("printi", Routine.PrintInt),
        Symbol.Of("print_int", Routine.PrintInt),
        Symbol.Of("flush", Routine.Flush),
        Symbol.Of("getchar", Routine.GetChar),
        Symbol.Of("ord", Routine.Ord),
        Symbol.Of("chr", Routine.Chr),
        Symbol.Of("size", Routine.Size),
        Symbol.Of("substring", Routine.Substring),
        Symbol.Of("concat", Routine.Concat),
        Symbol.Of("not", Routine.Not),
        Symbol.Of("exit", Routine.Exit),

        // Those of the University of Havana's course, which many public programs assume.
        Symbol.Of("printline", Routine.PrintLine),
        Symbol.Of("printiline", Routine.PrintIntLine),
        Symbol.Of("getline", Routine.GetLine),
    ];
}
