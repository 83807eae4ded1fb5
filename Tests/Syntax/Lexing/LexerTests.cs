using Tiger.Syntax;
using Tiger.Syntax.Appel;

namespace Tiger.Tests;

internal sealed class LexerTests
{
    private static readonly Lexicon WithReals = new(TokenKinds.Spelt("* ** = == . -"))
    {
        IntegersMayStartWithZero = false,
        Reals = new(FewestDigits: 1, MostDigits: 3, MayStartWithZero: false),
    };

    [TestCase("iffy if if_ If", "Identifier If Identifier Identifier")]
    [TestCase("a:=b<=c<>d: =", "Identifier Assign Identifier LessOrEqual Identifier NotEqual Identifier Colon Equal")]
    [TestCase("1/* a /* b */ c */2", "IntLiteral IntLiteral")]
    [TestCase("1/*/ */2/***/", "IntLiteral IntLiteral")]
    [TestCase("4//* halve */2", "IntLiteral Slash IntLiteral")]
    [TestCase("\"/*\" \f\r\t\"*/\"", "StringLiteral StringLiteral")]
    [TestCase("begin main record", "Identifier Identifier Identifier")]
    [TestCase("-2147483648 007", "Minus IntLiteral IntLiteral")]
    public void SplitsIntoTokens(string text, string kinds) =>
        Assert.That(KindsOf(text, AppelLexicon.Rules), Is.EqualTo(kinds));

    [TestCase("a**b==c*d", "Identifier StarStar Identifier EqualEqual Identifier Star Identifier")]
    [TestCase("0.5 10 r.x", "RealLiteral IntLiteral Identifier Dot Identifier")]
    [TestCase("1 /* /* */ 2", "IntLiteral IntLiteral")]
    public void FollowsAnotherLexicon(string text, string kinds) =>
        Assert.That(KindsOf(text, WithReals), Is.EqualTo(kinds));

    [TestCase("007", "a number cannot have leading zeros in this dialect")]
    [TestCase("01.5", "a number cannot have leading zeros in this dialect")]
    [TestCase("12.", "this number has no digits after its point")]
    [TestCase("1.2345", "this number has 4 digits after its point")]
    [TestCase(".5", "a number needs a digit before its point")]
    [TestCase("-2147483648", "this integer is too large")]
    [TestCase("\"a\"", "this dialect has no string literals")]
    public void RefusesWhatAnotherLexiconLacks(string text, string message) =>
        Assert.That(Lex(text, WithReals).Errors.Single().Message, Is.EqualTo(message));

    [TestCase("""  "\n\t\"\\"  """, "\n\t\"\\")]
    [TestCase("""  "\065\0001\255"  """, "A\u00001\u00FF")]
    [TestCase("""  "\^@\^A\^a\^\\^_\^?"  """, "\0\u0001\u0001\u001C\u001F\u007F")]
    [TestCase("\"a\\ \n\t \\b\"", "ab")]
    [TestCase("\"é€\t\"", "\u00C3\u00A9\u00E2\u0082\u00AC\t")]
    public void GivesTheBytesOfAString(string text, string bytes)
    {
        var (tokens, errors) = Lex(text, AppelLexicon.Rules);
        Assert.That((tokens.Items[0].Text, errors.Length), Is.EqualTo((bytes, 0)));
    }

    [TestCase("2147483648")]
    [TestCase("-2147483649")]
    [TestCase("-(2147483648)")]
    [TestCase("99999999999999999999999")]
    [TestCase("\"\\")]
    [TestCase("\"\\256\"")]
    [TestCase("\"\\x41\"")]
    [TestCase("/* /* */")]
    [TestCase("$$$$")]
    [TestCase("🐯")]
    public void ReportsOneLexicalError(string text) =>
        Assert.That(Lex(text, AppelLexicon.Rules).Errors.Single().Category, Is.EqualTo(Category.Lexical));

    [Test]
    public void GoesOnAfterABadCharacter()
    {
        var (tokens, errors) = Lex("a ? b @ c", AppelLexicon.Rules);
        Assert.That(tokens.Items.Select(token => token.Text), Is.EqualTo(["a", "b", "c", ""]));
        Assert.That(errors.Select(error => error.Span), Is.EqualTo([new Span(2, 3), new Span(6, 7)]));
    }

    private static string KindsOf(string text, Lexicon lexicon)
    {
        var (tokens, errors) = Lex(text, lexicon);
        Assert.That(errors, Is.Empty);
        return string.Join(' ', tokens.Items[..^1].Select(token => token.Kind));
    }

    private static (Tokens Tokens, ImmutableArray<Diagnostic> Errors) Lex(string text, Lexicon lexicon)
    {
        var diagnostics = new DiagnosticBag();
        return (Lexer.Run(new("test.tig", text), lexicon, diagnostics), diagnostics.InOrder());
    }
}
