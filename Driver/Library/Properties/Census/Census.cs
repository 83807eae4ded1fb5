using Tiger.Generators;
using Tiger.Ir.Appel;
using Tiger.Ir.Course;
using Tiger.Ir.QuadFiles;

namespace Tiger.Driver;

/// <summary>Finds the features that a program uses, from its text and from its run.</summary>
/// <remarks>The generators only aim at a set of features. It is this that keeps a test fair, shrunk or not.</remarks>
internal static class Census
{
    /// <summary>How many arguments MIPS passes in registers.</summary>
    public const int ArgumentRegisters = 4;

    /// <summary>Each feature by itself, in their order.</summary>
    public static ImmutableArray<Features> Each { get; } =
        [.. Enum.GetValues<Features>().Where(features => int.IsPow2((int)features))];

    /// <param name="program">As the first pass with an interpreter leaves it.</param>
    /// <param name="ignored">The functions that are the tester's own, and no part of what is tested.</param>
    public static Features OfText(Il program, ImmutableArray<string> ignored, bool fails) => program switch
    {
        AppelFamily tree => new AppelCensus(tree.Rules, ignored).Of(tree.Program)
            | If(new OperandOrder(fails).MattersIn(tree.Program), Features.OperandOrder),
        CourseFamily tree => CourseCensus.Of(tree.Program),
        QuadFileFamily quads => QuadCensus.Of(quads.File),
        _ => Features.None,
    };

    public static Features OfRun(Reliance reliances, bool fails) =>
        If(fails, Features.RunTimeErrors)
        | If(reliances.HasFlag(Reliance.WrapAround), Features.WrapAround)
        | If(reliances.HasFlag(Reliance.NegativeQuotient), Features.NegativeQuotients)
        | If(reliances.HasFlag(Reliance.Byte), Features.Bytes)
        | If(reliances.HasFlag(Reliance.LenientLibrary), Features.Rulings);

    public static Features OfConstant(Constant constant) => constant switch
    {
        Integer number => If(number.Value is < short.MinValue or > short.MaxValue, Features.LargeNumbers),
        Text text => If(!text.Bytes.All(Reliances.IsPlain), Features.Bytes),
        Real => Features.Reals,
        _ => Features.None,
    };

    public static Features OfRoutine(Routine routine) => routine switch
    {
        Routine.GetChar => Features.Input | Features.Strings,
        Routine.ReadInt or Routine.ReadReal => Features.Input,
        Routine.Ord or Routine.Chr or Routine.Size or Routine.Concat or Routine.Substring => Features.Strings,
        Routine.EqualStrings or Routine.CompareStrings => Features.Strings | Features.StringComparison,
        Routine.Exit => Features.Exit,
        _ => Features.None,
    };

    public static Features If(bool condition, Features features) => condition ? features : Features.None;

    public static Features Union(this IEnumerable<Features> sets) =>
        sets.Aggregate(Features.None, (all, next) => all | next);

    /// <summary>Their names, as <c>--without</c> takes them.</summary>
    public static IEnumerable<string> Names(this Features features) =>
        Each.Where(each => features.HasFlag(each)).Select(each => each.Word());
}
