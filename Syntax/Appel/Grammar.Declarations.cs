using Pidgin;
using Tiger.Ir.Appel;

namespace Tiger.Syntax.Appel;

using static Pidgin.Parser;
using static Tiger.Syntax.TokenKind;

internal sealed partial class Grammar
{
    private static readonly ImmutableArray<TokenKind> AfterDeclaration = [Var, Type, Function, In];

    private Parser<Token, ImmutableArray<Dec>> Declarations()
    {
        var types = Declaration(Type, TypeDeclaration()).AtLeastOnce()
            .Select<Dec>(batch => new TypeBatch([.. batch], SpanOf(batch)));
        var functions = Declaration(Function, FunctionDeclaration()).AtLeastOnce()
            .Select<Dec>(batch => new FunctionBatch([.. batch], SpanOf(batch)));
        return Recovering(Ahead(AfterDeclaration, SyntaxErrors.DeclarationOrIn), AfterDeclaration, default)
            .Then(OneOf(Declaration(Var, VariableDeclaration()), types, functions).Many())
            .Select(all => all.ToImmutableArray())
            .Before(Lookahead(Expect(In, SyntaxErrors.DeclarationOrIn)));
    }

    private static Span SpanOf(IEnumerable<Node?> batch) =>
        batch.First() is { } first && batch.Last() is { } last ? first.Span.To(last.Span) : default;

    /// <summary>After an error in a declaration, the parser goes on at the next one.</summary>
    private Parser<Token, T> Declaration<T>(TokenKind keyword, Parser<Token, T> rule)
        where T : Node => Lookahead(Accept(keyword)).Then(
            Recovering(rule.Before(Ahead(AfterDeclaration, SyntaxErrors.DeclarationOrIn)), AfterDeclaration, null!));

    private Parser<Token, Dec> VariableDeclaration() => Map(
        Dec (start, variable, type, value) => new VarDec(variable, type, value, start.Span.To(value.Span)),
        Accept(Var),
        name,
        Annotation(),
        Expect(Assign).Then(expression));

    private Parser<Token, FunctionDec> FunctionDeclaration() => Map(
        (start, function, parameters, result, body) =>
            new FunctionDec(function, parameters.Items, result, body, start.Span.To(body.Span)),
        Accept(Function),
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
        return Map(
            (start, type, define) => define(type, start.Span),
            Accept(Type),
            name,
            Expect(Equal).Then(Dispatch("a type", (Identifier, alias), (TokenKind.Array, array), (LeftBrace, record))));
    }

    private Parser<Token, Name?> Annotation() =>
        Accept(Colon).Then(typeName).Optional().Select(type => (Name?)type.GetValueOrDefault());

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
}
