namespace Tiger.Syntax;

/// <summary>Carries tokens from dialect detection to the first pass, so that a file is not lexed twice.</summary>
internal sealed class TokenCache
{
    private (Lexicon Lexicon, Tokens Tokens)? kept;

    /// <param name="tokens">They must have been made without a diagnostic, since none is kept.</param>
    public void Keep(Lexicon lexicon, Tokens tokens) => kept = (lexicon, tokens);

    /// <summary>The tokens of this file and lexicon, if they were kept. The cache lets go of what it has.</summary>
    public Tokens? Take(SourceFile file, Lexicon lexicon)
    {
        var entry = kept;
        kept = null;
        return entry?.Lexicon == lexicon && entry?.Tokens.File == file ? entry?.Tokens : null;
    }
}
