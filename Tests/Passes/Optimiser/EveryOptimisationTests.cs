using System.Reflection;
using Tiger.Driver;

namespace Tiger.Tests;

/// <summary>What is asked of each optimisation in the pass table, in any dialect and of any language.</summary>
internal sealed class EveryOptimisationTests
{
    private static IEnumerable<string> Optimisations =>
        PassCatalogue.Steps().Where(step => step.IsOptional).Select(step => step.Pass.Name).Distinct();

    private static IEnumerable<string> Exemplified =>
        typeof(EveryOptimisationTests).Assembly.GetTypes().SelectMany(type => type.GetMethods()).SelectMany(ShownBy);

    [Test]
    public void HasAnExample() => Assert.That(
        Exemplified.Distinct(),
        Is.EquivalentTo(Optimisations),
        "Write a before-and-after test of each missing pass, and mark it [ExampleOf].");

    private static IEnumerable<string> ShownBy(MethodInfo test) => test.GetCustomAttribute<ExampleOfAttribute>() switch
    {
        null => [],
        { Pass: { } pass } => [pass],
        _ => test.GetCustomAttributes<TestCaseAttribute>().Select(each => (string)each.Arguments[0]!),
    };
}
