namespace Tiger.Ir.Course;

/// <summary>A value in <see cref="CourseInterpreter"/>.</summary>
internal abstract record CourseValue
{
    public sealed record IntValue(int Number) : CourseValue;

    public sealed record RealValue(float Number) : CourseValue;

    /// <summary>A string, with one byte to a character.</summary>
    public sealed record StringValue(string Text) : CourseValue;

    /// <summary>An array or a record. Two are equal only if they are the same one.</summary>
    public sealed record Aggregate(CourseValue[] Parts) : CourseValue;

    /// <summary><c>nil</c>, and what a procedure gives.</summary>
    public sealed record Nothing : CourseValue
    {
        public static Nothing Instance { get; } = new();
    }
}
