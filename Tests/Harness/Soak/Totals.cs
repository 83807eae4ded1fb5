using System.Collections.Concurrent;
using Tiger.Driver;

namespace Tiger.Tests.Properties;

/// <summary>What a long run has done, counted from all its threads.</summary>
internal sealed class Totals
{
    private readonly ConcurrentDictionary<string, int> events = [];
    private readonly ConcurrentDictionary<string, int> rewritesByPass = [];

    public void Count(string what) => events.AddOrUpdate(what, 1, (_, sum) => sum + 1);

    public void Count(PassCheck finished, bool onSpim)
    {
        Count($"programs in {finished.Sample.Dialect}");
        Count(finished.Reference switch
        {
            null => "were passed over: too long, or faulty and unchecked",
            { Errors: "" } => "ran to their end",
            _ => "ran into a run-time error",
        });
        if (onSpim && finished.Reference is not null)
            Count("ran on the real SPIM too");
        var optimisations = PassTable.For(finished.Sample.NewSettings()).Where(step => step.IsOptional);
        foreach (var name in optimisations.Select(step => step.Pass.Name).Distinct())
        {
            var rewrites = finished.Rewriters.Contains(name) ? 1 : 0;
            rewritesByPass.AddOrUpdate(name, rewrites, (_, sum) => sum + rewrites);
        }
    }

    public void Print()
    {
        var rarest = rewritesByPass.OrderBy(each => (each.Value, each.Key)).Select(each => $"{each.Key} {each.Value}");
        if (!rewritesByPass.IsEmpty)
            Console.WriteLine($"Passes that rewrote the fewest programs: {string.Join(", ", rarest.Take(10))}");
        foreach (var (what, total) in events.OrderBy(each => each.Key))
            Console.WriteLine($"{total,8} {what}");
    }
}
