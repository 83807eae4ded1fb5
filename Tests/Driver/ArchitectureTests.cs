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

    private static readonly string[] FrontEnds = ["Appel", "Epita", "Course", "QuadFiles"];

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
    public void ANamespaceIsAProjectOrAFamilyOfLanguages() => Assert.That(
        DeclaredTypes().Select(type => type.Namespace).Distinct(),
        Has.All.Match(@"^Tiger\.(Ir|Syntax|Passes|Backend|Generators|Driver)"
            + $@"(\.(Core|Cfg|{string.Join('|', FrontEnds)}))?$"));

    [Test]
    public void OnlyCounterpartsInTheFrontEndsShareAName()
    {
        var namesakes = DeclaredTypes().GroupBy(type => type.Name).Where(types => types.Count() > 1);
        var unrelated = namesakes.Where(types => !types.All(IsOfAFrontEnd));
        Assert.That(unrelated.SelectMany(types => types.Select(type => type.FullName)), Is.Empty);
    }

    [Test]
    public void TheLibraryUsesNoConsoleAndNoCommandLine() => Assert.That(
        Projects[..^1].SelectMany(project => project.GetReferencedAssemblies()).Select(reference => reference.Name),
        Has.None.AnyOf("System.Console", "CommandLine", "System.Diagnostics.Process"));

    private static IEnumerable<Type> DeclaredTypes() => Projects.SelectMany(project => project.GetTypes())
        .Where(type => type is { IsNested: false, Namespace: not null })
        .Where(type => !type.IsDefined(typeof(CompilerGeneratedAttribute)) && !type.Name.StartsWith('<'));

    private static bool IsOfAFrontEnd(Type type) => FrontEnds.Contains(type.Namespace!.Split('.')[^1]);
}
