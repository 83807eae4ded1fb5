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
}
