namespace Tiger.Passes;

/// <summary>The wording of the warnings, for every dialect.</summary>
internal static class Warnings
{
    private const string FirstIndex = "the first element is at index 0";

    public static Diagnostic Unused(string name, Span span, bool isAssigned) =>
        new(Category.Warning, span, $"the variable {Wording.Quote(name)} is never {(isAssigned ? "read" : "used")}");

    public static Diagnostic ZeroDivisor(Span span) =>
        new(Category.Warning, span, "this divisor is always zero") { Help = "the program stops if it gets here" };

    public static Diagnostic NegativeIndex(int index, Span span) =>
        new(Category.Warning, span, $"the index {index} is outside every array") { Help = FirstIndex };

    public static Diagnostic IndexOutside(int index, int length, Span span) =>
        new(Category.Warning, span, $"the index {index} is outside an array of {Wording.Count(length, "element")}")
        {
            Help = index < 0 ? FirstIndex : length > 0 ? $"the last element is at index {length - 1}" : null,
        };

    public static Diagnostic DroppedComparison(Span sign) =>
        new(Category.Warning, sign, "the result of this comparison is dropped") { Help = "to assign, write `:=`" };
}
