using Pidgin;
using Tiger.Ir.Course;

namespace Tiger.Syntax.Course;

using static Pidgin.Parser;
using static Pidgin.Parser<Token>;
using static TokenKind;

/// <summary>
/// How the grammar goes on after an error, so that each statement and declaration is judged by itself.
/// </summary>
/// <remarks>A rule that gives null has reported an error, and has left out what it could not read.</remarks>
internal sealed partial class CourseGrammar
{
    private static readonly ImmutableArray<TokenKind> Landmarks =
        TokenKinds.Spelt("; if while for break return let in begin end endif enddo else type var static function void");

    private static readonly ImmutableArray<TokenKind> Anywhere =
        [.. Enumerable.Range(0, TokenKinds.Count).Select(kind => (TokenKind)kind)];

    private readonly List<int> errorOffsets = [];

    // What has been read, parts before wholes. A later error may keep it out of the tree, but not from Restrictions.
    private readonly List<Node> noted = [];
    private BlockBalance? balance;

    // A bracket never holds a landmark, so there is nothing bracketed to pass over.
    protected override ImmutableArray<TokenKind> Openers => [];

    protected override ImmutableArray<TokenKind> Closers => [];

    private static Parser<Token, Unit> Nothing => Return(Unit.Value);

    private BlockBalance Balance => balance ??= new(tokens);

    /// <summary>The <c>;</c> after a statement or a declaration.</summary>
    private Parser<Token, Unit> Terminator => field ??= Supplied(Semicolon);

    protected override Diagnostic Explain(Mismatch mismatch)
    {
        errorOffsets.Add(mismatch.Found.Span.Start);
        return SyntaxErrors.Explain(mismatch, rules);
    }

    private static Parser<Token, Unit> Maybe(TokenKind kind) => Accept(kind).IgnoreResult().Or(Nothing);

    private static Parser<Token, T> Starting<T>(TokenKind first, Parser<Token, T> rule) =>
        Lookahead(Accept(first)).Then(rule);

    /// <summary>The rule, if the test holds for the index of the next token.</summary>
    private static Parser<Token, T> Where<T>(Func<int, bool> test, Parser<Token, T> rule)
    {
        var refusal = Fail<T>();
        return CurrentOffset.Bind(index => test(index) ? rule : refusal);
    }

    /// <param name="isWorthNoting">Is also given the index of the token after the node.</param>
    private Parser<Token, T> Noted<T>(Parser<Token, T> rule, Func<T, int, bool>? isWorthNoting = null)
        where T : Node? => rule.Then(CurrentOffset, (node, next) =>
    {
        if (node is not null && isWorthNoting?.Invoke(node, next) != false)
            noted.Add(node);
        return node;
    });

    /// <summary>A call breaks none if it stands right after <c>:=</c>, and no operator follows it.</summary>
    private bool MayBreakRestriction(Expression operand, int next)
    {
        if (operand is not FunctionCall)
            return operand is not (VariableUse or ConstantValue);
        var before = next - 1;
        while (tokens.Items[before].Span.Start >= operand.Span.Start)
            before--;
        return KindAt(before) != Assign || KindAt(next) is >= Plus and <= Bar;
    }

    /// <summary>Notes a value that turns out to be the next target of a chain of assignments.</summary>
    private Expression NoteLink(Expression value, Token next)
    {
        if (next.Kind == Assign)
            noted.Add(new AssignStatement([value, value], value, value.Span));
        return value;
    }

    private bool HasErrorFrom(Token first, Token last) =>
        errorOffsets.Exists(offset => offset >= first.Span.Start && offset <= last.Span.Start);

    private TokenKind KindAt(int index) => tokens.Items[Math.Min(index, tokens.Items.Length - 1)].Kind;

    private Parser<Token, ImmutableArray<T>> ListOf<T>(Parser<Token, T?> item, Func<int, bool> goesOn)
        where T : Node =>
        Where(index => KindAt(index) != EndOfFile && goesOn(index), item)
            .Many().Select(items => items.OfType<T>().ToImmutableArray());

    /// <summary>Reports that something is missing, and reads nothing.</summary>
    private Parser<Token, Unit> Complaint(string expected) => Recovering(Missing<Unit>(expected), Anywhere, Unit.Value);

    /// <summary>A token that is taken as read when it is missing.</summary>
    private Parser<Token, Unit> Insisting(TokenKind kind, string? expected = null) =>
        Accept(kind).IgnoreResult().Or(Complaint(expected ?? kind.Describe()));

    /// <summary>A token that is taken as read when it is missing at the end of a line.</summary>
    private Parser<Token, Unit> Supplied(TokenKind kind) => OneOf(
        Accept(kind).IgnoreResult(),
        Where(
            index => KindAt(index) == Identifier && new Mismatch(tokens, index, "").StartsLine,
            Complaint(kind.Describe())),
        Missing<Unit>(kind.Describe()));

