using Tiger.Ir.Course;

namespace Tiger.Syntax.Course;

/// <summary>The lexical rules of the course dialects.</summary>
internal static class CourseLexicon
{
    private const string Shared =
        "array begin break do else end enddo endif for function if of return then to type var while "
        + ", : ; ( ) [ ] + - * / = < <= > >= & | :=";

    public static Lexicon Of(CourseRules rules) => new(KeywordsAndSymbols(rules))
    {
        IntegersMayStartWithZero = rules.AllowsLeadingZeros,
        ZeroEndsNumber = rules.ZeroEndsNumber,
        Reals = rules.Real is null
            ? null
            : new(rules.FractionDigits.Least, rules.FractionDigits.Most, rules.RealsAllowLeadingZeros),
        Strings = rules.HasStringLiterals ? StringSyntax.Course : StringSyntax.None,
        Foreign = [.. Foreign(rules).Where(symbol => !rules.Has(symbol.Text))],
    };

    private static ImmutableArray<TokenKind> KeywordsAndSymbols(CourseRules rules) =>
        TokenKinds.Spelt($"{Shared} {string.Join(' ', rules.MoreTokens)}");

    private static ForeignSymbol[] Foreign(CourseRules rules) =>
    [
        new("^", rules.Has("**") ? "a power is written `**`" : "multiply in a loop", TokenKind.Star),
        new("!=", "write `<>`", TokenKind.NotEqual),
        new("!", "turn the comparison round, or call `not`"),
        new("%", "the remainder of `a / b` is `a - a / b * b`", TokenKind.Star),
        new("{", "a body stands between keywords: `then ... endif`, `do ... enddo` or `begin ... end`"),
        new("}", "a body ends with a keyword: `endif`, `enddo` or `end`"),
    ];
}
