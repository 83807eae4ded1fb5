using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Tiger.Generators;
using Tiger.Ir.QuadFiles;

namespace Tiger.Driver;

/// <summary>The options of <c>--test</c> and <c>--generate</c>, with their defaults filled in.</summary>
internal sealed record TestPlan(Options Options, Features Features)
{
    private const int UsualCount = 200;
    private const int UsualSeconds = 10;

    public string Compile => Options.Test!;

    /// <summary>Null for the built-in simulator.</summary>
    public string? Run => Options.TestRun;

    public Dialect Dialect => Options.Dialect ?? Dialect.Appel;

    public QuadFormat QuadFormat => Options.QuadFormat ?? QuadFormat.Of2019;

    public int Count => Options.Count ?? UsualCount;

    public long Seed => Options.Seed ?? 1;

    public TimeSpan Timeout => TimeSpan.FromSeconds(Options.Timeout ?? UsualSeconds);

    /// <summary>A run such as <c>./a.out</c> names no source, so every program would be compiled to one file.</summary>
    public int Jobs =>
        Options.Jobs ?? (Run?.Contains(ShellWords.Placeholder) == false ? 1 : Environment.ProcessorCount);

    public ProgramSeries Series => new(Dialect, Features, (ulong)Seed, Count, QuadFormat);

    /// <summary>Whether a program is to be run, once it is compiled.</summary>
    public bool Runs(ReferenceRun reference) =>
        !Options.NoRun && reference.Behaviour is not null
        && (!reference.Fails || Features.HasFlag(Features.RunTimeErrors));

    /// <summary>Works on several items at once, and gives the results in the order of the items.</summary>
    public List<TResult> InParallel<T, TResult>(IEnumerable<T> items, Func<T, TResult> work)
    {
        try
        {
            ConcurrentDictionary<long, TResult> results = [];
            Parallel.ForEach(
                Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = Jobs },
                (item, _, position) => results[position] = work(item));
            return [.. results.OrderBy(each => each.Key).Select(each => each.Value)];
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
            throw;
        }
    }
}
