namespace Tiger.Ir;

/// <summary>The stated limits on a source file. They let tree passes recurse under <see cref="DeepStack"/>.</summary>
internal static class Limits
{
    public const int SourceBytes = 16 << 20;

    /// <summary>How deeply brackets, branches, loops, declarations and the course's signs may nest.</summary>
    public const int Nesting = 10_000;

    /// <summary>How deep a tree may be, where each operator of a chain such as <c>a + b + c</c> is a level.</summary>
    public const int TreeDepth = 100_000;

    /// <summary>How many files may be open at once, each imported by the one before.</summary>
    public const int ImportDepth = 100;

    /// <summary>How many ancestors a class may have. A member is found by a walk through them.</summary>
    public const int Ancestors = 1000;

    /// <summary>How many errors, and how many warnings, one run shows.</summary>
    public const int Messages = 20;

    /// <summary>How many errors a reader of characters collects, before it takes the rest for noise.</summary>
    public const int ReadingErrors = 1000;

    public static Diagnostic NestedTooDeeply(Span span) =>
        new(Category.Limit, span, $"the program is nested more than {Nesting:N0} levels deep")
        {
            Label = "the limit is passed here",
            Help = "move the inner parts into variables or functions of their own",
        };

    /// <summary>For a tree that is deeper than <see cref="DeepStack.TreeDepth"/>.</summary>
    public static Diagnostic TreeTooDeep(Span span) => DeepStack.TreeDepth < TreeDepth
        ? TooDeepForStack(span)
        : new(Category.Limit, span, $"this expression is more than {TreeDepth:N0} operations deep")
        {
            Help = "compute it in several steps, with a variable for each",
        };

    public static Diagnostic TooDeepForStack(Span span) =>
        OperatingSystem.IsBrowser() ? TooDeepForBrowser(span) : TooDeepForMemory(span);

    public static Diagnostic TooDeepForBrowser(Span span) =>
        new(Category.Limit, span, "the program is nested too deeply for a browser's stack")
        {
            Label = "the stack is full here",
            Help = "move the inner parts into variables or functions, or compile it with the `tiger` command",
        };

    public static Diagnostic TooDeepForMemory(Span span) =>
        new(Category.Limit, span, "there is not enough memory for a program that is nested this deeply")
        {
            Label = "the stack is full here",
            Help = "raise the limit on memory (`ulimit -v`, `ulimit -d`), or move the inner parts into functions",
        };
}
