using FsCheck;
using FsCheck.Fluent;
using Tiger.Driver;
using Tiger.Ir.QuadFiles;
using static Tiger.Tests.Properties.Grammar;

namespace Tiger.Tests.Properties;

/// <summary>Programs of each dialect with their input and options, and the shrinker that goes with them.</summary>
internal static class Samples
{
    private static readonly Dictionary<Dialect, Gen<Sample>> Generators = new()
    {
        [Dialect.Appel] = With(Dialect.Appel, AppelPrograms.Program, AppelPrograms.Input),
        [Dialect.GtString] = Course(CourseFeatures.GtString),
        [Dialect.GtFixed] = Course(CourseFeatures.GtFixed),
        [Dialect.GtFloat] = Course(CourseFeatures.GtFloat),
        [Dialect.Quads] = With(
            Dialect.Quads,
            Any(Enum.GetValues<QuadFormat>()).SelectMany(format => new QuadPrograms(format).Program),
            CoursePrograms.Input),
        [Dialect.GtStatic] = Course(CourseFeatures.GtStatic),
    };

    public static Arbitrary<Sample> Of(Dialect dialect) => Arb.From(Generators[dialect], Shrinker.Shrink);

    /// <summary>The samples of the seeds from 1 up.</summary>
    public static IEnumerable<Sample> Seeded(Dialect dialect, int count) =>
        Enumerable.Range(1, count).Select(seed => Trial.Draw(Of(dialect), (ulong)seed));

    private static Gen<Sample> Course(CourseFeatures features) =>
        With(features.Dialect, new CoursePrograms(features).Program, CoursePrograms.Input);

    /// <summary>Mostly the default options, where most can go wrong.</summary>
    private static Gen<Sample> With(Dialect dialect, Gen<Term> programs, Gen<string> inputs) =>
        from program in programs
        from input in inputs
        from level in Pick((16, () => Any(2)), (2, () => Any(1)), (2, () => Any(0)))
        from allocator in Pick((8, () => Any(Allocator.Global)), (2, () => Any(Allocator.Naive, Allocator.Local)))
        from isChecked in Chance(93)
        let sample = new Sample(dialect, program, input) { Level = level, Allocator = allocator, Checked = isChecked }
        from skipped in Pick((3, () => Any<IEnumerable<Step>>([[]])), (2, () => SomeOptimisations(sample)))
        select sample with { Skipped = [.. skipped.Select(step => step.Name)] };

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
