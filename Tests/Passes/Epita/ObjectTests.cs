namespace Tiger.Tests;

internal sealed class ObjectTests
{
    private const string Classes = """
        class A { var a := 1  method m(): int = 1  method only(): int = 2 }
        class B extends A { var b := 2  method m(): int = 3 }
        class C extends A {}
        class Never extends A { method only(): int = 4 }
        var made := new B
        var other := new C

        """;

    [ExampleOf("devirtualise")]
    [TestCase("function f(a: A): int = a.only()", "a#1.A::only()")]
    [TestCase("function f(c: C): int = c.m()", "c#1.A::m()")]
    [TestCase("var a: A := made  var n := a.m()", "a#1.B::m()")]
    [TestCase("function f(a: A): int = a.m()", "a#1.m()")]
    [TestCase("var a: A := made  var n := a.m()  function f() = a := other", "a#1.m()")]
    public void ACallIsDirectJustWhenOneVersionCanAnswer(string use, string expected) =>
        Assert.That(After("devirtualise", Classes + use), Does.Contain(expected));

    [Test]
    public void ADispatchIsABinarySearch()
    {
        var classes = Enumerable.Range(0, 64)
            .Select(n => $"class C{n} extends A {{ method m(): int = {n} }} var c{n}: A := new C{n}\n");
        var program = $"class A {{ method m(): int = 0 }}\n{string.Concat(classes)} function f(a: A): int = a.m()\n";
        var costs = Enumerable.Range(0, 8).Select(n => Instructions($"{program} var n := f(c{9 * n})")).ToList();
        Assert.That(costs.Max() - costs.Min(), Is.LessThan(10));
    }

    [Test]
    public void AClassOfTheOutermostLetKeepsNoVariables() => Assert.That(
        After("lower-objects", "let var n := 0 in let class A { method m() = n := n + 1 } in new A end end"),
        Does.Contain("type A#1 = Object + {}").And.Not.Contain("box"));

    [Test]
    public void AClassIsAScopeOfTheSymbolTable() => Assert.That(
        Cli.RunSource("class A { var n := 0 }", "--emit=symbols").Output,
        Is.EqualTo("scope 1:\n    A, type, class extends Object\n    scope 2:\n        n, var, int\n"));

    [TestCase("let var new := 1 var class := 2 in printi(new + class) end", "appel")]
    [TestCase("let function streq(a: int): int = a in streq(nil) end", "appel")]
    [TestCase("/* new A */ (print(\"class {\"); () = ())", "appel")]
    [TestCase("print(\"\\x41\")", "appel")]
    [TestCase("print_int(strcmp(\"a\", \"b\"))", "epita")]
    [TestCase("(print(\"a\nb\"); new Object)", "epita")]
    [TestCase("let type A = class {} in end", "epita")]
    [TestCase("let class A {} in new A; end", "epita")]
    [TestCase("let class A { var begin := 0 } in end", "epita")]
    [TestCase("var n := 1", "epita")]
    [TestCase("function _main() = let in print(\"a\"); end", "epita")]
    public void OnlyItsOwnFormsMakeAFileEpitas(string program, string dialect) =>
        Assert.That(Cli.RunSource(program, "--list-passes").Output, Is.EqualTo(PassesOf(dialect)));

    [Test]
    public void AnEmptyFileIsAProgramOnlyWhenTheDialectIsNamed()
    {
        Assert.That(Cli.RunSource("", "--dialect=epita", "--run", "--verify-each").Status, Is.Zero);
        Assert.That(Cli.RunSource("", "--run").Status, Is.EqualTo(1));
    }

    [TestCase("print(chr(256))", "chr: character out of range")]
    [TestCase("print(substring(\"a\", 0, -1))", "substring: arguments out of bounds")]
    [TestCase("let class A { var u := () } var a: A := nil in a.u end", "nil has no fields")]
    public void ARunTimeErrorHasTheManualsWords(string program, string message) => Assert.That(
        Cli.RunSource(program, "--dialect=epita", "--run").Errors,
        Is.EqualTo($"test.tig:1: runtime error: {message}\n"));

    [Test]
    public void PrintErrWritesToStandardErrorOnSpim()
    {
        var result = Spim.Run(Cli.RunSource("(print(\"out\"); print_err(\"err\"))", "-o", "-").Output, []);
        Assert.That((result.Output, result.Errors), Is.EqualTo(("out", "err")));
    }

    private static string PassesOf(string dialect) => Cli.Run("--list-passes", $"--dialect={dialect}").Output;

    private static string After(string pass, string program) =>
        Cli.RunSource(program, "--verify-each", $"--stop-after={pass}").Output;

    private static int Instructions(string program) => int.Parse(
        Cli.RunSource(program, "-O0", "--run", "--stats", "--no-warnings").Errors.Split(' ', '\n')[1],
        System.Globalization.CultureInfo.InvariantCulture);
}
