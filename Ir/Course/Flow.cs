namespace Tiger.Ir.Course;

internal static class Flow
{
    /// <summary>Whether control may pass the last statement. Any loop is taken to end.</summary>
    /// <param name="known">The answers so far for scopes, for a caller that asks about each scope of a nest.</param>
    public static bool CanReachEnd(ImmutableArray<Statement> statements, Dictionary<Scope, bool>? known = null) =>
        statements.All(each => each switch
        {
            ReturnStatement or BreakStatement => false,
            IfStatement choice => CanReachEnd(choice.Then, known) || CanReachEnd(choice.Else, known),
            Scope scope => CanReachEnd(scope, known),
            _ => true,
        });

    private static bool CanReachEnd(Scope scope, Dictionary<Scope, bool>? known)
    {
        if (known is not null && known.TryGetValue(scope, out var answer))
            return answer;
        answer = CanReachEnd(scope.Body, known);
        known?.Add(scope, answer);
        return answer;
    }
}
