using Pidgin;
using Tiger.Ir.Course;

namespace Tiger.Syntax.Course;

using static Pidgin.Parser;
using static Pidgin.Parser<Token>;
using static TokenKind;

/// <summary>The one grammar of the course dialects: programs and declarations.</summary>
/// <remarks>
/// It takes a little more than any dialect allows, such as a call within an expression, so that
/// <see cref="Restrictions"/> can say what is wrong in better words than "expected".
/// </remarks>
internal sealed partial class CourseGrammar : TokenGrammar
{
    private readonly Tokens tokens;
    private readonly CourseRules rules;
    private readonly Parser<Token, Expression> expression;
    private readonly Parser<Token, Statement?> statement;
    private readonly Parser<Token, Declaration?> declaration;

    private CourseGrammar(Tokens tokens, CourseRules rules, DiagnosticBag diagnostics)
        : base(tokens, diagnostics)
    {
        (this.tokens, this.rules) = (tokens, rules);
        expression = Nested(Expression);
        statement = Noted(Nested(Statement));
        declaration = Noted(Rec(Declaration));
    }

    private static Parser<Token, Name> TypeName =>
        Accept([Identifier, TokenKind.Int, FixedPt, Float]).Or(Missing<Token>("the name of a type")).Select(ToName);

    private Parser<Token, Name> Name => field ??= Accept(Identifier)
        .Or(Where(IsKeywordAsName, Complaint("a name").Then(Any)))
        .Or(Missing<Token>("a name"))
        .Select(ToName);

    private static Parser<Token, TypeSyntax> NamedType =>
        TypeName.Select(TypeSyntax (name) => new NamedTypeSyntax(name));

    private static Parser<Token, Token> MainHeader => Expect(TokenKind.Void, "`void main()`")
        .Then(Expect(Main)).Then(Expect(LeftParen)).Then(Expect(RightParen));

    /// <summary>The span of the token that was read last.</summary>
    private Parser<Token, Span> Last => CurrentOffset.Select(index => tokens.Items[Math.Max(index - 1, 0)].Span);

    public static Scope Parse(Tokens tokens, CourseRules rules, DiagnosticBag diagnostics)
    {
        var grammar = new CourseGrammar(tokens, rules, diagnostics);
        var program = grammar.Parse(grammar.Program(), new([], [], new(0, 0)));
        new Restrictions(rules, grammar.Report).Check(program, grammar.errorOffsets.Count > 0 ? grammar.noted : []);
        return program;
    }

    private static Name ToName(Token token) => new(token.Text, token.Span);

    private Parser<Token, Scope> Program() => rules.Shape switch
    {
        Shape.OneLet => LetScope(Expect(Let), Nothing, Nothing),
        Shape.NestedLets => OneOf(
            LetScope(Accept(Main).Before(Insisting(Let)), Insisting(Begin), Maybe(Semicolon)),
            LetScope(Expect(Let, "`main let`"), Maybe(Begin), Maybe(Semicolon))),
        Shape.Blocks => Map(
            (first, declarations, body, last) => new Scope(declarations, body, first.Span.To(last)),
            Next,
            ListOf(declaration, index => KindAt(index) != Main && KindAt(index + 1) != Main),
            Header(MainHeader, default).Then(FunctionBody()),
            Last),
        Shape.Functions => ProgramOfFunctions(),
    };

    private Parser<Token, Scope> ProgramOfFunctions()
    {
        var function = Where(StartsFunction, declaration).Or(Stray<Declaration>("a function or `end`"));
        return Map(
            (first, name, declarations, functions, last) =>
                new Scope([.. declarations, .. functions], [], first.Span.To(last)) { Name = name },
            Expect(TokenKind.Program),
            Name.Before(Insisting(Let)),
            DeclarationsBeforeBegin(),
            ListOf(function, index => KindAt(index) != TokenKind.End),
            Closing(TokenKind.End, Nothing));
    }

    private Parser<Token, Scope> LetBegin() => Map(
        (first, declarations, body, last) => new Scope(declarations, body, first.Span.To(last)),
        Accept(Let),
        DeclarationsBeforeBegin(),
        Statements(TokenKind.End),
        Closing(TokenKind.End, Nothing));

    private Parser<Token, ImmutableArray<Declaration>> DeclarationsBeforeBegin() =>
        ListOf(declaration, index => LooksLikeDeclaration(index) && !StartsFunction(index))
            .Before(Insisting(Begin, "a declaration or `begin`"));

    private Parser<Token, Scope> LetScope(
        Parser<Token, Token> opening, Parser<Token, Unit> afterIn, Parser<Token, Unit> afterEnd) => Map(
        (first, declarations, body, last) => new Scope(declarations, body, first.Span.To(last)),
        opening,
        ListOf(declaration, LooksLikeDeclaration).Before(Insisting(In, "a declaration or `in`")).Before(afterIn),
        Statements(TokenKind.End),
        Closing(TokenKind.End, afterEnd));

    private Parser<Token, Scope> Block() => Map(
        (first, declarations, body, last) => new Scope(declarations, body, first.Span.To(last)),
        Next.Before(Insisting(Begin)),
        BlockDeclarations(),
        Statements(TokenKind.End),
        Closing(TokenKind.End, Terminator));

    private Parser<Token, Declaration?> Declaration()
    {
        var function = Function();
        return OneOf(
            Starting(TokenKind.Type, Mended(TypeDeclaration())),
            Lookahead(Accept([Var, Static])).Then(Mended(VariableDeclaration())),
            Where(StartsFunction, function),
            Stray<Declaration>(rules.Shape == Shape.Blocks ? "a declaration or `void main()`" : "a declaration"));
    }

