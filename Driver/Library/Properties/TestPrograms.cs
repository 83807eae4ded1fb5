using FsCheck;
using FsCheck.Fluent;
using Tiger.Generators;

namespace Tiger.Driver;

/// <summary>The compiler's random programs, for properties of your own.</summary>
public static class TestPrograms
{
    /// <summary>FsCheck's size runs up to 100, and this much of it makes one step of a recipe's scale.</summary>
    private const int SizePerScale = 20;

    /// <summary>Valid programs that end soon, and grow with FsCheck's size; and their shrinker.</summary>
    /// <param name="dialect">Their language.</param>
    /// <param name="features">What they may use, shrunk or not.</param>
    public static Arbitrary<TestProgram> Arbitrary(Dialect dialect = Dialect.Appel, Features features = Features.Fair)
    {
        var allowed = Samples.Allowed(dialect, features);
        var programs = Gen.Sized(size =>
        {
            var recipe = new Recipe(allowed, Math.Clamp(1 + (size / SizePerScale), 1, Recipe.FullScale - 1));
            return Samples.Plain(dialect, recipe)
                .Select(sample => TestProgram.Of(sample, allowed))
                .Where(program => program.KeepsWithin(allowed));
        });
        return Arb.From(programs, program => program.Smaller());
    }
}
