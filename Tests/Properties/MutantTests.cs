using Tiger.Driver;

namespace Tiger.Tests.Properties;

/// <summary>Proof that the net holds: the seeded programs catch each wrong pass, with a short counterexample.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class MutantTests
{
    private static IEnumerable<Mutant> Mutants =>
        [.. CoreMutants.All, .. GraphMutants.All, .. MachineMutants.All, .. CollectorMutants.All];

    [TestCaseSource(nameof(Mutants))]
    public void IsCaughtAndShrunk(Mutant mutant)
    {
        var found = Seeds.FirstFailure(
            Samples.Of(Dialect.Appel),
            PassTests.AppelSeeds,
            sample => new PassCheck(sample) { Alter = mutant.Infect }.Run());

        Assert.That(found, Is.Not.Null, "No seeded program shows the mistake.");
        TestContext.Out.WriteLine($"{found}");
        Assert.That(PassCheck.Complaint(found!.Value), Is.Null, "The real pass should be right on it.");
        Assert.That(found.Value.Source.Count('\n'), Is.AtMost(15));
    }
}
