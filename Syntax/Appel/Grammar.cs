using Pidgin;
using Tiger.Ir.Appel;

namespace Tiger.Syntax.Appel;

using static Pidgin.Parser;
using static Tiger.Syntax.TokenKind;

/// <summary>The grammar of Appel's Tiger: precedence and the forms of expression.</summary>
internal sealed partial class Grammar : TokenGrammar
{
    // What a rule gives after an error. The tree is then of no further use.
    private static readonly Exp Placeholder = new SeqExp([], default);

    private readonly Parser<Token, Name> name = NameCalled(Identifier.Describe());
    private readonly Parser<Token, Name> fieldName = NameCalled(SyntaxErrors.FieldName);
    private readonly Parser<Token, Name> typeName = NameCalled(SyntaxErrors.TypeName);
    private readonly Parser<Token, Exp> expression;
    private readonly AppelRules rules;
    private readonly ImportLoader load;

    private Grammar(Tokens tokens, AppelRules rules, ImportLoader load, DiagnosticBag diagnostics)
        : base(tokens, diagnostics)
    {
        this.rules = rules;
        this.load = load;
        expression = Nested(Expression);
    }

    protected override ImmutableArray<TokenKind> Openers { get; } = [LeftParen, LeftBracket, LeftBrace, Let];

    protected override ImmutableArray<TokenKind> Closers { get; } = [RightParen, RightBracket, RightBrace, End];

    public static Exp ParseProgram(Tokens tokens, AppelRules rules, ImportLoader load, DiagnosticBag diagnostics)
    {
        var first = tokens.Items[0].Kind;
        if (rules.ProgramMayBeDeclarations && (first == EndOfFile || DeclarationStarts.Contains(first)))
            return ParseDeclarations(tokens, rules, load, diagnostics);
        var grammar = new Grammar(tokens, rules, load, diagnostics);
        return grammar.Parse(grammar.expression, Placeholder);
    }

    /// <returns>An implicit <c>let</c>, unless there are errors.</returns>
    public static Exp ParseDeclarations(Tokens tokens, AppelRules rules, ImportLoader load, DiagnosticBag diagnostics)
    {
        var grammar = new Grammar(tokens, rules, load, diagnostics);
        return grammar.Parse(grammar.DeclarationFile(), Placeholder);
    }

    protected override Diagnostic Explain(Mismatch mismatch) => SyntaxErrors.Explain(mismatch);

    /// <summary>The table of precedence, from the tightest binding to the weakest.</summary>
    /// <remarks>
    /// <c>:=</c> needs no layer. Like <c>if</c>, <c>while</c>, <c>for</c> and <c>of</c> it ends in a whole expression,
    /// and so takes all that lies to its right.
    /// </remarks>
    private Parser<Token, Exp> Expression()
    {
        var negation = Prefixed(Primary(), Minus);
        var product = LeftAssociative(negation, (Star, Infix.Times), (Slash, Infix.Divide));
        var sum = LeftAssociative(product, (Plus, Infix.Plus), (Minus, Infix.Minus));
        var comparison = NonAssociative(
            sum,
            (Equal, Infix.Equal), (NotEqual, Infix.NotEqual),
            (Less, Infix.Less), (LessOrEqual, Infix.LessOrEqual),
            (Greater, Infix.Greater), (GreaterOrEqual, Infix.GreaterOrEqual));
        var conjunction = LeftAssociative(comparison, (Ampersand, Infix.And));
        return LeftAssociative(conjunction, (Bar, Infix.Or));
    }

    private Parser<Token, Exp> Primary() => Dispatch(
        SyntaxErrors.Expression,
        (TokenKind.Nil, Accept(TokenKind.Nil).Select<Exp>(token => new NilExp(token.Span))),
        (IntLiteral, Accept(IntLiteral).Select<Exp>(token => new IntExp(token.Value, token.Span))),
        (StringLiteral, Accept(StringLiteral).Select<Exp>(token => new StringExp(token.Text, token.Span))),
        (Break, Accept(Break).Select<Exp>(token => new BreakExp(token.Span))),
        (Identifier, Named()),
        (LeftParen, Parenthesised()),
        (If, Conditional()),
        (While, WhileLoop()),
        (For, ForLoop()),
        (Let, LetBlock()),
        (New, NewObject()));

