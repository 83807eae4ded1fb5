namespace Tiger.Tests.Properties;

[Parallelizable(ParallelScope.Children)]
internal sealed class FuzzTests
{
    [Test]
    public void ADamagedProgramGetsAResultOrAMessage()
    {
        HashSet<int> statuses = [];
        Seeds.Holds(Fuzzer.Damaged, 500, input => Fuzzer.Complaint(input, status => statuses.Add(status)));
        Assert.That(statuses, Is.SupersetOf(Enumerable.Range(2, 3).Append(0)), "Damage should reach every phase.");
    }

    [Test]
    public void ArbitraryTextGetsAResultOrAMessage() =>
        Seeds.Holds(Fuzzer.Arbitrary, 400, input => Fuzzer.Complaint(input));
}
