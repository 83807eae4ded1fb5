using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

internal static class StandardLibrary
{
    public static Symbol Size { get; } = Symbol.Of("size", Routine.Size);

    private static ImmutableArray<Symbol> Common { get; } =
    [
        Symbol.Of("print", Routine.Print),
        Symbol.Of("print_int", Routine.PrintInt),
        Symbol.Of("flush", Routine.Flush),
        Symbol.Of("getchar", Routine.GetChar),
        Symbol.Of("ord", Routine.Ord),
        Symbol.Of("chr", Routine.Chr),
        Size,
        Symbol.Of("substring", Routine.Substring),
        Symbol.Of("concat", Routine.Concat),
        Symbol.Of("not", Routine.Not),
        Symbol.Of("exit", Routine.Exit),
    ];

    /// <summary>The functions that every program in Appel's Tiger can call.</summary>
    public static ImmutableArray<Symbol> Functions { get; } =
    [
        .. Common,
        Symbol.Of("printi", Routine.PrintInt),

        // Those of the University of Havana's course, which many public programs assume.
        Symbol.Of("printline", Routine.PrintLine),
        Symbol.Of("printiline", Routine.PrintIntLine),
        Symbol.Of("getline", Routine.GetLine),
    ];

    /// <summary>EPITA's. The pass <c>lower-library</c> adds what they do beyond these routines.</summary>
    public static ImmutableArray<Symbol> OfEpita { get; } =
    [
        .. Common,
        Symbol.Of("print_err", Routine.PrintError),
        Symbol.Of("streq", Routine.EqualStrings),
        Symbol.Of("strcmp", Routine.CompareStrings),
    ];
}
