using Tiger.Ir.Appel;

namespace Tiger.Tests;

internal sealed class TreeTests
{
    private const string Shadowing = "let var x := 1 var x := chr(x) in print(x) end";

    [TestCase("parse", "var x := chr(x)")]
    [TestCase("resolve-names", "var x#2 := chr(x#1)")]
    [TestCase("check-types", "var x#2:string := chr(x#1:int):string")]
    public void AListingShowsWhatItsLanguageAdds(string pass, string line) =>
        Assert.That(new FrontEnd(Shadowing, pass).Program.ToString(), Does.Contain($"\n  {line}\n"));

    [Test]
    public void ALineKnowsItsSourceAndItsFunction()
    {
        var (parsed, listing) = (new FrontEnd("let function f() = flush() in f() end", "parse"), new Listing());
        parsed.Program.Print(listing);
        var lines = listing.Lines.Where(line => line.Text.StartsWith(' '));
        Assert.That(
            lines.Select(line => (line.Function, parsed.Source.TextOf(line.Span))),
            Is.EqualTo([("f", "function f() = flush()"), ("main", "f()")]));
    }

    [Test]
    public void ADrawingShowsTypes() => Assert.That(
        new FrontEnd("1 < 2", "check-types").Program.Draw().Single().Nodes.Select(node => node.Label),
        Is.EqualTo(["< : int", "1 : int", "2 : int"]));

    [Test]
    public void TheCheckerFindsAnUnboundName() => Assert.That(
        new Bound(TreeAfter("parse"), AppelRules.Appel).Check().First().Message, Does.Contain("without a new symbol"));

    [Test]
    public void TheCheckerFindsAUseOutsideItsScope()
    {
        var let = TreeAfter("resolve-names");
        var swapped = let with { Declarations = [let.Declarations[1], let.Declarations[0]] };
        Assert.That(new Bound(swapped, AppelRules.Appel).Check().Single().Message, Does.Contain("uses 'x' outside"));
    }

    [Test]
    public void TheCheckerFindsTypesThatDisagree()
    {
        var let = TreeAfter("check-types");
        var call = (CallExp)let.Body[0] with { Arguments = [new IntExp(1, default) { Type = TigerType.Int }] };
        var mistyped = new Typed(let with { Body = [call] }, AppelRules.Appel);
        Assert.That(mistyped.Check().Single().Message, Does.StartWith("CallExp"));
    }

    private static LetExp TreeAfter(string pass) =>
        (LetExp)((AppelFamily)new FrontEnd(Shadowing, pass).Program).Program;
}
