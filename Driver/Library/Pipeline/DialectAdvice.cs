namespace Tiger.Driver;

/// <summary>Tells the author of a refused file when it is valid in another dialect.</summary>
internal static class DialectAdvice
{
    /// <summary>
    /// The diagnostics of a finished compilation. If its errors come only from the choice of dialect, they give way
    /// to the first, which names the right one. So the status and the place stay as they were.
    /// </summary>
    public static ImmutableArray<Diagnostic> Diagnostics(Settings settings)
    {
        var all = settings.Diagnostics.InOrder();
        var hasNoProgram = string.IsNullOrWhiteSpace(settings.Source.Text);
        if (all is not [{ Category: > Category.Limit } first, ..] || hasNoProgram || ValidIn(settings) is not { } other)
            return all;
        var error = first with
        {
            Message = $"{first.Message}; this file is valid {other.Word()}, so try `--dialect={other.Word()}`",
        };

        // The advice for a syntax error is a guess at a slip, and there was none.
        return [error.Category == Category.Syntax ? error with { Label = null, Notes = [], Help = null } : error];
    }

    private static Dialect? ValidIn(Settings refused) => Enum.GetValues<Dialect>()
        .Where(dialect => dialect != refused.Dialect)
        .Cast<Dialect?>()
        .FirstOrDefault(dialect => Accepts(refused with { Dialect = dialect!.Value, Diagnostics = new(), Level = 0 }));

    private static bool Accepts(Settings settings) => new Compilation(settings).FrontEnd().RunOrNull() is not null;
}
