using FsCheck;
using FsCheck.Fluent;
using Tiger.Generators;
using Tiger.Ir.QuadFiles;
using static Tiger.Generators.Rules;

namespace Tiger.Driver;

/// <summary>The programs of a suite. They start tiny, bring in one feature at a time, and then grow.</summary>
/// <remarks>Each depends only on the options and its position, so any core can make any of them.</remarks>
internal sealed class ProgramSeries(Dialect dialect, Features features, ulong seed, int count, QuadFormat format)
{
    /// <summary>The position by which programs have reached their full size, in a series as long as that.</summary>
    private const int LongestRamp = 200;

    private const int LargestScale = Recipe.FullScale - 1;

    /// <summary>A longer program is no pleasure to read, and slow to shrink.</summary>
    private const int LinesPerScale = 30;

    /// <summary>One program in so many has a planted error.</summary>
    private const int RefusalPeriod = 5;

    /// <summary>After so many draws, a program need not use the newest feature, which its dialect may lack.</summary>
    private const int DrawsForNewest = 60;

    /// <summary>After each so many draws that were unfair, a smaller program is asked for.</summary>
    private const int DrawsPerScale = 100;

    private readonly Features allowed = Samples.Allowed(dialect, features);

    /// <summary>The least that can be asked of a compiler: to print something.</summary>
    public static TestProgram Trivial(Dialect dialect, QuadFormat format)
    {
        var text = (dialect, format) switch
        {
            (Dialect.Appel or Dialect.Epita, _) => "(print(\"hello\"); 0)",
            (Dialect.GtString, _) => "let in printi(1); end",
            (Dialect.GtFixed, _) => "void main() begin begin printi(1); end; end;",
            (Dialect.GtFloat, _) => "main let in begin printi(1); end",
            (Dialect.GtStatic, _) => "program hello let begin function main() begin printi(1); end end",
            _ => new QuadPrograms(format, Recipe.Full).Trivial,
        };
        return TestProgram.Of(Sample.Of(dialect, text), Features.None);
    }

    /// <summary>One program of middling size, with all the features to choose from.</summary>
    public TestProgram Single() => Valid(0, allowed, Features.None, LargestScale - 1).Program;

    public TestProgram At(int position)
    {
        // The ramp has as many equal stretches as there are scales, and the first brings in the features.
        var ramp = Math.Min(count, LongestRamp);
        var scale = Math.Min(1 + (int)((long)position * LargestScale / ramp), LargestScale);
        List<Features> ladder =
            [Features.None, .. Census.Each.Where(each => IsOptional(each) && allowed.HasFlag(each))];
        var known = scale > 1 ? ladder : ladder[..(1 + (position * LargestScale * ladder.Count / ramp))];
        var newest = scale > 1 ? Features.None : known[^1];

        // Leaving some features out of each program gives the others more room.
        var choices = Draw(Chance(scale > 1 ? 80 : 25).ArrayOf(known.Count), position, attempt: 0);
        var chosen = known.Where((_, index) => choices[index]).Union() | newest | Prerequisites(newest);
        var used = Recipe.Coherent(allowed & (chosen | Features.Printi));

        var isRefusal = allowed.HasFlag(Features.Refusals) && position % RefusalPeriod == RefusalPeriod - 1;
        return isRefusal ? Invalid(position, used) : Valid(position, used, newest, scale).Program;
    }

    private static bool IsOptional(Features feature) => feature is not (Features.Refusals or Features.Printi);

    private static Features Prerequisites(Features feature) => feature switch
    {
        Features.Break => Features.ForLoops,
        Features.Recursion or Features.NestedFunctions or Features.ManyArguments or Features.Objects =>
            Features.Functions,
        Features.StringComparison or Features.Input => Features.Strings,
        > Features.Fair => Features.Fair,
        _ => Features.None,
    };

    private (Sample Sample, TestProgram Program) Valid(int position, Features used, Features newest, int scale)
    {
        for (var attempt = 1; ; attempt++)
        {
            var recipe = new Recipe(used, Math.Max(scale - (attempt / DrawsPerScale), 1)) { PrinterFeatures = allowed };
            var sample = Draw(Samples.Plain(dialect, recipe, format), position, attempt);
            var isShort = sample.Source.Count('\n') <= LinesPerScale * scale || attempt > DrawsPerScale;
            if (!isShort)
                continue;
            var program = TestProgram.Of(sample, allowed);
            var usesNewest = program.Features.HasFlag(newest) || attempt > DrawsForNewest;
            if (usesNewest && program.KeepsWithin(allowed) && program.Expected.Output != "")
            {
                var needed = program.Features.HasFlag(Features.Input) ? sample : sample with { Input = "" };
                return (needed, ReferenceEquals(needed, sample) ? program : TestProgram.Of(needed, allowed));
            }
        }
    }

    private TestProgram Invalid(int position, Features used)
    {
        var valid = Valid(position, used, Features.None, scale: 1).Sample with { Input = "" };
        var planted = dialect switch
        {
            Dialect.Appel or Dialect.Epita => PlantedErrors.InAppel(valid.Program, allowed, ofAnyPhase: true),
            Dialect.Quads => PlantedErrors.InQuads(valid.Program),
            _ => PlantedErrors.InCourse(valid.Program),
        };

        // What is an error in one dialect may be none in its neighbour.
        return Enumerable.Range(1, int.MaxValue)
            .Select(attempt => TestProgram.Of(valid with { Program = Draw(planted, position, -attempt) }, allowed))
            .First(program => program.Reference.Error is not null);
    }

    private T Draw<T>(Gen<T> generator, int position, int attempt)
    {
        // Primes that keep apart the draws of neighbouring seeds and positions.
        const ulong perSeed = 1_000_000_007, perPosition = 100_003;
        return generator.Draw((((seed * perSeed) + (ulong)position) * perPosition) + (ulong)attempt);
    }
}
