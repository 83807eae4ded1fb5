namespace Tiger.Passes.Course;

/// <summary>The wording of the warnings, for the course dialects and for quad files.</summary>
internal static class Warnings
{
    public static Diagnostic Unused(string name, Span span, bool isAssigned) =>
        new(Category.Warning, span, $"the variable {Wording.Quote(name)} is never {(isAssigned ? "read" : "used")}");

    public static Diagnostic ZeroDivisor(Span span) =>
        new(Category.Warning, span, "this divisor is always zero") { Help = "the program stops if it gets here" };

    public static Diagnostic IndexOutside(int index, int length, Span span) =>
        new(Category.Warning, span, $"the index {index} is outside an array of {Wording.Count(length, "element")}")
        {
            Help = index < 0 ? "the first element is at index 0" : $"the last element is at index {length - 1}",
        };
}
