namespace Tiger.Ir;

/// <summary>Collects the diagnostics of one compilation.</summary>
internal sealed class DiagnosticBag
{
    private readonly List<Diagnostic> diagnostics = [];

    public int ErrorCount { get; private set; }

    public bool HasErrors => ErrorCount > 0;

    /// <summary>Whether there are far more errors than are shown, so that no search for advice can pay.</summary>
    public bool HasEnough => ErrorCount >= 5 * Limits.Messages;

    public void Add(Diagnostic diagnostic)
    {
        diagnostics.Add(diagnostic);
        if (diagnostic.IsError)
            ErrorCount++;
    }

    /// <summary>Errors before warnings, the earliest phase first, and then in the order of the source.</summary>
    public ImmutableArray<Diagnostic> InOrder() =>
    [
        .. diagnostics.DistinctBy(each => (each.Span.Start, each.Message))
            .OrderBy(each => !each.IsError).ThenBy(each => each.Category).ThenBy(each => each.Span.Start),
    ];
}
