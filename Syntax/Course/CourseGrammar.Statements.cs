using Pidgin;
using Tiger.Ir.Course;

namespace Tiger.Syntax.Course;

using static Pidgin.Parser;
using static TokenKind;

/// <summary>The statements of the course dialects.</summary>
internal sealed partial class CourseGrammar
{
    private Parser<Token, ImmutableArray<Statement>> Statements(TokenKind closer)
    {
        var statements = ListOf(statement, index => !EndsStatements(index, closer));
        var none = Where(index => EndsStatements(index, closer), Complaint("at least one statement"));
        return rules.DemandsStatements ? none.Or(Nothing).Then(statements) : statements;
    }

    private Parser<Token, Statement?> Statement()
    {
        var table = new Parser<Token, Statement?>[TokenKinds.Count];
        System.Array.Fill(table, Stray<Statement>("a statement"));
        table[(int)Identifier] = Mended(AssignmentOrCall());
        table[(int)If] = IfStatement();
        table[(int)While] = WhileLoop();
        table[(int)For] = ForLoop();
        table[(int)Break] = Mended(Map(
            Statement (first, last) => new BreakStatement(first.Span.To(last)), Accept(Break), Terminator.Then(Last)));
        table[(int)TokenKind.Return] = Mended(Map(
            Statement (first, value, last) => new ReturnStatement(value, first.Span.To(last)),
            Accept(TokenKind.Return),
            (rules.HasBareReturn ? NoValueBeforeSemicolon().Or(expression) : expression).Before(Terminator),
            Last));
        if (rules.Shape == Shape.Blocks)
            table[(int)Begin] = Block().Cast<Statement?>();
        if (rules.Shape == Shape.NestedLets)
            table[(int)Let] = LetScope(Accept(Let), Nothing, Maybe(Semicolon)).Cast<Statement?>();
        if (rules.Shape == Shape.Functions)
            table[(int)Let] = LetBegin().Cast<Statement?>();
        return Next.Bind(token => table[(int)token.Kind]);
    }

    private Parser<Token, Expression> NoValueBeforeSemicolon() =>
        Lookahead(Accept(Semicolon)).Then(Last).Select(Expression (keyword) => new NoValue(keyword));

    private Parser<Token, Statement> AssignmentOrCall()
    {
        var values = Expect(Assign).Then(Map(NoteLink, expression, Next).SeparatedAtLeastOnce(Accept(Assign)));
        var end = Terminator.Then(Last);
        return Noted(PlaceOrCall(), isWorthNoting: (place, _) => place is not FunctionCall).Bind(Rest);

        Parser<Token, Statement> Rest(Expression first) => first is FunctionCall call
            ? end.Select(Statement (last) => new CallStatement(call, call.Span.To(last)))
            : values.Then(end, Statement (rest, last) =>
                new AssignStatement([first, .. rest.SkipLast(1)], rest.Last(), first.Span.To(last)));
    }

    private Parser<Token, Statement?> IfStatement() => Map(
        Statement? (first, test, then, otherwise, last) =>
            test is null ? null : new IfStatement(test, then, otherwise.GetValueOrDefault([]), first.Span.To(last)),
        Accept(If),
        Clause(expression, Then),
        Statements(Else),
        Accept(Else).Then(Statements(EndIf)).Optional(),
        Closing(EndIf, Terminator));

    private Parser<Token, Statement?> WhileLoop() => Map(
        Statement? (first, test, body, last) => test is null ? null : new WhileLoop(test, body, first.Span.To(last)),
        Accept(While),
        Clause(expression, Do),
        Statements(EndDo),
        Closing(EndDo, Terminator));

    private Parser<Token, Statement?> ForLoop()
    {
        var range = Map(
            (counter, low, high) => new ForLoop(counter, low, high, [], counter.Span),
            Name.Before(Expect(Assign)),
            expression.Before(Expect(To)),
            expression);
        return Map(
            Statement? (first, loop, body, last) =>
                loop is null ? null : loop with { Body = body, Span = first.Span.To(last) },
            Accept(For),
            Clause(range, Do),
            Statements(EndDo),
            Closing(EndDo, Terminator));
    }
}
