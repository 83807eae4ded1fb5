using Tiger.Generators;

namespace Tiger.Driver;

/// <summary>A program on which a pass goes wrong, shrunk as far as it goes.</summary>
/// <param name="Message">The name of the pass, and what it does wrong.</param>
/// <param name="Text">The program.</param>
/// <param name="Input">What it reads. Each character is one byte.</param>
/// <param name="Seed">The seed of the program that it was shrunk from.</param>
public sealed record Counterexample(string Message, string Text, string Input, ulong Seed)
{
    public override string ToString() => $"{Message}\n\n{Text}\ninput: {new Text(Input)}\nseed:  {Seed}";

    /// <summary>Shrinks a sample, if the property has a complaint about it.</summary>
    internal static Counterexample? From(Sample sample, ulong seed, Func<Sample, string?> property)
    {
        Counterexample? smallest = null;
        for (IEnumerable<Sample> candidates = [sample]; FirstFailure(candidates) is var (failing, complaint);)
        {
            smallest = new(complaint, ReadableNames.In(failing.Source), failing.Input, seed);
            candidates = Samples.Shrink(failing);
        }
        return smallest;

        (Sample, string)? FirstFailure(IEnumerable<Sample> candidates)
        {
            foreach (var candidate in candidates)
            {
                if (property(candidate) is { } complaint)
                    return (candidate, complaint);
            }
            return null;
        }
    }
}
