namespace Tiger.Syntax.Course;

/// <summary>
/// Counts the keywords that open and close bodies, to tell a missing closer from a wrong or a stray one.
/// </summary>
internal sealed class BlockBalance
{
    private readonly int[] surplus = new int[TokenKinds.Count];

    public BlockBalance(Tokens tokens)
    {
        for (var index = 0; index < tokens.Size; index++)
        {
            var kind = tokens.Items[index].Kind;
            var isMeantAsName = tokens.Items[index + 1].Kind is TokenKind.Colon or TokenKind.Comma;
            if (CloserOf(tokens, index) is { } closer)
                surplus[(int)closer]--;
            else if (kind is TokenKind.End or TokenKind.EndIf or TokenKind.EndDo && !isMeantAsName)
                surplus[(int)kind]++;
        }
    }

    /// <summary>
    /// The keyword that closes what a token opens. In <c>let … in begin</c>, the two share one <c>end</c>, as
    /// <c>let … begin</c> do after <c>program</c>.
    /// </summary>
    public static TokenKind? CloserOf(Tokens tokens, int index) => tokens.Items[index].Kind switch
    {
        TokenKind.If => TokenKind.EndIf,
        TokenKind.While or TokenKind.For => TokenKind.EndDo,
        TokenKind.Begin when index > 0 && tokens.Items[index - 1].Kind == TokenKind.In => null,
        TokenKind.Let when tokens.Items[0].Kind == TokenKind.Program => null,
        TokenKind.Let or TokenKind.Begin or TokenKind.Record => TokenKind.End,
        _ => null,
    };

    public bool HasTooMany(TokenKind closer) => surplus[(int)closer] > 0;

    public bool HasTooFew(TokenKind closer) => surplus[(int)closer] < 0;
}
