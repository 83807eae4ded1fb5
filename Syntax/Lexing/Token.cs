namespace Tiger.Syntax;

/// <summary>A word, a literal or a symbol of the source.</summary>
/// <param name="Text">As it is written; for a string, the bytes that it stands for, one to a character.</param>
/// <param name="Value">The value of an integer literal.</param>
internal readonly record struct Token(TokenKind Kind, Span Span, string Text, int Value = 0)
{
    /// <summary>The token in the user's words: "`count`", "a string", "the end of the file".</summary>
    public string Describe() =>
        Kind is TokenKind.EndOfFile or TokenKind.StringLiteral ? Kind.Describe() : Wording.Quote(Text);
}
