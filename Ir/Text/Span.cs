namespace Tiger.Ir;

/// <summary>A stretch of the source text, as character offsets. The end is exclusive.</summary>
public readonly record struct Span(int Start, int End)
{
    /// <summary>The span of code that no source line accounts for, such as the run-time library's.</summary>
    public static Span None => new(-1, -1);

    internal bool IsNone => Start < 0;

    internal int Length => End - Start;

    /// <summary>From the start of this span to the end of <paramref name="last"/>.</summary>
    internal Span To(Span last) => new(Start, last.End);
}
