using Tiger.Generators;

namespace Tiger.Driver;

public sealed partial record Compiler
{
    /// <summary>Tests the property of every pass on the random programs that the compiler's own passes get.</summary>
    /// <remarks>They are in <see cref="Dialect"/>, or else in Appel's, and use every feature.</remarks>
    /// <param name="count">How many programs to try.</param>
    /// <param name="seed">That of the first. The others follow it.</param>
    /// <returns>The first that a pass goes wrong on, shrunk; null if there is none.</returns>
    /// <exception cref="ArgumentException">As for <see cref="Compile"/>.</exception>
    /// <exception cref="TimeoutException">A pass has not ended after two minutes.</exception>
    public Counterexample? FindCounterexample(int count = 200, ulong seed = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        var dialect = Dialect ?? Driver.Dialect.Appel;

        // A mistake in the name of a pass is the caller's, and must not be taken for a counterexample.
        _ = Altered(PassTable.For(WithOwnOptions(Sample.Of(dialect, "")).NewSettings()));
        var samples = Samples.Plain(dialect, Recipe.Full);
        return Enumerable.Range(0, count)
            .Select(offset => seed + (ulong)offset)
            .Select(each => Counterexample.From(samples.Draw(each), each, Complaint))
            .FirstOrDefault(found => found is not null);

        string? Complaint(Sample sample) => new PassCheck(WithOwnOptions(sample)) { Alter = Altered }.Run();
    }

    private Sample WithOwnOptions(Sample sample) =>
        sample with { Level = Level, Allocator = Allocator, Checked = Checked };
}
