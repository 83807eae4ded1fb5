using Pidgin;
using Pidgin.Expression;
using Tiger.Ir.Course;

namespace Tiger.Syntax.Course;

using static Pidgin.Expression.Operator;
using static Pidgin.Parser;
using static TokenKind;
using Expression = Ir.Course.Expression;

/// <summary>The expressions of the course dialects.</summary>
internal sealed partial class CourseGrammar
{
    /// <summary>What follows a name, as a way to make the whole expression from that name.</summary>
    private delegate Expression Suffix(Name name);

    /// <summary>The layers of precedence, tightest first. A dialect's lexer gives only its own operators.</summary>
    private Parser<Token, Expression> Expression()
    {
        var comparisons = Operators((rules.Has("<>") ? "= <> " : "") + "== != < <= > >=");
        OperatorTableRow<Token, Expression>[] layers =
        [
            InfixR(Operators("**")),
            InfixL(Operators("* /")),
            InfixL(Operators("+ -")),
            rules.ChainsComparisons ? InfixL(comparisons) : InfixN(comparisons),
            InfixL(Operators(rules.AndOrShareLevel ? "& |" : "&")),
            InfixL(Operators("|")),
        ];
        return ExpressionParser.Build(Noted(Operand(), MayBreakRestriction), layers);
    }

    private Parser<Token, Expression> Operand()
    {
        var constant = Next.Before(Parser<Token>.Any).Select(Expression (token) => ToConstant(token));
        var group = Map(
            Expression (open, inner, close) => new Parenthesised(inner, open.Span.To(close.Span)),
            Accept(LeftParen),
            expression,
            Expect(RightParen));
        Parser<Token, Expression> operand = null!;
        var negation = Map(
            Expression (sign, inner) => new Negation(inner, sign.Span.To(inner.Span)),
            Accept(Minus),
            Nested(() => operand));
        return operand = Dispatch(
            "an expression",
            (IntLiteral, constant),
            (TokenKind.RealLiteral, constant),
            (StringLiteral, constant),
            (TokenKind.Nil, constant),
            (Identifier, PlaceOrCall()),
            (LeftParen, group),
            (Minus, negation));
    }

    private Parser<Token, Expression> PlaceOrCall()
    {
        var indexes = expression.Between(Accept(LeftBracket), Expect(RightBracket)).AtLeastOnce();
        var field = Accept(Dot).Then(Name);
        var arguments = Accept(LeftParen).Then(Separated(expression, RightParen));
        var suffix = OneOf(
            indexes.Then(Last, Suffix (all, last) => name => new Element(Use(name), [.. all], name.Span.To(last))),
            field.Select(Suffix (last) => name => new Field(Use(name), last, name.Span.To(last.Span))),
            arguments.Then(Last, Suffix (all, last) => name => new FunctionCall(name, all, name.Span.To(last))),
            Parser<Token>.Return<Suffix>(Use));
        return Name.Then(suffix, (name, finish) => finish(name));

        static VariableUse Use(Name name) => new(name, name.Span);
    }

    private static Parser<Token, Func<Expression, Expression, Expression>> Operators(string spellings) =>
        Accept(TokenKinds.Spelt(spellings)).Select(Func<Expression, Expression, Expression> (token) =>
            (left, right) => new Operation(ToInfix(token.Kind), left, right, token.Span, left.Span.To(right.Span)));

    private static Infix ToInfix(TokenKind kind) => kind switch
    {
        StarStar => Infix.Power,
        Star => Infix.Times,
        Slash => Infix.Divide,
        Plus => Infix.Plus,
        Minus => Infix.Minus,
        Equal or EqualEqual => Infix.Equal,
        NotEqual or BangEqual => Infix.NotEqual,
        Less => Infix.Less,
        LessOrEqual => Infix.LessOrEqual,
        Greater => Infix.Greater,
        GreaterOrEqual => Infix.GreaterOrEqual,
        Ampersand => Infix.And,
        _ => Infix.Or,
    };

    private static ConstantValue ToConstant(Token token) => new(
        token.Kind switch
        {
            IntLiteral => new Integer(token.Value),
            TokenKind.RealLiteral => Ir.Real.Of(Ir.RealLiteral.Parse(token.Text)),
            StringLiteral => new Text(token.Text),
            _ => Ir.Nil.Instance,
        },
        token.Span);
}
