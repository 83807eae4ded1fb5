using System.Diagnostics;
using Tiger.Driver;

namespace Tiger.Tests.Properties;

/// <summary>Runs the properties on fresh seeds and on every core, for as long as asked.</summary>
internal sealed class Soak(SoakOptions options)
{
    private readonly ulong firstSeed = options.Seed ?? (ulong)Random.Shared.NextInt64(1_000_000, 1_000_000_000_000);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Totals totals = new();
    private int begun;
    private int finished;
    private int failures;

    private bool HasTimeLeft =>
        clock.Elapsed.TotalMinutes < (options.Minutes ?? (options.Count is null ? 5 : int.MaxValue));

    public int Run()
    {
        Console.WriteLine($"Seeds from {firstSeed}");
        var minute = TimeSpan.FromMinutes(1);
        using (new Timer(_ => PrintProgress(), null, minute, minute))
            Parallel.For(0, Environment.ProcessorCount, _ => Work());
        totals.Print();
        PrintProgress();
        return failures == 0 ? 0 : 1;
    }

    private void PrintProgress() =>
        Console.WriteLine($"{failures,8} failed, of {finished} in {clock.Elapsed.TotalSeconds:F0} s");

    private void Work()
    {
        while (failures < options.Failures && HasTimeLeft)
        {
            var index = Interlocked.Increment(ref begun) - 1;
            if (index >= options.Count)
                return;
            var seed = firstSeed + (ulong)index;
            var failure = options.Fuzz is null ? TestProgram(seed, onSpim: index < options.OnSpim) : TestDamage(seed);
            Interlocked.Increment(ref finished);
            if (failure is null)
                continue;
            Interlocked.Increment(ref failures);
            Console.WriteLine($"\nFAILED: {failure}\n");
        }
    }

    private string? TestProgram(ulong seed, bool onSpim)
    {
        var failure = Try(Samples.Of(options.DialectOf(seed)), seed, (sample, tally) =>
        {
            var check = new PassCheck(options.Stress ? sample with { IsStressed = true } : sample);
            var complaint = check.Run()
                ?? (onSpim ? WholeChecks.SpimAgrees(check) : null)
                ?? OtherProperty(check, seed);
            tally?.Count(check, onSpim);
            return complaint;
        });
        return failure is null && seed % 50 == 0
            ? Seeds.Run(RefusalCheck.Programs, seed, RefusalCheck.IsRefusedThere)?.ToString()
            : failure;
    }

    /// <summary>The properties that cost another compilation each get a share of the seeds.</summary>
    private static string? OtherProperty(PassCheck check, ulong seed) => (check.Sample.Dialect, seed / 10 % 20) switch
    {
        (_, 0) => WholeChecks.CompilesToTheSameBytesTwice(check.Sample),
        (Dialect.Appel or Dialect.Epita, <= 4) => WholeChecks.PrintedTreeParsesBack(check.Sample),
        (Dialect.GtFloat or Dialect.GtFixed, <= 3) => WholeChecks.WrittenQuadsAgree(check, "2019"),
        (Dialect.GtFloat or Dialect.GtFixed, <= 6) => WholeChecks.WrittenQuadsAgree(check, "2020"),
        (Dialect.GtStatic or Dialect.Quads, <= 3) => WholeChecks.WrittenQuadsAgree(check, "static"),
        (Dialect.GtStatic or Dialect.Quads, 4) => WholeChecks.WrittenQuadsAgree(check, "2019"),
        (_, >= 16) => ReadBack.Complaint(check),
        _ => null,
    };

    private string? TestDamage(ulong seed) => seed % 5 == 1 ? TestAssembly(seed) : Try(
        seed % 20 == 0 ? Fuzzer.Arbitrary : Fuzzer.Damaged,
        seed,
        (input, tally) => Fuzzer.Complaint(input, status => tally?.Count($"inputs gave status {status}")));

    private string? TestAssembly(ulong seed) => Try(
        seed % 10 == 1 ? AssemblyFuzzer.Damaged : AssemblyFuzzer.Wild,
        seed,
        (input, tally) => AssemblyFuzzer.Complaint(input, status => tally?.Count($"assembly gave status {status}")));

    /// <summary>The property is given the totals for the generated value only, and not while that shrinks.</summary>
    private string? Try<T>(FsCheck.Arbitrary<T> values, ulong seed, Func<T, Totals?, string?> property)
    {
        var tries = 0;
        return Seeds.Run(values, seed, value =>
        {
            if (tries == 0 && options.Print)
                Console.WriteLine($"{value}\n");
            return property(value, tries++ == 0 ? totals : null);
        })?.ToString();
    }
}
