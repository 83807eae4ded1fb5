namespace Tiger.Ir.Course;

internal static class Flow
{
    /// <summary>Whether control may pass the last statement. Any loop is taken to end.</summary>
    public static bool CanReachEnd(ImmutableArray<Statement> statements) => statements.All(each => each switch
    {
        ReturnStatement or BreakStatement => false,
        IfStatement choice => CanReachEnd(choice.Then) || CanReachEnd(choice.Else),
        Scope scope => CanReachEnd(scope.Body),
        _ => true,
    });
}
