using Tiger.Ir.Appel;

namespace Tiger.Tests;

internal sealed class GrammarTests
{
    [TestCase("a + b * c", "a + (b * c)")]
    [TestCase("a - b - c", "(a - b) - c")]
    [TestCase("a / b * c", "(a / b) * c")]
    [TestCase("-a * - -b", "(-a) * (-(-b))")]
    [TestCase("a | b & c = d + e", "a | (b & (c = (d + e)))")]
    [TestCase("x := y := a | b", "x := (y := (a | b))")]
    [TestCase("a + b := c", "a + (b := c)")]
    [TestCase("if a then if b then c else d", "if a then (if b then c else d)")]
    [TestCase("if a then b else c + d", "if a then b else (c + d)")]
    [TestCase("1 + if a then 2 else 3 * 4", "1 + (if a then 2 else (3 * 4))")]
    [TestCase("while a do x := x + 1", "while a do (x := (x + 1))")]
    [TestCase("t [n] of u [m] of 0 + 1", "t [n] of (u [m] of (0 + 1))")]
    [TestCase("let in a end + 1", "(let in a end) + 1")]
    public void GroupsAsTheParenthesesSay(string bare, string grouped) =>
        Assert.That(Parse(bare).HasShapeOf(Parse(grouped)));

    [TestCase("a - b - c", "a - (b - c)")]
    [TestCase("a + b", "a - b")]
    [TestCase("f(a)", "f(a, a)")]
    [TestCase("\"a\"", "a")]
    [TestCase("let type a = b in end", "let type a = array of b in end")]
    public void TellsDifferentTreesApart(string one, string other) =>
        Assert.That(Parse(one).HasShapeOf(Parse(other)), Is.False);

    [TestCase("a - (b - c) * -(d + e)")]
    [TestCase("(a < b) = (c < d)")]
    [TestCase("if a then (while b do if c then d) else e")]
    [TestCase("(if a then b else c) + (x := 1) + (t [1] of 2) + 3")]
    [TestCase("-2147483648 - 2147483648")]
    [TestCase("""f("\000\"\\\n\200", r {}, a.b[c].d, (), nil)""")]
    [TestCase("let type a = {} type b = array of a var x: a := nil function f(a: a, b: b): a = x in end")]
    public void PrintsWhatParsesBack(string text)
    {
        var tree = Parse(text);
        Assert.That(Parse(tree.ToString()).HasShapeOf(tree), tree.ToString());
    }

    [TestCase("a = b <> c")]
    [TestCase("(a)[0]")]
    [TestCase("(a) := 1")]
    [TestCase("f().x")]
    [TestCase("r {} := 1")]
    [TestCase("a.b [1] of 0")]
    [TestCase("t of 0")]
    [TestCase("(;)")]
    [TestCase("f(a; b)")]
    [TestCase("r {a = 1,}")]
    [TestCase("let function f(a: int,) = () in end")]
    [TestCase("let var type := 1 in end")]
    [TestCase("let var x := 1 end")]
    [TestCase("(a; f(g(1 +), 2); b)")]
    [TestCase("let var x := ((1) var y := 2 in x end")]
    [TestCase("let in\n(print \"a\"); b; c); d end")]
    public void ReportsOneSyntaxErrorAndNoConsequence(string text) =>
        Assert.That(new FrontEnd(text).Errors.Select(error => error.Category), Is.EqualTo([Category.Syntax]));

    [Test]
    public void ALexicalErrorOutranksAnEarlierSyntaxError() => Assert.That(
        new FrontEnd("(1 +;\n 2;\n 3 $)").Errors.Select(error => error.Category),
        Is.EqualTo([Category.Lexical, Category.Syntax]));

    private static Surface Parse(string text) => (Surface)new FrontEnd(text, "parse").Program;
}
