using FsCheck;
using FsCheck.Fluent;
using Tiger.Generators;
using Tiger.Ir.QuadFiles;
using static Tiger.Generators.Rules;

namespace Tiger.Driver;

/// <summary>Programs of each dialect with their input and options, and the shrinker that goes with them.</summary>
internal static class Samples
{
    private static readonly Dictionary<Dialect, Gen<Sample>> Generators = new()
    {
        [Dialect.Appel] = With(Dialect.Appel, AppelPrograms.Program, AppelPrograms.Input),
        [Dialect.Epita] = With(Dialect.Epita, EpitaPrograms.Program, AppelPrograms.Input),
        [Dialect.GtString] = Course(Dialect.GtString, CourseFeatures.GtString),
        [Dialect.GtFixed] = Course(Dialect.GtFixed, CourseFeatures.GtFixed),
        [Dialect.GtFloat] = Course(Dialect.GtFloat, CourseFeatures.GtFloat),
        [Dialect.Quads] = With(
            Dialect.Quads,
            Any(Enum.GetValues<QuadFormat>()).SelectMany(format => new QuadPrograms(format).Program),
            CoursePrograms.Input),
        [Dialect.GtStatic] = Course(Dialect.GtStatic, CourseFeatures.GtStatic),
    };

    public static Arbitrary<Sample> Of(Dialect dialect) => Arb.From(Generators[dialect], Shrink);

    public static IEnumerable<Sample> Shrink(Sample sample)
    {
        var reshaped = sample.Dialect == Dialect.Appel ? AppelPrograms.Reshaped(sample.Program) : [];
        return Shrinker.Shrink(sample.Program, sample.Cursor, reshaped)
            .Select(smaller => sample with { Program = smaller.Program, Cursor = smaller.Cursor })
            .Concat(PlainerSettings(sample));
    }

    private static IEnumerable<Sample> PlainerSettings(Sample sample)
    {
        if (sample.Input != "")
        {
            yield return sample with { Input = "" };
            yield return sample with { Input = sample.Input[..(sample.Input.Length / 2)] };
            yield return sample with { Input = sample.Input[..^1] };
        }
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

    private static Gen<Sample> Course(Dialect dialect, CourseFeatures features) =>
        With(dialect, new CoursePrograms(features).Program, CoursePrograms.Input);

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
            Textbook = isTextbook,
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
