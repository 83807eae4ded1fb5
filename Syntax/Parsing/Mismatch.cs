namespace Tiger.Syntax;

/// <summary>Where the grammar wanted one thing and found another: all that is needed to word the error.</summary>
/// <param name="Expected">In the user's words, as the grammar gave them: "an expression", "`;` or `end`".</param>
internal sealed record Mismatch(Tokens Tokens, int Index, string Expected)
{
    public Token Found => this[0];

    public Token Previous => this[-1];

    /// <summary>The place just after the previous token, where something that is missing would go.</summary>
    public Span Gap => new(Previous.Span.End, Previous.Span.End);

    public bool StartsLine => Tokens.File.LineAt(Previous.Span.End) != Tokens.File.LineOf(Found.Span);

    /// <summary>The token so many places from the one found. Beyond either end, it is the end of the file.</summary>
    public Token this[int distance] =>
        (uint)(Index + distance) < Tokens.Items.Length ? Tokens.Items[Index + distance] : Tokens.Items[^1];

    public bool Expects(TokenKind kind) => Expected.Contains(kind.Describe(), StringComparison.Ordinal);

    /// <summary>The error when no likelier cause is known. Add to it with <c>with</c>.</summary>
    public Diagnostic Plain() => Error($"expected {Expected}, found {Found.Describe()}");

    public Diagnostic Error(string message) => new(Category.Syntax, Found.Span, message);

    /// <summary>Whether the file has too many or too few <c>(</c>, and so has the line of the error.</summary>
    public bool UnbalancesBrackets()
    {
        var near = Tokens.File.Line(Tokens.File.LineOf(Index == 0 ? Found.Span : Previous.Span));
        var (inFile, onLine) = (0, 0);
        foreach (var (kind, span, _, _) in Tokens.Items)
        {
            var change = kind == TokenKind.LeftParen ? 1 : kind == TokenKind.RightParen ? -1 : 0;
            inFile += change;
            onLine += span.Start >= near.Start && span.Start < near.End ? change : 0;
        }
        return inFile != 0 && onLine != 0;
    }

    /// <summary>The nearest earlier opener that no closer has matched: the <c>(</c> that wants its <c>)</c>.</summary>
    public Token? Unclosed(TokenKind closer, params ReadOnlySpan<TokenKind> openers)
    {
        var closed = 0;
        for (var index = Index - 1; index >= 0; index--)
        {
            var token = Tokens.Items[index];
            if (token.Kind == closer)
                closed++;
            else if (openers.IndexOf(token.Kind) >= 0 && closed-- == 0)
                return token;
        }
        return null;
    }
}
