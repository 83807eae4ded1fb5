namespace Tiger.Syntax;

/// <summary>The lexical rules of one dialect, as data for the one <see cref="Lexer"/>.</summary>
/// <param name="Fixed">Its keywords and symbols; see <see cref="TokenKinds.Spelt"/>.</param>
internal sealed record Lexicon(ImmutableArray<TokenKind> Fixed)
{
    public bool CommentsNest { get; init; }

    public bool IntegersMayStartWithZero { get; init; } = true;

    /// <summary>Whether a zero that starts a number is all of its whole part: <c>007</c> is three tokens.</summary>
    public bool ZeroEndsNumber { get; init; }

    /// <summary>Whether 2147483648 may follow a minus sign, so that the least int can be written.</summary>
    public bool HasLeastInt { get; init; }

    /// <summary>Null when the dialect has no numbers with a point.</summary>
    public RealSyntax? Reals { get; init; }

    public StringSyntax Strings { get; init; }

    public bool FormFeedIsSpace { get; init; } = true;

    /// <summary>The one name that may begin with an underscore, if there is one.</summary>
    public string? UnderscoreName { get; init; }

    public ImmutableArray<ForeignSymbol> Foreign { get; init; } = [];
}

/// <summary>How many digits may follow the point, and whether the whole part may have leading zeros.</summary>
internal sealed record RealSyntax(int FewestDigits, int MostDigits, bool MayStartWithZero);

internal enum StringSyntax
{
    None,

    /// <summary><c>\^c</c> takes <c>@</c> to <c>_</c>, and a bad escape is reported where its string opens.</summary>
    Course,

    /// <summary><c>\^c</c> also takes small letters and <c>?</c>, and a bad escape is reported where it is.</summary>
    Appel,

    /// <summary>The escapes of C, with octal digits and no <c>\^c</c> or gap. A string may hold line ends.</summary>
    Epita,
}

/// <summary>A symbol from another language, which is a lexical error with advice of its own.</summary>
/// <param name="StandIn">The token to go on with, so that the parser does not stumble too.</param>
internal sealed record ForeignSymbol(string Text, string Help, TokenKind? StandIn = null);
