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

    private static ImmutableArray<Function> Compile(string name)
    {
        using var source = new StreamReader(typeof(RuntimeLibrary).Assembly.GetManifestResourceStream(name)!);
        var routines = Enum.GetValues<Routine>().Select(each => Symbol.Of(Prefix + each.Name(), each));
        var diagnostics = new DiagnosticBag();
        var program = Chains.Start(level: 0)
            .AppelToCore([.. routines, Symbol.Real], diagnostics)
            .CoreToQuads(isChecked: false)
            .Then(new BuildCfg())
            .RunOnOwnSource(new(name, source.ReadToEnd()), diagnostics);
        return [.. program.Functions.Skip(1).Select(function => MarkBlocks(function).Expand(ExpandPrimitive))];
    }

    // Every loop is brief, as most strings are short.
    private static Function MarkBlocks(Function function) => function.WithSameEdges(
        [.. function.Blocks.Select(block => block with { IsBrief = true, IsCold = block.Body.Any(IsUnlikely) })],
        function.Parameters,
        function.TempCount);

    private static bool IsUnlikely(Instruction instruction) => instruction is Invoke { Routine: Routine.Unlikely };

    private static void ExpandPrimitive(Instruction instruction, FunctionEditor editor, List<Instruction> output)
    {
        switch (instruction)
        {
            case Invoke { Routine: Routine.Unlikely }:
                break;
            case Invoke { Routine: Routine.RoundToWords, Target: { } rounded } rounding:
                var sum = editor.NewTemp(Kind.Int);
                output.Add(new Binary(sum, Operator.Add, rounding.Arguments[0], new Integer(3), Span.None));
                output.Add(new Binary(rounded, Operator.BitAnd, sum, new Integer(~3), Span.None));
                break;
            case Invoke { Target: { } answer } test when SignOfPlatform(test.Routine) is { } relation:
                var platform = editor.NewTemp(Kind.Int);
                output.Add(new Invoke(platform, Routine.Platform, [], Span.None));
                output.Add(new Compare(answer, relation, platform, Integer.Zero, Span.None));
                break;
            default:
                // The library's lines are not the user's.
                output.Add((instruction is Invoke invoke ? Primitive(invoke) : instruction) with { Span = Span.None });
                break;
        }
    }

    /// <summary>How the <see cref="Platform"/> that a routine tests for compares with zero.</summary>
    private static Relation? SignOfPlatform(Routine routine) => routine switch
    {
        Routine.OnMars => Relation.Less,
        Routine.OnSpim => Relation.Equal,
        Routine.OnQtSpim => Relation.Greater,
        _ => null,
    };

    private static Instruction Primitive(Invoke call) => (call.Routine.Accessed(), call.Target, call.Arguments) switch
    {
        ({ } region, { } target, [var text]) => new Load(target, Place.Of(region, text), call.Span),
        ({ } region, { } target, [var text, var index]) => new Load(target, new(region, text, index), call.Span),
        ({ } region, null, [var text, var value]) => new Store(Place.Of(region, text), value, call.Span),
        ({ } region, null, [var text, var index, var value]) => new Store(new(region, text, index), value, call.Span),
        (_, { } target, [var code]) when call.Routine == Routine.Character =>
            new Unary(target, Conversion.ToCharacter, code, call.Span),
        (_, { } target, [var left, var right]) when call.Routine == Routine.SameObject =>
            new Compare(target, Relation.Equal, left, right, call.Span),
        (_, { } target, [var left, var right]) when call.Routine == Routine.BitAnd =>
            new Binary(target, Operator.BitAnd, left, right, call.Span),
        _ => call,
    };
}
