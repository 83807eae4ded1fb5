namespace Tiger.Tests;

internal sealed class SpellingTests
{
    [TestCase("pritn", "print printi")]
    [TestCase("PRINTI", "printi print")]
    [TestCase("N", "n")]
    [TestCase("m", "")]
    [TestCase("banana", "")]
    public void GivesTheNearestFirstAndNothingFar(string name, string nearest) =>
        Assert.That(string.Join(' ', Spelling.Nearest(name, ["printi", "print", "n", "size"])), Is.EqualTo(nearest));
}
