namespace Tiger.Ir;

/// <summary>Collects the diagnostics of one compilation.</summary>
internal sealed class DiagnosticBag
{
    private readonly List<Diagnostic> diagnostics = [];

    public int ErrorCount { get; private set; }

    public bool HasErrors => ErrorCount > 0;

    public void Add(Diagnostic diagnostic)
    {
        diagnostics.Add(diagnostic);
        if (diagnostic.IsError)
            ErrorCount++;
    }

    /// <summary>Errors before warnings, the earliest phase first, and then in the order of the source.</summary>
    public ImmutableArray<Diagnostic> InOrder() =>
        [.. diagnostics.OrderBy(each => !each.IsError).ThenBy(each => each.Category).ThenBy(each => each.Span.Start)];
}
