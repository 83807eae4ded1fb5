using System.Collections.Concurrent;
using System.Diagnostics;
using Tiger.Driver;

namespace Tiger.Tests.Properties;

/// <summary>Runs the properties on fresh seeds and on every core, for as long as asked.</summary>
internal sealed class Soak(SoakOptions options)
{
    private readonly ulong firstSeed = options.Seed ?? (ulong)Random.Shared.NextInt64(1_000_000, 1_000_000_000_000);
    private readonly int count = options.Fuzz ?? options.Programs ?? int.MaxValue;
    private readonly double minutes = options.Minutes ?? ((options.Fuzz ?? options.Programs) is null ? 5 : double.MaxValue);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly ConcurrentDictionary<string, int> totals = [];
    private readonly ConcurrentDictionary<string, int> changesByPass = [];
    private int started;
    private int failures;

    public int Run()
    {
        Console.WriteLine($"Seeds from {firstSeed}.");
        using (new Timer(_ => Console.WriteLine($"{clock.Elapsed:hh\\:mm\\:ss} {started} begun, {failures} failed"), null, 60_000, 60_000))
            Parallel.For(0, Environment.ProcessorCount, _ => Work());
        if (!changesByPass.IsEmpty)
        {
            var changes = changesByPass.OrderBy(each => each.Value).ThenBy(each => each.Key);
            Console.WriteLine($"Programs that each optimisation rewrote: {string.Join(", ", changes.Select(each => $"{each.Key} {each.Value}"))}.");
        }
        foreach (var (what, total) in totals.OrderBy(each => each.Key))
            Console.WriteLine($"{total,8} {what}");
        Console.WriteLine($"{failures,8} failed, of {Math.Min(started, count)} in {clock.Elapsed.TotalSeconds:F0} s");
        return failures == 0 ? 0 : 1;
    }

    private void Work()
    {
        while (failures < options.Failures && clock.Elapsed.TotalMinutes < minutes
            && Interlocked.Increment(ref started) - 1 is var index && index < count)
        {
            var seed = firstSeed + (ulong)index;
            if ((options.Fuzz is null ? TestProgram(seed, index < options.OnSpim) : TestDamage(seed)) is not { } failure)
                continue;
            Interlocked.Increment(ref failures);
            Console.WriteLine($"\nFAILED: {failure}\n");
        }
    }

    private string? TestProgram(ulong seed, bool onSpim)
    {
        var dialect = options.DialectOf(seed);
        var isFirst = true;
        return Trial.Run(Samples.Of(dialect), seed, sample =>
        {
            if (isFirst && options.Print)
                Console.WriteLine(sample);
            HashSet<string> changers = [];
            var check = new PassCheck(sample) { Observer = (step, _, _) => changers.Add(step.IsOptional ? step.Pass.Name : "") };
            var complaint = check.Run() ?? (onSpim ? WholeChecks.SpimAgrees(check) : null) ?? OtherProperty(check, seed);
            if (isFirst)
                Record(check, changers, onSpim);
            isFirst = false;
            return complaint;
        })?.ToString()
            ?? (seed % 100 == 0 ? Trial.Run(PlantedErrors.Programs, seed, PlantedErrors.IsRefusedThere)?.ToString() : null);
    }

    /// <summary>The properties that cost another compilation each get a share of the seeds.</summary>
    private static string? OtherProperty(PassCheck check, ulong seed) => (check.Sample.Dialect, seed / 10 % 10) switch
    {
        (_, 0) => WholeChecks.CompilesToTheSameBytesTwice(check.Sample),
        (Dialect.Appel, 1) => WholeChecks.PrintedTreeParsesBack(check.Sample),
        (Dialect.GtFloat or Dialect.GtFixed, 1 or 2) => WholeChecks.WrittenQuadsAgree(check, 2019),
        (Dialect.GtFloat or Dialect.GtFixed, 3 or 4) => WholeChecks.WrittenQuadsAgree(check, 2020),
        _ => null,
    };

    private string? TestDamage(ulong seed)
    {
        var isFirst = true;
        return Trial.Run(seed % 20 == 0 ? Fuzzer.Arbitrary : Fuzzer.Damaged, seed, input =>
        {
            var complaint = Fuzzer.Complaint(input, isFirst ? status => Count($"inputs gave status {status}") : null);
            isFirst = false;
            return complaint;
        })?.ToString();
    }

    private void Record(PassCheck check, HashSet<string> changers, bool onSpim)
    {
        var sample = check.Sample;
        if (onSpim && check.Reference is not null)
            Count("ran on the real SPIM too");
        Count($"programs in {sample.Dialect}");
        Count(check.Reference is null ? "were passed over: too long, or faulty and unchecked"
            : check.Reference.Errors == "" ? "ran to their end" : "ran into a run-time error");
        foreach (var step in PassTable.For(sample.NewSettings()).Where(step => step.IsOptional).DistinctBy(step => step.Pass.Name))
        {
            var change = changers.Contains(step.Pass.Name) ? 1 : 0;
            changesByPass.AddOrUpdate(step.Pass.Name, change, (_, sum) => sum + change);
        }
    }

    private void Count(string what) => totals.AddOrUpdate(what, 1, (_, sum) => sum + 1);
}
