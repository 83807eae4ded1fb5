using FsCheck;
using FsCheck.Fluent;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;
using Tiger.Driver;

namespace Tiger.Tests.Properties;

/// <summary>A value for which a property is false, shrunk as far as it goes.</summary>
internal sealed record Counterexample<T>(ulong Seed, T Value, string Complaint, int Shrinks)
{
    public override string ToString() => $"{Complaint}\n\n{Value}\nseed:    {Seed} (shrunk {Shrinks} times)";
}

/// <summary>Runs FsCheck with a seed for each value, so that one number brings back a failure.</summary>
/// <remarks>A property here is a function that gives what is wrong with a value, or null when nothing is.</remarks>
internal static class Seeds
{
    public static Counterexample<T>? FirstFailure<T>(Arbitrary<T> values, int count, Func<T, string?> property) =>
        Enumerable.Range(1, count)
            .Select(seed => Run(values, (ulong)seed, property))
            .FirstOrDefault(each => each is not null);

    public static Counterexample<T>? Run<T>(Arbitrary<T> values, ulong seed, Func<T, string?> property)
    {
        Counterexample<T>? smallest = null;
        var hasThrown = false;
        Prop.ForAll(values, IsFine).Check(Config.Quick
            .WithMaxTest(1)
            .WithReplay(seed, Rules.Gamma)
            .WithRunner(new QuietRunner()));
        return smallest;

        // FsCheck moves on to each smaller value that fails, so the last to fail is the smallest.
        bool IsFine(T value)
        {
            if (hasThrown || Judge(value) is not { } complaint)
                return true;
            smallest = new(seed, value, complaint, smallest is null ? 0 : smallest.Shrinks + 1);
            return false;
        }

        string? Judge(T value)
        {
            try
            {
                return property(value);
            }
            catch (Exception exception)
            {
                hasThrown = true;
                return exception.ToString();
            }
        }
    }

    /// <summary>The samples of the seeds from 1 up.</summary>
    public static IEnumerable<Sample> Programs(Dialect dialect, int count) =>
        Enumerable.Range(1, count).Select(seed => Draw(Samples.Of(dialect), (ulong)seed));

    /// <summary>The value that a seed stands for.</summary>
    public static T Draw<T>(Arbitrary<T> values, ulong seed) =>
        Run(Arb.From(values.Generator), seed, _ => "drawn")!.Value;

    /// <summary>Prints nothing: the counterexample is the report.</summary>
    private sealed class QuietRunner : IRunner
    {
        public void OnStartFixture(Type fixture)
        {
        }

        public void OnArguments(
            int test, FSharpList<object> arguments, FSharpFunc<int, FSharpFunc<FSharpList<object>, string>> every)
        {
        }

        public void OnShrink(FSharpList<object> arguments, FSharpFunc<FSharpList<object>, string> everyShrink)
        {
        }

        public void OnFinished(string name, TestResult result)
        {
        }
    }
}
