using Tiger.Ir.Cfg;
using Symbol = Tiger.Ir.Appel.Symbol;

namespace Tiger.Passes;

/// <summary>The Tiger files of this folder, compiled to graphs by the same passes as any program.</summary>
/// <remarks>
/// A function <c>rt_name</c> in them is the <see cref="Routine"/> of that name; the ones that they only call are
/// system calls and single instructions. A function <c>portable_name</c> does on every simulator what the system call
/// <c>rt_name</c> does on SPIM. A file is compiled when it is first needed, and most programs need only one or two.
/// </remarks>
internal static class RuntimeLibrary
{
    public const string Prefix = "rt_";

    private const string PortablePrefix = "portable_";

    // The functions are immutable, so every compilation in the process can share them.
    private static readonly Lazy<ImmutableArray<Function>>
        Basics = new(() => Compile("basics.tig")),
        MakingStrings = new(() => Compile("making-strings.tig")),
        ComparingStrings = new(() => Compile("comparing-strings.tig")),
        PrintingStrings = new(() => Compile("printing-strings.tig")),
        PrintingBytes = new(() => Compile("printing-bytes.tig")),
        PrintingReals = new(() => Compile("printing-reals.tig")),
        ReadingLines = new(() => Compile("reading-lines.tig")),
        Lines = new(() => Compile("lines.tig")),
        ReadingInts = new(() => Compile("reading-ints.tig")),
        ReadingReals = new(() => Compile("reading-reals.tig"));

    /// <summary>The functions of the file that defines a routine.</summary>
    public static ImmutableArray<Function> FileOf(Routine routine) => routine switch
    {
        Routine.Substring or Routine.Concat or Routine.StringOfScratch => MakingStrings.Value,
        Routine.CompareStrings or Routine.EqualStrings => ComparingStrings.Value,
        Routine.Print or Routine.PrintLine => PrintingStrings.Value,
        Routine.PrintByte => PrintingBytes.Value,
        Routine.PrintReal => PrintingReals.Value,
        Routine.ReadLine => ReadingLines.Value,
        Routine.PrintIntLine or Routine.GetLine => Lines.Value,
        Routine.ReadInt => ReadingInts.Value,
        Routine.ReadReal => ReadingReals.Value,
        _ => Basics.Value,
    };

    public static Procedure ProcedureOf(Routine routine)
    {
        var name = (routine.VariesByPlatform() ? PortablePrefix : Prefix) + routine.Name();
        return FileOf(routine).First(function => function.Procedure.Name == name).Procedure;
    }

    /// <summary>Whether a procedure is the library's for a routine. It compiles no file for a "no".</summary>
    public static bool Defines(Procedure procedure, Routine routine) =>
        procedure.Name == Prefix + routine.Name() && procedure == ProcedureOf(routine);

    public static SourceFile Source(string name)
    {
        using var reader = new StreamReader(typeof(RuntimeLibrary).Assembly.GetManifestResourceStream(name)!);
        return new(name, reader.ReadToEnd());
    }

    /// <summary>The passes that take a file of this folder to graphs.</summary>
    public static Chain<UnlinkedCfg> ToGraphs(DiagnosticBag diagnostics)
    {
        var routines = Enum.GetValues<Routine>().Select(each => Symbol.Of(Prefix + each.Name(), each));
        return Chains.Start(level: 0)
            .AppelToCore([.. routines, Symbol.Real], diagnostics)
            .CoreToQuads(isChecked: false)
            .Then(new BuildCfg())
            .Then(new ExpandPrimitives());
    }

    private static ImmutableArray<Function> Compile(string name)
    {
        var diagnostics = new DiagnosticBag();
        return ToGraphs(diagnostics).RunOnOwnSource(Source(name), diagnostics).Functions[1..];
    }
}