    private Parser<Token, Declaration> TypeDeclaration() => Map(
        Declaration (first, name, type, last) => new TypeDeclaration(name, type, first.Span.To(last)),
        Next.Before(Any),
        Name.Before(rules.HasSpellingsOf2016 ? Accept(Assign).Or(Expect(Equal)) : Expect(Equal)),
        RecordType().Or(TypeUse()).Before(Terminator),
        Last);

    private Parser<Token, Declaration> VariableDeclaration() => Map(
        Declaration (first, names, type, initial, last) =>
            new VariableDeclaration([.. names], type, initial.GetValueOrDefault(), first.Span.To(last))
            {
                IsStatic = first.Kind == Static,
            },
        Next.Before(Any),
        Name.SeparatedAtLeastOnce(Accept(Comma)).Before(Expect(Colon, "`:` and a type")),
        TypeUse(),
        Accept(Assign).Then(expression).Optional().Before(Terminator),
        Last);

    private Parser<Token, Declaration?> Function()
    {
        var parameters = Expect(LeftParen).Then(Separated(TypedName(TypeUse()), RightParen));
        var result = Accept(Colon).Then(TypeUse()).Optional().Select(type => type.GetValueOrDefault());
        var resultFirst = Accept(TokenKind.Void).ThenReturn<TypeSyntax?>(null)
            .Or(Where(index => KindAt(index) != TokenKind.Function, NamedType.Cast<TypeSyntax?>()))
            .Or(Missing<TypeSyntax?>("a result type or `void`"));
        var name = Where(IsFuncKeyword, Any).Or(Expect(TokenKind.Function)).Then(Name);
        var header = rules.Shape == Shape.Blocks
            ? Map((type, name, parameters) => Signature(name, parameters, type), resultFirst, name, parameters)
            : Map(Signature, name, parameters, result);
        return Map(
            Declaration? (first, signature, body, last) =>
                signature is null ? null : signature with { Body = body, Span = first.Span.To(last) },
            Next,
            Header(header, null),
            FunctionBody(),
            Last);

        static FunctionDeclaration? Signature(Name name, ImmutableArray<TypedName> parameters, TypeSyntax? result) =>
            new(name, parameters, result, [], name.Span);
    }

    private Parser<Token, ImmutableArray<Statement>> FunctionBody() => rules.Shape switch
    {
        Shape.Blocks => BodyOfBlocks(),
        Shape.OneLet => BodyOfStatements(Terminator),
        Shape.NestedLets => BodyOfStatements(Maybe(Semicolon)),
        Shape.Functions => BodyOfStatements(Nothing),
    };

    private Parser<Token, ImmutableArray<Statement>> BodyOfStatements(Parser<Token, Unit> afterEnd) =>
        Insisting(Begin).Then(Statements(TokenKind.End)).Before(Closing(TokenKind.End, afterEnd));

    /// <summary>Whether <c>func</c> begins a declaration here. Anywhere else it is a name.</summary>
    private bool IsFuncKeyword(int index) => rules.HasSpellingsOf2016
        && tokens.Items[index] is { Kind: Identifier, Text: "func" } && KindAt(index + 1) == Identifier;

    /// <summary>One block or more. Anything else is one error, and is then read as if it had its block.</summary>
    private Parser<Token, ImmutableArray<Statement>> BodyOfBlocks() => Map(
        (first, blocks, next, loose) =>
        {
            if (Restrictions.AfterBlocks(blocks.Length, next) is { } error && !HasErrorFrom(first, next))
                Report(error);
            return blocks.AddRange(loose);
        },
        Next.Before(Insisting(Begin)),
        ListOf(statement, index => KindAt(index) == Begin),
        Next,
        BlockDeclarations().Then(Statements(TokenKind.End)).Before(Closing(TokenKind.End, Terminator)));

    private Parser<Token, ImmutableArray<Declaration>> BlockDeclarations() =>
        ListOf(declaration, index => KindAt(index) is TokenKind.Type or Var);

    private static Parser<Token, TypeSyntax> TypeUse() => OneOf(
        Map(
            TypeSyntax (first, lengths, element) =>
                new ArrayTypeSyntax([.. lengths], element, first.Span.To(element.Span)),
            Accept(TokenKind.Array).Before(Lookahead(Expect(LeftBracket, "`[` and a length"))),
            Expect(IntLiteral, "the length, as a number").Select(ToConstant)
                .Between(Accept(LeftBracket), Expect(RightBracket)).Many(),
            Expect(Of).Then(TypeName)),
        NamedType);

    private Parser<Token, TypeSyntax> RecordType() => Map(
        TypeSyntax (first, fields, last) => new RecordTypeSyntax([.. fields], first.Span.To(last.Span)),
        Accept(Record),
        Starting(Identifier, TypedName(NamedType).Before(Terminator)).Many(),
        Expect(TokenKind.End, "a field or `end`"));

    private Parser<Token, TypedName> TypedName(Parser<Token, TypeSyntax> type) =>
        Map((name, written) => new TypedName(name, written), Name.Before(Expect(Colon, "`:` and a type")), type);

    /// <summary>Items with commas between them, and the bracket that closes the list.</summary>
    private static Parser<Token, ImmutableArray<T>> Separated<T>(Parser<Token, T> item, TokenKind closer) =>
        Accept(closer).ThenReturn(ImmutableArray<T>.Empty).Or(
            item.SeparatedAtLeastOnce(Accept(Comma))
                .Before(Expect(closer, $"`,` or {closer.Describe()}"))
                .Select(ImmutableArray.CreateRange));
}
