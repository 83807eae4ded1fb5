using Tiger.Driver;

namespace Tiger.Tests.Properties;

[Parallelizable(ParallelScope.Children)]
internal sealed class AssemblerTests
{
    [Test]
    public void OurOutputReadBackDoesTheSame([Values] Dialect dialect)
    {
        var compared = 0;
        Seeds.Holds(Samples.Of(dialect), 6, sample =>
        {
            var check = new PassCheck(sample);
            var complaint = check.Run() ?? ReadBack.Complaint(check);
            compared += check.Reference is null ? 0 : 1;
            return complaint;
        });
        Assert.That(compared, Is.GreaterThan(0));
    }

    [Test]
    public void DamagedAssemblyGetsARunOrAMessage()
    {
        HashSet<int> statuses = [];
        Seeds.Holds(AssemblyFuzzer.Damaged, 500, input => AssemblyFuzzer.Complaint(input, each => statuses.Add(each)));
        Assert.That(statuses, Is.SupersetOf(Enumerable.Range(0, 5).Append(120)), "Damage should reach every phase.");
    }

    [Test]
    public void AWildProgramEndsOrIsStopped()
    {
        HashSet<int> statuses = [];
        Seeds.Holds(AssemblyFuzzer.Wild, 500, input => AssemblyFuzzer.Complaint(input, each => statuses.Add(each)));
        Assert.That(statuses, Has.Member(0).And.Member(120).And.Member(124));
    }
}
