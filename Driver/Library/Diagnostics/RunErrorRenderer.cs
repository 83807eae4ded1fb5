namespace Tiger.Driver;

/// <summary>Writes the error that stopped a run of assembly, with the chain of calls that led to it.</summary>
/// <remarks>Its first line is that of any run-time error: <c>FILE:LINE: runtime error: ...</c></remarks>
internal static class RunErrorRenderer
{
    public static string Render(SourceFile source, Diagnostic error, ErrorFormat format, bool colour)
    {
        var palette = new Palette(colour);
        var place = palette.Strong($"{PlaceOf(source, error.Span)}:");
        var heading = $"{place} {palette.Severity(error, "runtime error:")} {palette.Strong(error.Message)}\n";
        return format switch
        {
            ErrorFormat.Human => heading + Excerpt.Of(source, error, palette) + Chain(source, error),
            ErrorFormat.Short => heading,
            ErrorFormat.Json => JsonDiagnostic.Of(source, error),
        };
    }

    private static string Chain(SourceFile source, Diagnostic error) => string.Concat(error.Calls.Select(call =>
        call.Span.IsNone ? $"{call.Text}\n" : $"{call.Text} from {PlaceOf(source, call.Span)}\n"));

    private static string PlaceOf(SourceFile source, Span span)
    {
        var file = source.Map.FileOf(span);
        return $"{file.Name}:{file.LineOf(span)}";
    }
}
