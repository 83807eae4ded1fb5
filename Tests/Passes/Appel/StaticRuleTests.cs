namespace Tiger.Tests;

/// <summary>The corners of the rules on names, types and control. The usual errors are in fixtures/errors.</summary>
internal sealed class StaticRuleTests
{
    private const string Types = "type r = {next: r} type a = array of r";

    [TestCase("let in end")]
    [TestCase("let var x := 1 var x := \"a\" in print(x) end")]
    [TestCase("let type t = int var gap := 0 type t = string var s: t := \"\" in end")]
    [TestCase("let function f() = () var gap := 0 function f(): int = 1 in printi(f()) end")]
    [TestCase("let type int = string function print(n: int): int = n in print(\"\") end")]
    [TestCase("let type x = int var x: x := 1 function f(f: x): x = f in f(x) end")]
    [TestCase("let type t = array of t type u = v type v = {u: u} in u {u = v {u = nil}} end")]
    [TestCase($"let {Types} function f(x: r): r = nil in f(nil); r {{next = nil}}; a [1] of nil end")]
    [TestCase($"let {Types} var x: r := if 1 then nil else (0; let in nil end) in nil = x end")]
    [TestCase($"let {Types} var x := if 1 then nil else r {{next = nil}} in x.next end")]
    [TestCase("let var none := () var same := none in same := none end")]
    [TestCase("while 1 do while (break; 1) do ()")]
    [TestCase("for i := 0 to 1 do let var i := i in i := 2 end")]
    [TestCase("nil")]
    public void Accepts(string text) => Assert.That(new FrontEnd(text).Errors, Is.Empty);

    [TestCase("let var x := «x» in end")]
    [TestCase("for i := «i» to 1 do ()")]
    [TestCase("let «type t = t» type u = t var x: u := 1 in x.f end")]
    [TestCase("let type t = «u» var x: t := 1 in x.f[0] := x + 1 end")]
    [TestCase("let var x := «if 1 then nil else nil» in end")]
    [TestCase("let var x := (0; «nil») in x.f end")]
    [TestCase("let type t = {} var x := t {} type t = {} in x «=» t {} end")]
    [TestCase("while 1 do printi(if 1 then break else «1»)")]
    [TestCase("let var x := «missing»(1) in print(x); printi(x) end")]
    [TestCase("let function f() = «1» in printi(f()) end")]
    [TestCase("print(«\"a\"» + \"b\")")]
    [TestCase("for i := 0 to 1 do let function f() = «i» := 1 in end")]
    public void ReportsOneErrorAtTheMarkedPlace(string marked)
    {
        var errors = new FrontEnd(marked.Replace("«", "").Replace("»", "")).Errors;
        var place = new Span(marked.IndexOf('«'), marked.IndexOf('»') - 1);
        Assert.That(errors.Select(error => (error.Category, error.Span)), Is.EqualTo([(Category.Semantic, place)]));
    }

    [TestCase("let var x := 0 in x := ord(getchar()); printi(1 / x) end")]
    [TestCase("let type t = array of int var a := t [1] of 0 in a := t [2] of 0; a[1] := 0 end")]
    [TestCase("let var x := 0 function f(unused: int) = printi(x) in for i := 0 to 1 do f(0) end")]
    [TestCase("let var x := 0 in x = 0 end")]
    public void GivesNoWarningInDoubt(string text) => Assert.That(new FrontEnd(text).Diagnostics, Is.Empty);
}
