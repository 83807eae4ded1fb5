namespace Tiger.Tests;

/// <summary>The meaning of the language, on the typed tree and again on its translation to the core.</summary>
[TestFixture("check-types")]
[TestFixture("elaborate")]
internal sealed class ReferenceInterpreterTests(string pass)
{
    private const string Prelude =
        "let type ints = array of int type box = {n: int} var x := 1 var none: box := nil in\n";

    [TestCase("printi(2147483647 + 1); printi(-2147483648 / -1); printi(-7 / 2)", "-2147483648-2147483648-3")]
    [TestCase("printi(2 & 3); printi(0 | 5); printi(2 | 1 / 0); printi(0 & 1 / 0)", "3510")]
    [TestCase("printi(x + (x := 5; 1)); printi(x)", "25")]
    [TestCase("""printi("a" < "ab"); printi("\200" > "z"); printi(concat("a", "b") = "ab")""", "111")]
    [TestCase("printi((ints [0] of 0) = (ints [0] of 0)); printi(box {n = 1} <> box {n = 1})", "01")]
    [TestCase("for i := 2147483646 to 2147483647 do print(\"x\")", "xx")]
    [TestCase("for i := x to x + 1 do (x := 9; printi(i))", "12")]
    [TestCase("while 1 do (while (break; 1) do (); print(\"no\")); print(\"out\")", "out")]
    [TestCase("""print(substring("abc", 1, 2)); print(substring("abc", 2, 2147483647)); printi(ord(""))""", "bc-1")]
    [TestCase("let function f(n: int) = let function g() = printi(n) in if n then f(0); g() end in f(2) end", "02")]
    [TestCase("let var nothing := print(\"a\") in nothing; nothing := print(\"b\") end", "ab")]
    public void Prints(string body, string output) => Assert.That(Run(body), Is.EqualTo((output, "", new Ending(0))));

    [TestCase("1\n/\n(x - 1)", "3: runtime error: division by zero")]
    [TestCase("none\n.n\n:= (print(\"late\"); 1)", "3: runtime error: nil has no fields")]
    [TestCase("let var a := ints[1] of 0 in a\n[x] end", "3: runtime error: index 1 is outside an array of 1 element")]
    [TestCase("ints\n[-x] of 0", "2: runtime error: an array cannot have -1 elements")]
    [TestCase("ints [268435456] of 0", "2: runtime error: an array of 268435456 elements does not fit in memory")]
    [TestCase("chr(\n255 + x)", "2: runtime error: chr(256) is outside 0 to 255")]
    public void StopsOnTheLineOfTheOperation(string body, string message) =>
        Assert.That(Run(body), Is.EqualTo(("", $"test.tig:{message}\n", new Ending(120))));

    [Test]
    public void ExitsWithTheLowByte() =>
        Assert.That(Run("exit(259); print(\"no\")"), Is.EqualTo(("", "", new Ending(3))));

    [Test]
    public void StopsWhenTheFuelIsGone() =>
        Assert.That(new FrontEnd("while 1 do ()", pass).Run(fuel: 99).Ending.OutOfFuel);

    [TestCaseSource(nameof(Samples))]
    public void RunsASample(string name)
    {
        string Read(string ending) => File.ReadAllText(Repository.PathOf($"fixtures/samples/{name}{ending}"));
        var sample = new FrontEnd(Read(".tig"), pass);
        var input = File.Exists(Repository.PathOf($"fixtures/samples/{name}.in")) ? Read(".in") : "";
        Assert.That(sample.Diagnostics, Is.Empty);
        Assert.That(sample.Run(input), Is.EqualTo((Read(".out"), "", new Ending(0))));
    }

    private static string[] Samples() => ["hello", "queens", "calculator", "words", "life", "factorial"];

    private (string Output, string Errors, Ending Ending) Run(string body) =>
        new FrontEnd($"{Prelude}{body} end", pass).Run();
}
