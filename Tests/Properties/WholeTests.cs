using Tiger.Driver;

namespace Tiger.Tests.Properties;

[Parallelizable(ParallelScope.Children)]
internal sealed class WholeTests
{
    [Test]
    public void APrintedTreeParsesBack() =>
        Trial.Holds(Samples.Of(Dialect.Appel), 100, WholeChecks.PrintedTreeParsesBack);

    [Test]
    public void APlantedTypeErrorIsRefusedAtItsPlace() =>
        Trial.Holds(PlantedErrors.Programs, 200, PlantedErrors.IsRefusedThere);

    [Test]
    public void CompilingTwiceGivesTheSameBytes([Values] Dialect dialect) =>
        Trial.Holds(Samples.Of(dialect), 5, WholeChecks.CompilesToTheSameBytesTwice);

    [Test]
    public void TheSimulatorAgreesWithSpim([Values] Dialect dialect)
    {
        Spim.Require();
        Trial.Holds(Samples.Of(dialect), dialect == Dialect.Appel ? 12 : 4, sample =>
        {
            var check = new PassCheck(sample);
            return check.Run() ?? WholeChecks.SpimAgrees(check);
        });
    }

    [Test]
    public void WrittenQuadsDoTheSameWhenCompiledAgain(
        [Values(Dialect.GtFloat, Dialect.GtFixed)] Dialect dialect, [Values(2019, 2020)] int format)
    {
        var written = 0;
        Trial.Holds(Samples.Of(dialect), 12, sample =>
        {
            var check = new PassCheck(sample) { Alter = PassCheck.UpToFirstRunnable };
            return check.Run() ?? WholeChecks.WrittenQuadsAgree(check, format, () => written++);
        });
        Assert.That(written, Is.GreaterThan(0));
    }
}
