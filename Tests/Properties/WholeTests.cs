using Tiger.Driver;

namespace Tiger.Tests.Properties;

[Parallelizable(ParallelScope.Children)]
internal sealed class WholeTests
{
    [Test]
    public void APrintedTreeParsesBack([Values(Dialect.Appel, Dialect.Epita)] Dialect dialect) =>
        Seeds.Holds(Samples.Of(dialect), dialect == Dialect.Appel ? 100 : 20, WholeChecks.PrintedTreeParsesBack);

    [Test]
    public void APlantedTypeErrorIsRefusedAtItsPlace() =>
        Seeds.Holds(RefusalCheck.Programs, 200, RefusalCheck.IsRefusedThere);

    [Test]
    public void CompilingTwiceGivesTheSameBytes([Values] Dialect dialect) =>
        Seeds.Holds(Samples.Of(dialect), 5, WholeChecks.CompilesToTheSameBytesTwice);

    [Test]
    public void TheSimulatorAgreesWithSpim([Values] Dialect dialect)
    {
        Spim.Require();
        Seeds.Holds(Samples.Of(dialect), dialect == Dialect.Appel ? 12 : 4, sample =>
        {
            var check = new PassCheck(sample);
            return check.Run() ?? WholeChecks.SpimAgrees(check);
        });
    }

    [TestCase(Dialect.GtFloat, "2019")]
    [TestCase(Dialect.GtFloat, "2020")]
    [TestCase(Dialect.GtFixed, "2019")]
    [TestCase(Dialect.GtFixed, "2020")]
    [TestCase(Dialect.GtStatic, "2019")]
    [TestCase(Dialect.GtStatic, "static")]
    [TestCase(Dialect.Quads, "static")]
    public void WrittenQuadsDoTheSameWhenCompiledAgain(Dialect dialect, string format)
    {
        var written = 0;
        Seeds.Holds(Samples.Of(dialect), 12, sample =>
        {
            var check = new PassCheck(sample) { Alter = PassCheck.UpToFirstRunnable };
            return check.Run() ?? WholeChecks.WrittenQuadsAgree(check, format, () => written++);
        });
        Assert.That(written, Is.GreaterThan(0));
    }
}
