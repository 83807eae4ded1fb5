using Pidgin;
using Tiger.Ir.Appel;

namespace Tiger.Syntax.Appel;

using static Pidgin.Parser;
using static Tiger.Syntax.TokenKind;

// A dialect that lacks a keyword never gets its token, and so never uses its rule.
internal sealed partial class Grammar
{
    private static readonly ImmutableArray<TokenKind> DeclarationStarts =
        [Var, Type, Function, Class, Primitive, Import];

    /// <summary>Any number of declarations, up to a token that is left unread.</summary>
    private Parser<Token, ImmutableArray<Dec>> Declarations(TokenKind end, string expected)
    {
        var next = new Followers(DeclarationStarts.Add(end), expected);
        var type = Declaration(Type, TypeDeclaration(), next).Or(Declaration(Class, ClassDeclaration(), next));
        var function = Declaration(Function, FunctionDeclaration(Function), next)
            .Or(Declaration(Primitive, PrimitiveDeclaration(), next));
        var declaration = OneOf(
            Declaration(Var, VariableDeclaration(), next),
            type.AtLeastOnce().Select<Dec>(batch => new TypeBatch([.. batch], SpanOf(batch))),
            Batch(function),
            Declaration(Import, ImportDeclaration(), next));
        return Many(declaration, next).Before(Lookahead(Expect(end, expected)));
    }

    private Parser<Token, ImmutableArray<Dec>> Many(Parser<Token, Dec> declaration, Followers next) =>
        Recovering(Ahead(next.Kinds, next.Expected), next.Kinds, default)
            .Then(declaration.Many())
            .Select(all => all.ToImmutableArray());

    private static Parser<Token, Dec> Batch(Parser<Token, FunctionDec> function) =>
        function.AtLeastOnce().Select<Dec>(batch => new FunctionBatch([.. batch], SpanOf(batch)));

    private static Span SpanOf(IEnumerable<Node?> batch) =>
        batch.First() is { } first && batch.Last() is { } last ? first.Span.To(last.Span) : default;

    /// <summary>After an error in a declaration, the parser goes on at the next one.</summary>
    private Parser<Token, T> Declaration<T>(TokenKind keyword, Parser<Token, T> rule, Followers next)
        where T : Node => Lookahead(Accept(keyword)).Then(
            Recovering(rule.Before(Ahead(next.Kinds, next.Expected)), next.Kinds, null!));

    private Parser<Token, Dec> VariableDeclaration() => Map(
        Dec (start, variable, type, value) => new VarDec(variable, type, value, start.Span.To(value.Span)),
        Accept(Var),
        name,
        Annotation(),
        Expect(Assign).Then(expression));

    /// <param name="keyword"><c>function</c> or <c>method</c>.</param>
    private Parser<Token, FunctionDec> FunctionDeclaration(TokenKind keyword) => Map(
        (start, function, parameters, result, body) =>
            new FunctionDec(function, parameters.Items, result, body, start.Span.To(body.Span))
            {
                Self = keyword == TokenKind.Method ? new("self", start.Span) : null,
            },
        Accept(keyword),
        name,
        Fields(LeftParen, name, RightParen),
        Annotation(),
        Expect(Equal).Then(expression));

    private Parser<Token, TypeDec> TypeDeclaration()
    {
        var alias = typeName.Select<Definition>(target => (type, start) =>
            new AliasDec(type, target, start.To(target.Span)));
        var array = Accept(TokenKind.Array).Then(Expect(Of)).Then(typeName)
            .Select<Definition>(element => (type, start) => new ArrayDec(type, element, start.To(element.Span)));
        var record = Fields(LeftBrace, fieldName, RightBrace).Select<Definition>(fields => (type, start) =>
            new RecordDec(type, fields.Items, start.To(fields.Span)));
        var definition = Dispatch(
            "a type",
            (Identifier, alias),
            (TokenKind.Array, array),
            (LeftBrace, record),
            (Class, Accept(Class).Then(Rec(ClassBody))));
        return Map(
            (start, type, define) => define(type, start.Span), Accept(Type), name, Expect(Equal).Then(definition));
    }

    private Parser<Token, Name?> Annotation() => TypeAfter(Colon);

    private Parser<Token, Name?> TypeAfter(TokenKind sign) =>
        Accept(sign).Then(typeName).Optional().Select(type => (Name?)type.GetValueOrDefault());

    private Parser<Token, Bracketed<FieldDec>> Fields(TokenKind open, Parser<Token, Name> declared, TokenKind close)
    {
        var field = Map(
            (field, type) => new FieldDec(field, type, field.Span.To(type.Span)),
            declared,
            Expect(Colon).Then(typeName));
        return Listed(open, field, Comma, close, null!, mustOpen: true);
    }

    /// <summary>Makes a type's declaration from its name and from where the declaration starts.</summary>
    private delegate TypeDec Definition(Name type, Span start);

    /// <summary>The tokens that may follow a declaration, and what an error calls them.</summary>
    private sealed record Followers(ImmutableArray<TokenKind> Kinds, string Expected);
}
