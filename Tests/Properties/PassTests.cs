using Tiger.Driver;

namespace Tiger.Tests.Properties;

[Parallelizable(ParallelScope.Children)]
internal sealed class PassTests
{
    public const int AppelSeeds = 180;

    [TestCase(Dialect.Appel, AppelSeeds)]
    [TestCase(Dialect.Epita, 30)]
    [TestCase(Dialect.GtString, 25)]
    [TestCase(Dialect.GtFixed, 25)]
    [TestCase(Dialect.GtFloat, 25)]
    [TestCase(Dialect.GtStatic, 25)]
    [TestCase(Dialect.Quads, 60)]
    public void EveryPassKeepsItsInvariantsAndTheMeaning(Dialect dialect, int programs) =>
        Seeds.Holds(Samples.Of(dialect), programs, PassCheck.Complaint);
}
