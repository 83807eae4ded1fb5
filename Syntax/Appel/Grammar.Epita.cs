using System.Text;
using Pidgin;
using Tiger.Ir.Appel;

namespace Tiger.Syntax.Appel;

using static Pidgin.Parser;
using static Tiger.Syntax.TokenKind;

/// <summary>Gives the declarations in the file that an <c>import</c> names.</summary>
internal delegate ImmutableArray<Dec> ImportLoader(string path, Span span);

// The rules that EPITA's Tiger adds.
internal sealed partial class Grammar
{
    /// <summary>A whole file of declarations, which may be empty.</summary>
    private Parser<Token, Exp> DeclarationFile() => Declarations(EndOfFile, SyntaxErrors.DeclarationOrEnd)
        .Select<Exp>(all => new LetExp(all, [], all.IsEmpty ? default : SpanOf(all)) { IsImplicit = true });

    /// <summary>The file is read as soon as the parser gets here, so the first failure in the text decides.</summary>
    private Parser<Token, Dec> ImportDeclaration() => Map(
        Dec (start, path) => new ImportDec(
            new(path.Text, path.Span),
            load(Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(path.Text)), path.Span),
            start.Span.To(path.Span)),
        Accept(Import),
        Expect(StringLiteral, SyntaxErrors.FileName));

    private Parser<Token, FunctionDec> PrimitiveDeclaration() => Map(
        (start, function, parameters, result) =>
        {
            var span = start.Span.To(result?.Span ?? parameters.Span);
            return new FunctionDec(function, parameters.Items, result, new PrimitiveExp(span), span);
        },
        Accept(Primitive),
        name,
        Fields(LeftParen, name, RightParen),
        Annotation());

    private Parser<Token, TypeDec> ClassDeclaration() =>
        Map((start, type, define) => define(type, start.Span), Accept(Class), name, Rec(ClassBody));

    private Parser<Token, Definition> ClassBody()
    {
        var next = new Followers([Var, TokenKind.Method, RightBrace], SyntaxErrors.MemberOrEnd);
        var member = Declaration(Var, VariableDeclaration(), next)
            .Or(Batch(Declaration(TokenKind.Method, FunctionDeclaration(TokenKind.Method), next)));
        return Map(
            Definition (parent, members, end) =>
                (type, start) => new ClassDec(type, parent, members, start.To(end.Span)),
            TypeAfter(Extends),
            Expect(LeftBrace).Then(Many(member, next)),
            Expect(RightBrace, next.Expected));
    }

    private Parser<Token, Exp> NewObject() =>
        Map(Exp (start, type) => new NewExp(type, start.Span.To(type.Span)), Accept(New), typeName);

    /// <summary>Only at its arguments does <c>o.m</c> turn out to name a method, and not an attribute.</summary>
    private Exp CallMethod(Exp place, Bracketed<Exp> arguments)
    {
        if (place is FieldExp method)
            return new MethodCallExp(method.Record, method.Field, arguments.Items, place.Span.To(arguments.Span));
        Report(SyntaxErrors.NotCallable(arguments.Span));
        return place;
    }
}
