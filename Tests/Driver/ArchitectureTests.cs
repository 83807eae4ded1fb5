using System.Reflection;
using System.Runtime.CompilerServices;
using Tiger.Driver;

namespace Tiger.Tests;

/// <summary>The rules of <c>docs/architecture.md</c> that a program can check.</summary>
internal sealed class ArchitectureTests
{
    private static readonly Assembly[] Projects =
    [
        typeof(Il).Assembly, typeof(Syntax.Token).Assembly, typeof(Passes.BuildCfg).Assembly,
        typeof(Backend.Profile).Assembly, typeof(Generators.Code).Assembly, typeof(Compiler).Assembly,
        typeof(TigerCommand).Assembly,
    ];

    private static IEnumerable<TestCaseData> Constraints => PassOrder.Constraints.Select(
        constraint => new TestCaseData(constraint).SetArgDisplayNames(constraint.Before, constraint.After));

    [TestCaseSource(nameof(Constraints))]
    public void TheTableKeepsItsOrder(OrderConstraint constraint)
    {
        var steps = PassTable.For(PassCatalogue.Blank).Select(step => step.Name).ToList();
        Assert.That(steps, Has.Member(constraint.Before).And.Member(constraint.After));
        Assert.That(steps.IndexOf(constraint.Before), Is.LessThan(steps.IndexOf(constraint.After)), constraint.Reason);
    }

    [Test]
    public void TheLibraryUsesNoConsoleAndNoCommandLine() => Assert.That(
        Projects[..^1].SelectMany(project => project.GetReferencedAssemblies()).Select(reference => reference.Name),
        Has.None.AnyOf("System.Console", "CommandLine", "System.Diagnostics.Process"));
}
