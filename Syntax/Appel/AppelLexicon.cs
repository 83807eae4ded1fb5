using Tiger.Ir.Appel;

namespace Tiger.Syntax.Appel;

internal static class AppelLexicon
{
    public static Lexicon Rules { get; } = new(TokenKinds.Spelt(
        "array break do else end for function if in let nil of then to type var while "
        + "( ) [ ] { } : := . , ; * / + - = <> > < >= <= & |"))
    {
        CommentsNest = true,
        HasLeastInt = true,
        Strings = StringSyntax.Appel,
        Foreign =
        [
            new("!=", "\"not equal\" is written `<>`", TokenKind.NotEqual),
            new("!", "write `not(...)`"),
            new("%", "the remainder of `a / b` is `a - a / b * b`", TokenKind.Star),
        ],
    };

    public static Lexicon Epita { get; } = Rules with
    {
        Fixed = Rules.Fixed.AddRange(TokenKinds.Spelt("class extends import method new primitive")),
        HasLeastInt = false,
        Strings = StringSyntax.Epita,
        FormFeedIsSpace = false,
        UnderscoreName = "_main",
    };

    public static Lexicon Of(AppelRules rules) => rules.HasEpitaTokens ? Epita : Rules;
}
