namespace Tiger.Passes.Appel;

/// <summary>The wording of errors in imports. Like any file that cannot be read, they give status 1.</summary>
internal static class ImportErrors
{
    public static Diagnostic Unreadable(Refusal refusal, Span span) =>
        Error(span, refusal.Message, "an import names a file of declarations, from the folder of the importing file");

    /// <param name="open">The files being read, the outermost first.</param>
    public static Diagnostic Circular(SourceFile file, ImmutableArray<SourceFile> open, Span span)
    {
        var between = open.SkipWhile(each => each.Name != file.Name).Skip(1).Select(each => $"'{each.Name}'").ToList();
        var route = between.Count == 0 ? "" : $", by way of {Wording.List(between, "and")}";
        return Error(span, $"'{file.Name}' imports itself{route}", "put what the files share in one of its own");
    }

    public static Diagnostic TooDeep(Span span) =>
        Error(span, $"imports are nested more than {Limits.ImportDepth} files deep", "import them side by side");

    public static Diagnostic TooLong(Span span) => Error(
        span,
        $"the imports come to more than the limit of {Limits.SourceBytes >> 20} MB",
        "a file counts each time that it is imported");

    private static Diagnostic Error(Span span, string message, string help) =>
        new(Category.Limit, span, message) { Help = help };
}
