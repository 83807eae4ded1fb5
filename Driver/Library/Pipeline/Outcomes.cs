namespace Tiger.Driver;

/// <summary>The program as a pass left it, and how long the pass took.</summary>
internal sealed record Snapshot(Step Step, Il Program, TimeSpan Elapsed);

/// <summary>The program has errors, which are among the compilation's diagnostics.</summary>
/// <param name="Category">The earliest phase that failed.</param>
internal sealed record Rejection(Category Category);

/// <summary>A bug of ours: a pass threw an exception, or broke an invariant of its output language.</summary>
/// <param name="Pass">Null for a fault outside the passes, as in a printer or an interpreter.</param>
internal sealed record CompilerFault(string? Pass, string Message, Exception? Cause = null)
{
    public static CompilerFault Of(string? pass, Exception cause) =>
        new(pass, $"failed: {cause.GetType().Name}: {cause.Message}", cause);

    public override string ToString() => Pass is null ? $"the compiler {Message}" : $"pass '{Pass}' {Message}";
}