    private Parser<Token, Exp> Parenthesised() => Listed(LeftParen, expression, Semicolon, RightParen, Placeholder)
        .Select(list => list.Items is [var only] ? only with { Span = list.Span } : new SeqExp(list.Items, list.Span));

    private Parser<Token, Exp> Conditional() => Map(
        Exp (start, test, then, other) =>
            new IfExp(test, then, other.GetValueOrDefault(), start.Span.To(other.GetValueOrDefault(then).Span)),
        Accept(If),
        expression,
        Expect(Then).Then(expression),
        Accept(Else).Then(expression).Optional());

    private Parser<Token, Exp> WhileLoop() => Map(
        Exp (start, test, body) => new WhileExp(test, body, start.Span.To(body.Span)),
        Accept(While),
        expression,
        Expect(Do).Then(expression));

    private Parser<Token, Exp> ForLoop() => Map(
        Exp (start, counter, low, high, body) => new ForExp(counter, low, high, body, start.Span.To(body.Span)),
        Accept(For),
        name,
        Expect(Assign).Then(expression),
        Expect(To).Then(expression),
        Expect(Do).Then(expression));

    private Parser<Token, Exp> LetBlock() => Map(
        Exp (start, declarations, body) => new LetExp(declarations, body.Items, start.Span.To(body.Span)),
        Accept(Let),
        Declarations(In, SyntaxErrors.DeclarationOrIn),
        Listed(In, expression, Semicolon, End, Placeholder));

    /// <summary>The forms that begin with a name. What follows it gives a function that makes the node.</summary>
    private Parser<Token, Exp> Named()
    {
        var fieldValue = Map(
            (field, value) => new FieldValue(field, value, field.Span.To(value.Span)),
            fieldName,
            Expect(Equal).Then(expression));
        var arguments = Listed(LeftParen, expression, Comma, RightParen, Placeholder);
        var call = arguments
            .Select<Func<Name, Exp>>(list => head => new CallExp(head, list.Items, head.Span.To(list.Span)));
        var record = Listed(LeftBrace, fieldValue, Comma, RightBrace, null!)
            .Select<Func<Name, Exp>>(list => head => new RecordExp(head, list.Items, head.Span.To(list.Span)));
        var place = Suffix().AtLeastOnce()
            .Select<Func<Name, Exp>>(suffixes => head =>
                suffixes.Aggregate<Func<Exp, Exp>, Exp>(Variable(head), (exp, add) => add(exp)));
        var placeOrMethodCall = Map(
            Func<Name, Exp> (make, list) => list.HasValue ? head => CallMethod(make(head), list.Value) : make,
            place,
            arguments.Optional());
        var ending = Map((token, value) => (token, value), Accept([Assign, Of]), expression);

        return Map(
            (head, rest, end) =>
            {
                var exp = rest.HasValue ? rest.Value(head) : Variable(head);
                return end.HasValue ? Finish(exp, end.Value.token, end.Value.value) : exp;
            },
            name,
            OneOf(call, record, rules.HasObjects ? placeOrMethodCall : place).Optional(),
            ending.Optional());
    }

    private static VarExp Variable(Name variable) => new(variable, variable.Span);

    private Parser<Token, Func<Exp, Exp>> Suffix() => OneOf(
        Accept(Dot).Then(fieldName)
            .Select<Func<Exp, Exp>>(field => record => new FieldExp(record, field, record.Span.To(field.Span))),
        Map(
            Func<Exp, Exp> (open, index, close) =>
                array => new IndexExp(array, index, open.Span.To(close.Span), array.Span.To(close.Span)),
            Accept(LeftBracket),
            Item(expression, [RightBracket], Placeholder),
            Expect(RightBracket)));

    /// <summary>Only at <c>of</c> does <c>t[n]</c> turn out to make an array, and not to index one.</summary>
    private Exp Finish(Exp start, Token token, Exp value)
    {
        var span = start.Span.To(value.Span);
        if (token.Kind == Assign && start is VarExp or FieldExp or IndexExp)
            return new AssignExp(start, value, span);
        if (token.Kind == Of && start is IndexExp { Array: VarExp type } sized)
            return new ArrayExp(type.Name, sized.Index, value, span);
        Report(token.Kind == Of ? SyntaxErrors.MisplacedOf(token) : SyntaxErrors.NotAssignable(token));
        return start;
    }
}
