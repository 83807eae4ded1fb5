using FsCheck;
using FsCheck.Fluent;
using Tiger.Generators;
using Tiger.Ir.QuadFiles;
using static Tiger.Generators.Rules;

namespace Tiger.Driver;

/// <summary>Programs of each dialect with their input and options, and the shrinker that goes with them.</summary>
internal static class Samples
{
    /// <summary>Programs with every feature, at full scale, and with varied options.</summary>
    public static Arbitrary<Sample> Of(Dialect dialect) =>
        Arb.From(With(dialect, Programs(dialect, Recipe.Full, format: null), Inputs(dialect, Recipe.Full)), Shrink);

    /// <summary>Programs with the default options.</summary>
    /// <param name="format">For quads; null for any.</param>
    public static Gen<Sample> Plain(Dialect dialect, Recipe recipe, QuadFormat? format = null) =>
        from program in Programs(dialect, recipe, format)
        from input in Inputs(dialect, recipe)
        select new Sample(dialect, program, input);

    /// <summary>The features, as they come out in a dialect. All but Appel's can print a number.</summary>
    public static Features Allowed(Dialect dialect, Features features) =>
        Recipe.Coherent(features) | Census.If(dialect != Dialect.Appel, Features.Printi);

    public static IEnumerable<Sample> Shrink(Sample sample) => Shrink(sample, Features.All);

    public static IEnumerable<Sample> Shrink(Sample sample, Features features)
    {
        var reshaped = sample.Dialect == Dialect.Appel ? AppelPrograms.Reshaped(sample.Program, features) : [];
        return Shrinker.Shrink(sample.Program, sample.Cursor, reshaped)
            .Select(smaller => sample with { Program = smaller.Program, Cursor = smaller.Cursor })
            .Concat(PlainerSettings(sample));
    }

    public static string[] ShorterInputs(string input) =>
        input == "" ? [] : ["", input[..(input.Length / 2)], input[..^1]];

    private static IEnumerable<Sample> PlainerSettings(Sample sample)
    {
        foreach (var input in ShorterInputs(sample.Input))
            yield return sample with { Input = input };
        if (sample.Skipped.Length > 1)
            yield return sample with { Skipped = [] };
        foreach (var step in sample.Skipped)
            yield return sample with { Skipped = sample.Skipped.Remove(step) };
        if (sample.Textbook)
            yield return sample with { Textbook = false };
        if (!sample.Checked)
            yield return sample with { Checked = true };
        if (sample.IsStressed)
            yield return sample with { IsStressed = false };
    }

    private static Gen<Code> Programs(Dialect dialect, Recipe recipe, QuadFormat? format) => dialect switch
    {
        Dialect.Appel => AppelPrograms.Program(recipe),
        Dialect.Epita => EpitaPrograms.Program(recipe),
        Dialect.GtString => new CoursePrograms(CourseTraits.GtString, recipe).Program,
        Dialect.GtFixed => new CoursePrograms(CourseTraits.GtFixed, recipe).Program,
        Dialect.GtFloat => new CoursePrograms(CourseTraits.GtFloat, recipe).Program,
        Dialect.GtStatic => new CoursePrograms(CourseTraits.GtStatic, recipe).Program,
        Dialect.Quads => Among(Enum.GetValues<QuadFormat>().Where(each => each == (format ?? each)))
            .SelectMany(chosen => new QuadPrograms(chosen, recipe).Program),
    };

    private static Gen<string> Inputs(Dialect dialect, Recipe recipe) =>
        dialect is Dialect.Appel or Dialect.Epita ? AppelPrograms.Input(recipe) : CoursePrograms.Input(recipe);

    /// <summary>Mostly the default options, where most can go wrong.</summary>
    private static Gen<Sample> With(Dialect dialect, Gen<Code> programs, Gen<string> inputs) =>
        from program in programs
        from input in inputs
        from level in Pick((16, () => Any(2)), (2, () => Any(1)), (2, () => Any(0)))
        from allocator in Pick((8, () => Any(Allocator.Global)), (2, () => Any(Allocator.Naive, Allocator.Local)))
        from isChecked in Chance(93)
        let sample = new Sample(dialect, program, input) { Level = level, Allocator = allocator, Checked = isChecked }
        from skipped in Pick((3, () => Any<IEnumerable<Step>>([[]])), (2, () => SomeOptimisations(sample)))
        from isStressed in Chance(50)
        from isTextbook in Chance(20)
        select sample with
        {
            Skipped = [.. skipped.Select(step => step.Name)],
            IsStressed = isStressed,
            Textbook = isTextbook && !EpitaPrograms.NeedsAssembly(program),
        };

    /// <summary>
    /// Steps at random, or every run of some passes. The others then meet code that is usually tidied before them.
    /// </summary>
    private static Gen<IEnumerable<Step>> SomeOptimisations(Sample sample)
    {
        var steps = PassTable.For(sample.NewSettings()).Where(step => step.IsOptional).ToList();
        return
            from percent in Any(3, 10, 25, 50)
            from isByPass in Chance(50)
            let groups = steps.GroupBy(step => isByPass ? step.Pass.Name : step.Name).ToList()
            from choices in Chance(percent).ArrayOf(groups.Count)
            select groups.Where((_, index) => choices[index]).SelectMany(together => together);
    }
}
