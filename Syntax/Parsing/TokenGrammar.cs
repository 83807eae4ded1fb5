using Pidgin;

namespace Tiger.Syntax;

using static Pidgin.Parser;
using static Pidgin.Parser<Token>;

/// <summary>What the grammars share: matching tokens, a limit on nesting, and recovery from errors.</summary>
/// <remarks>
/// Only <see cref="Expect"/> and <see cref="Dispatch"/> say what they wanted, so an error names the one thing that
/// was needed and not everything that could have come. An instance reads one file.
/// </remarks>
internal abstract class TokenGrammar(Tokens tokens, DiagnosticBag diagnostics)
{
    // An error this soon after the last one is most likely its consequence.
    private const int TokensToSettle = 3;

    private int errors;
    private int quietUntil;
    private int nesting;
    private bool hasGivenUp;
    private bool hasLostBrackets;

    /// <summary>The next token, which is not consumed.</summary>
    protected static Parser<Token, Token> Next { get; } = Lookahead(Any);

    /// <summary>The tokens that open something which a token of <see cref="Closers"/> ends.</summary>
    protected abstract ImmutableArray<TokenKind> Openers { get; }

    protected abstract ImmutableArray<TokenKind> Closers { get; }

    /// <summary>A token that may come here.</summary>
    protected static Parser<Token, Token> Accept(TokenKind kind) => Token(token => token.Kind == kind);

    protected static Parser<Token, Token> Accept(ImmutableArray<TokenKind> kinds)
    {
        var wanted = new bool[TokenKinds.Count];
        foreach (var kind in kinds)
            wanted[(int)kind] = true;
        return Token(token => wanted[(int)token.Kind]);
    }

    /// <summary>A token that must come here.</summary>
    /// <param name="expected">What to call it, if more can be said than its spelling: "`,` or `)`".</param>
    protected static Parser<Token, Token> Expect(TokenKind kind, string? expected = null) =>
        Accept(kind).Or(Missing<Token>(expected ?? kind.Describe()));

    /// <summary>Fails at the next token, and says what was wanted there.</summary>
    protected static Parser<Token, T> Missing<T>(string expected) =>
        Token(_ => false).Select(_ => default(T)!).Labelled(expected);

    /// <summary>Chooses a rule by the next token, which the rule then reads.</summary>
    protected static Parser<Token, T> Dispatch<T>(
        string expected, params ReadOnlySpan<(TokenKind First, Parser<Token, T> Rule)> rules)
    {
        var table = new Parser<Token, T>[TokenKinds.Count];
        Array.Fill(table, Missing<T>(expected));
        foreach (var (first, rule) in rules)
            table[(int)first] = rule;
        return Next.Bind(token => table[(int)token.Kind]);
    }

    /// <summary>Words a syntax error; <see cref="Mismatch.Plain"/> when nothing better is known.</summary>
    protected abstract Diagnostic Explain(Mismatch mismatch);

    /// <summary>Reads the whole file. After an error that was not recovered from, the result is the stand-in.</summary>
    protected T Parse<T>(Parser<Token, T> program, T standIn) => program.Before(Expect(TokenKind.EndOfFile))
        .Parse(tokens.Items.AsSpan())
        .Match(tree => tree, error =>
        {
            Report(error);
            return standIn;
        });

    /// <summary>Refers to a rule that is not built yet, and counts a level of nesting. Every cycle needs one.</summary>
    protected Parser<Token, T> Nested<T>(Func<Parser<Token, T>> rule) => new DepthGuard<T>(this, Rec(rule));

    /// <summary>
    /// After an error in the rule, reports it and skips to a stop, a closer or the end of the file, passing over
    /// whatever is bracketed. It may skip nothing, so repeat it only behind a token that it consumes.
    /// </summary>
    protected Parser<Token, T> Recovering<T>(Parser<Token, T> rule, ImmutableArray<TokenKind> stops, T standIn) =>
        rule.RecoverWith(error =>
        {
            Report(error);
            return SkipTo(stops).ThenReturn(standIn);
        });

    /// <summary>Reads nothing, and sets how many tokens must now pass before an error is worth reporting.</summary>
    protected Parser<Token, Unit> QuietFor(int count) =>
        CurrentOffset.Select(index => quietUntil = index + count).IgnoreResult();

    /// <summary>Reports an error that a rule found by itself, and after which it can go on.</summary>
    protected void Report(Diagnostic error)
    {
        if (hasGivenUp || FollowsLexicalFault(error.Span))
            return;
        diagnostics.Add(error);
        hasGivenUp = ++errors > Limits.Messages || error.Category == Category.Limit;
    }

    private void Report(ParseError<Token> error)
    {
        if (hasGivenUp || error.ErrorOffset < quietUntil)
            return;
        var expected = error.Expected.Select(each => each.Label).OfType<string>().Distinct();
        var mismatch = new Mismatch(tokens, error.ErrorOffset, Wording.List(expected, "or"));
        quietUntil = error.ErrorOffset + TokensToSettle;

        // Once a bracket is known to be wrong, nothing can be said of where the things around it should end.
        if (hasLostBrackets && Closers.Add(TokenKind.In).Add(TokenKind.EndOfFile).Any(mismatch.Expects))
            return;
        hasLostBrackets |= mismatch.UnbalancesBrackets();
        if (!FollowsLexicalFault(mismatch.Index == 0 ? mismatch.Found.Span : mismatch.Gap.To(mismatch.Found.Span)))
            Report(Explain(mismatch));
    }

    private bool FollowsLexicalFault(Span span)
    {
        var file = tokens.File;
        var (first, last) = (file.LineOf(span), file.LineAt(span.End));
        var isAtEnd = span.End == tokens.Items[^1].Span.End;

        // A fault of several characters, such as an unclosed string, may have swallowed a closing bracket.
        return tokens.Faults.Any(fault =>
            (isAtEnd && fault.Length > 1) || (file.LineOf(fault) <= last && first <= file.LineAt(fault.End)));
    }

    private Parser<Token, Unit> SkipTo(ImmutableArray<TokenKind> stops)
    {
        var open = 0;
        bool Passes(Token token)
        {
            var closes = Closers.Contains(token.Kind);
            var isStop = open == 0 && (closes || stops.Contains(token.Kind));
            if (token.Kind == TokenKind.EndOfFile || (isStop && !hasGivenUp))
                return false;
            open += closes ? -1 : Openers.Contains(token.Kind) ? 1 : 0;
            return true;
        }

        // Asking for the position makes Pidgin remember it, so that the next error does not count from the start.
        return Token(Passes).SkipMany().Before(CurrentPos).Before(CurrentOffset.Select(resumed =>
            quietUntil = Math.Max(quietUntil, resumed + 1)));
    }

    private sealed class DepthGuard<T>(TokenGrammar grammar, Parser<Token, T> rule) : Parser<Token, T>
    {
        public override bool TryParse(
            ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out T result)
        {
            var isAtLimit = grammar.nesting == Limits.Nesting;
            if (isAtLimit || !DeepStack.HasRoomBelow(grammar.nesting))
            {
                var span = state.Current.Span;
                grammar.Report(isAtLimit ? Limits.NestedTooDeeply(span) : Limits.TooDeepForStack(span));
                grammar.hasGivenUp = true;
                return Fail<T>().TryParse(ref state, ref expecteds, out result!);
            }
            grammar.nesting++;
            var matched = rule.TryParse(ref state, ref expecteds, out result!);
            grammar.nesting--;
            return matched;
        }
    }
}
