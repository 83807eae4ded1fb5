using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>
/// Leads all the ways out of one scope through its end, so that what is to be done there stands once.
/// </summary>
/// <remarks>
/// <code>
/// before:  … return x; … break; …
/// after:   while 1 do … result := x; way := 1; break; … way := 2; break; … break; enddo;
///          (the work);  if way == 1 then return result; endif;  if way == 2 then break; endif;
/// </code>
/// The loop never repeats: it is there to be broken out of, since the language has no other jump.
/// </remarks>
internal sealed class SingleExit(Span span)
{
    /// <summary>The values of <see cref="way"/>. It is 0 when control reaches the end of the body.</summary>
    private const int ByReturn = 1, ByBreak = 2;

    private readonly Build build = new(span);
    private readonly Symbol way = new Build(span).Temporary(ScalarType.Int, "way");
    private Symbol? result;
    private bool hasBreak;

    /// <summary>How many returns it has been given so far.</summary>
    public int ReturnCount { get; private set; }

    /// <summary>The variables that the scope must declare, once its body is rewritten.</summary>
    public ImmutableArray<Declaration> Declarations =>
        result is null ? [build.Declare(way)] : [build.Declare(way), build.Declare(result)];

    /// <summary>What stands in for a return, with the work of the scopes that lie between.</summary>
    public Scope Return(ReturnStatement exit, IEnumerable<Statement> work)
    {
        ReturnCount++;
        if (exit.Value is NoValue)
            return Leave(work, ByReturn, exit.Span);
        result ??= build.Temporary(exit.Value.Type, "result");
        Statement keep = result.Type is ArrayType
            ? new ArrayCopy(build.Use(result), exit.Value, exit.Span)
            : new Build(exit.Span).Assign(result, exit.Value);
        return Leave([keep, .. work], ByReturn, exit.Span);
    }

    /// <summary>What stands in for a break out of a loop that is around the scope.</summary>
    public Scope Break(BreakStatement exit, IEnumerable<Statement> work)
    {
        hasBreak = true;
        return Leave(work, ByBreak, exit.Span);
    }

    /// <summary>A return within a loop has left only that loop, so this follows the loop and sends it on.</summary>
    public Scope Relay(LoopStatement loop) => build.Let([], loop, build.If(IsLeft(ByReturn), new BreakStatement(span)));

    public WhileLoop Enclose(ImmutableArray<Statement> body) =>
        new(build.Int(1), [.. body, new BreakStatement(span)], span);

    /// <summary>The statements that go on by the way that the body was left.</summary>
    /// <param name="canReachEnd">
    /// If not, the last needs no test, and then the scope plainly cannot reach its end.
    /// </param>
    public List<Statement> Resume(bool canReachEnd)
    {
        List<(int Way, Statement Exit)> exits = [];
        Expression value = result is null ? new NoValue(span) { Type = ScalarType.Void } : build.Use(result);
        if (ReturnCount > 0)
            exits.Add((ByReturn, new ReturnStatement(value, span)));
        if (hasBreak)
            exits.Add((ByBreak, new BreakStatement(span)));
        var statements = exits.ConvertAll(Statement (each) => build.If(IsLeft(each.Way), each.Exit));
        if (!canReachEnd)
            statements[^1] = exits[^1].Exit;
        return statements;
    }

    private Operation IsLeft(int by) => build.Operate(build.Use(way), Infix.Equal, build.Int(by));

    private Scope Leave(IEnumerable<Statement> work, int by, Span at) =>
        new([], [.. work, build.Assign(way, build.Int(by)), new BreakStatement(at)], at);
}