    /// <summary>A rule that ends with <c>;</c>. After an error, the rest of it is skipped.</summary>
    private Parser<Token, T?> Mended<T>(Parser<Token, T> rule)
        where T : class
    {
        var skipped = Accept(Semicolon).Then(QuietFor(0)).Or(Nothing).ThenReturn<T?>(null);
        return Recovering(rule.Select(T? (node) => node), Landmarks, null)
            .Bind(node => node is null ? skipped : Return<T?>(node));
    }

    /// <summary>What follows <c>if</c>, <c>while</c> or <c>for</c>, up to the keyword before the body.</summary>
    private Parser<Token, T?> Clause<T>(Parser<Token, T> rule, TokenKind keyword)
        where T : class
    {
        var skipped = Accept([Then, Do, Semicolon]).Optional().ThenReturn<T?>(null);
        return Recovering(rule.Before(Supplied(keyword)).Select(T? (node) => node), [Then, Do, .. Landmarks], null)
            .Bind(node => node is null ? skipped : Return<T?>(node));
    }

    private Parser<Token, T> Header<T>(Parser<Token, T> rule, T standIn) => Recovering(rule, [Begin], standIn);

    /// <summary>The keyword that closes a body, and what follows it. Gives the span of the last token.</summary>
    private Parser<Token, Span> Closing(TokenKind closer, Parser<Token, Unit> after)
    {
        var inTwoWords = Try(Accept(TokenKind.End).Then(Accept([If, Do, While, For])).Then(Accept(Semicolon)));
        var another = Where(
            index => Balance.HasTooMany(KindAt(index)) || IsLoneWord(index), Any.Then(Maybe(Semicolon)));
        return OneOf(
            Accept(closer).Then(Recovering(after, Anywhere, Unit.Value)),
            Complaint(closer.Describe()).Then(OneOf(inTwoWords.IgnoreResult(), another, Nothing))).Then(Last);
    }

    /// <summary>Reports and skips what can start no statement or declaration here.</summary>
    private Parser<Token, T?> Stray<T>(string expected)
        where T : class
    {
        var rest = Token(token => token.Kind != EndOfFile && !Landmarks.Contains(token.Kind)).SkipMany();
        var skip = OneOf(
            Where(StartsFunction, Nested(() => declaration).IgnoreResult()),
            Accept([Semicolon, Else, Begin]).IgnoreResult(),
            Any.Then(rest).Then(Maybe(Semicolon)));
        return Complaint(expected).Then(skip).Then(QuietFor(1)).ThenReturn<T?>(null);
    }

    /// <summary>Whether a function starts here, or an attempt at one such as <c>int f(</c>.</summary>
    private bool StartsFunction(int index) => KindAt(index) == TokenKind.Function || IsBareHeader(index)
        || (KindAt(index) is Identifier or TokenKind.Int or FixedPt or Float or TokenKind.Void
            && (KindAt(index + 1), KindAt(index + 2)) is (TokenKind.Function, _) or (Identifier, LeftParen));

    /// <summary>Whether a header starts here without its keyword: <c>f(n :</c> or <c>f() begin</c>.</summary>
    private bool IsBareHeader(int index) => (KindAt(index), KindAt(index + 1)) is (Identifier, LeftParen)
        && (KindAt(index + 2), KindAt(index + 3)) is (Identifier, Colon) or (RightParen, Begin or Colon);

    /// <summary>Whether a keyword stands where a name is being declared.</summary>
    private bool IsKeywordAsName(int index) =>
        KindAt(index).IsKeyword() && KindAt(index + 1) is Colon or Comma or Equal or LeftParen
        && !new Mismatch(tokens, index, "").StartsLine;

    /// <summary>
    /// Whether a declaration starts here, or an attempt at one such as <c>x : int</c> or <c>int x</c>.
    /// </summary>
    private bool LooksLikeDeclaration(int index) =>
        KindAt(index) is TokenKind.Type or Var or Static or TokenKind.Function or Semicolon || IsBareHeader(index)
        || (KindAt(index) == Identifier && KindAt(index + 1) is Colon or Comma or Identifier or TokenKind.Function);

    /// <summary>
    /// Whether a token ends the statements of a body. Another body's closer does, unless it is a stray.
    /// </summary>
    /// <param name="closer"><c>else</c> stands for both ways to end the first branch of an <c>if</c>.</param>
    private bool EndsStatements(int index, TokenKind closer)
    {
        var (next, own) = (KindAt(index), closer == Else ? EndIf : closer);
        return next == closer || next == own || next switch
        {
            TokenKind.End or EndIf or EndDo => Balance.HasTooFew(own) || !Balance.HasTooMany(next),
            Else or In or TokenKind.Function or TokenKind.Void => Balance.HasTooFew(own),
            _ => IsLoneWord(index) && Balance.HasTooFew(own),
        };
    }

    /// <summary>A name and a <c>;</c> are no statement, but may be a closer that is spelt wrong.</summary>
    private bool IsLoneWord(int index) => KindAt(index) == Identifier && KindAt(index + 1) == Semicolon;
}
