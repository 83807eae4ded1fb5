using Pidgin;
using Tiger.Ir.Appel;

namespace Tiger.Syntax.Appel;

using static Pidgin.Parser;
using static Tiger.Syntax.TokenKind;

// The kinds of precedence layer, and lists in brackets.
internal sealed partial class Grammar
{
    private static Parser<Token, Exp> Prefixed(Parser<Token, Exp> operand, TokenKind sign) => Map(
        (signs, exp) => signs.HasValue
            ? signs.Value.Reverse().Aggregate(exp, (inner, each) => new NegateExp(inner, each.Span.To(inner.Span)))
            : exp,
        Accept(sign).AtLeastOnce().Optional(),
        operand);

    private static Parser<Token, Exp> LeftAssociative(
        Parser<Token, Exp> operand, params ReadOnlySpan<(TokenKind Token, Infix Operator)> operators) => Map(
            (first, rest) => rest.HasValue ? rest.Value.Aggregate(first, Join) : first,
            operand,
            Operations(operand, operators));

    private Parser<Token, Exp> NonAssociative(
        Parser<Token, Exp> operand, params ReadOnlySpan<(TokenKind Token, Infix Operator)> operators) => Map(
            (first, rest) =>
            {
                if (rest.HasValue && rest.Value.ElementAtOrDefault(1) is { } second)
                    Report(SyntaxErrors.ChainedComparison(rest.Value.First().Token, second.Token));
                return rest.HasValue ? Join(first, rest.Value.First()) : first;
            },
            operand,
            Operations(operand, operators));

    /// <summary>Any number of operators, each with its right operand. For none, no list is made.</summary>
    private static Parser<Token, Maybe<IEnumerable<Operation>>> Operations(
        Parser<Token, Exp> operand, ReadOnlySpan<(TokenKind Token, Infix Operator)> operators)
    {
        var meanings = new Infix?[TokenKinds.Count];
        foreach (var (token, meaning) in operators)
            meanings[(int)token] = meaning;
        return Map(
            (token, right) => new Operation(token, meanings[(int)token.Kind]!.Value, right),
            Parser<Token>.Token(token => meanings[(int)token.Kind] is not null),
            operand).AtLeastOnce().Optional();
    }

    private static Exp Join(Exp left, Operation next) =>
        new InfixExp(left, next.Operator, next.Right, next.Token.Span, left.Span.To(next.Right.Span));

    private static Parser<Token, Name> NameCalled(string expected) =>
        Expect(Identifier, expected).Select(token => new Name(token.Text, token.Span));

    /// <summary>Demands one of some tokens next, and leaves it there.</summary>
    private static Parser<Token, Token> Ahead(ImmutableArray<TokenKind> kinds, string expected) =>
        Lookahead(Accept(kinds)).Or(Missing<Token>(expected));

    /// <summary>Items between brackets, with a separator between them and none after the last.</summary>
    private Parser<Token, Bracketed<T>> Listed<T>(
        TokenKind open, Parser<Token, T> item, TokenKind separator, TokenKind close, T placeholder,
        bool mustOpen = false)
    {
        var none = Lookahead(Accept(close)).ThenReturn(ImmutableArray<T>.Empty);
        var some = Item(item, [separator, close], placeholder).SeparatedAtLeastOnce(Accept(separator))
            .Select(items => items.ToImmutableArray());
        return Map(
            (first, items, last) => new Bracketed<T>(items, first.Span.To(last.Span)),
            mustOpen ? Expect(open) : Accept(open),
            none.Or(some),
            Expect(close));
    }

    /// <summary>After an error in an item, the parser goes on at the next item, statement or declaration.</summary>
    private Parser<Token, T> Item<T>(Parser<Token, T> item, ImmutableArray<TokenKind> followers, T placeholder)
    {
        var ended = item.Before(Ahead(followers, string.Join(" or ", followers.Select(kind => kind.Describe()))));
        return Recovering(ended, [.. followers, Semicolon, Function, In], placeholder);
    }

    private sealed record Operation(Token Token, Infix Operator, Exp Right);

    private sealed record Bracketed<T>(ImmutableArray<T> Items, Span Span);
}
