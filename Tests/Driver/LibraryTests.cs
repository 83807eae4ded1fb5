using System.Text;
using Example;
using Tiger.Driver;
using Tiger.Ir.Cfg;

namespace Tiger.Tests;

[Parallelizable(ParallelScope.Children)]
internal sealed class LibraryTests
{
    private const string Program = "printi(ord(getchar()) * 2)";

    [Test]
    public void TheExampleInTheDocsIsTheOneCompiledHereAndPrintsWhatTheySay()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/library.md"));
        using var console = new StringWriter { NewLine = "\n" };
        Doubling.Show(console);
        var example = File.ReadAllText(Repository.PathOf("Tests/Driver/LibraryExample.cs"));
        Assert.That(page, Does.Contain($"```csharp\n{example}```"));
        Assert.That(page, Does.Contain($"```text\n{console}```"));
    }

    [Test, Category("Snapshot")]
    public void ThePublicTypesAreThosePromised()
    {
        Type[] oneOfEachProject =
        [
            typeof(Compiler), typeof(Il), typeof(Syntax.Token), typeof(Passes.BuildCfg),
            typeof(Tiger.Backend.Profile), typeof(TigerCommand), typeof(Generators.Features),
        ];
        var names = oneOfEachProject.SelectMany(type => type.Assembly.GetExportedTypes())
            .Select(type => $"{type.FullName}\n");
        Repository.AssertSnapshot("Tests/Driver/PublicTypes.txt", string.Concat(names.Order(StringComparer.Ordinal)));
    }

    [Test]
    public void ItCompilesAsTheCommandDoes()
    {
        var program = new Compiler().Compile(Program, "<stdin>").AsT0;
        Assert.That(program.ToString(), Is.EqualTo(Cli.RunWithInput(Encoding.UTF8.GetBytes(Program), "-").Output));
        Assert.That(program.Run("A"), Is.EqualTo(new RunResult("130", "", 0, OutOfFuel: false)));
    }

    [Test]
    public void AnErrorInTheSourceIsAValue()
    {
        var failure = new Compiler().Compile("(\r\nprinti(x))", "a.tig").AsT1;
        Assert.That(failure.Status, Is.EqualTo(4));
        Assert.That(failure.Message, Does.StartWith("a.tig:2:8: error: "));
    }

    [Test]
    public void FuelStopsAnEndlessProgram()
    {
        Assert.That(new Compiler().Compile("while 1 do ()").AsT0.Run(fuel: 1000).OutOfFuel);
        Assert.That(new Compiler().FindFault("while 1 do ()", fuel: 1000)?.Message, Does.Contain("cannot be judged"));
    }

    [Test]
    public void AMistakeOfTheCallerIsAnException()
    {
        Assert.That(() => new Compiler { StopAfter = "none" }.Compile(Program), Throws.ArgumentException);
        Assert.That(() => new Compiler().WithPass("mine", "parse", f => f).Compile(Program), Throws.ArgumentException);
        Assert.That(() => new Compiler { Level = 3 }, Throws.TypeOf<ArgumentOutOfRangeException>());
        var tokens = new Compiler { StopAfter = "lex" }.Compile(Program).AsT0;
        Assert.That(() => tokens.Run(), Throws.InvalidOperationException);
    }

    [Test]
    public void APassThatChangesTheOutputIsNamed() => Assert.That(
        FaultOf(quad => quad is Binary product ? product with { Right = new Integer(3) } : quad),
        Does.StartWith("pass 'mine' changes the program's behaviour: it prints \"95\" at byte 1, and not \"30\""));

    [Test]
    public void APassThatMakesAnEndlessLoopIsNamed() => Assert.That(
        FaultOf(quad => quad is Branch b ? b with { Left = b.Right } : quad, "while ord(getchar()) >= 0 do ()"),
        Does.StartWith("pass 'mine' changes the program's behaviour: it does not end"));

    [Test]
    public void APassThatBreaksAnInvariantIsNamedWithTheFunction() => Assert.That(
        FaultOf(quad => quad is Binary ? null : quad),
        Does.StartWith("pass 'mine' broke an invariant of UnlinkedCfg in 'main': "));

    [Test]
    public void APassThatThrowsIsNamed() => Assert.That(
        FaultOf(_ => throw new InvalidOperationException("oops")),
        Is.EqualTo("pass 'mine' failed: InvalidOperationException: oops"));

    private static string? FaultOf(Func<Instruction, Instruction?> rewrite, string program = Program) => new Compiler()
        .WithPass("mine", after: "build-cfg", function => function.Rewrite(rewrite))
        .FindFault(program, "A", fuel: 100_000)?.Message;
}
