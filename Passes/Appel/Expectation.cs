using Tiger.Ir.Appel;
using static Tiger.Ir.Wording;

namespace Tiger.Passes.Appel;

/// <summary>The type that a place in the program calls for, and how to say why.</summary>
/// <param name="Subject">What stands there, as in "an index must be ...". It is worded only for an error.</param>
internal sealed record Expectation(TigerType Type, Func<string> Subject)
{
    public static Expectation Condition { get; } = Int("a condition");

    public static Expectation Bound { get; } = Int("a bound of `for`");

    public static Expectation LoopBody { get; } =
        new(TigerType.Void, () => "the body of a loop") { Help = Discard };

    public static Expectation LoneBranch { get; } =
        new(TigerType.Void, () => "the branch of an `if` without `else`")
        {
            Help = "add an `else` with the value for the other case, or drop the value with `(...; ())`",
        };

    /// <summary>Where the type was decided, and what to say there.</summary>
    public Note? Reason { get; init; }

    /// <summary>The name that the program gives the type there, which may be an alias.</summary>
    public Name? Written { get; init; }

    public string? Help { get; init; }

    /// <summary>The library function whose argument it is.</summary>
    public Routine? Routine { get; init; }

    private static string Discard => "to drop the value, write `(...; ())`";

    public static Expectation Int(string subject) => new(TigerType.Int, () => subject);

    public static Expectation Operand(string op) => new(TigerType.Int, () => $"the operand of `{op}`");

    public static Expectation Argument(Symbol function, int index, TigerType type) => new(
        type,
        () => function.Routine!.Value.Parameters().Length == 1
            ? $"the argument of `{function.Name}`"
            : $"argument {index + 1} of `{function.Name}`")
    {
        Routine = function.Routine,
    };

    public static Expectation Argument(Name function, FieldDec parameter) =>
        new(parameter.Name.Type!, () => $"the argument {Quote(parameter.Name.Text)} of {Quote(function.Text)}")
        {
            Reason = new(parameter.Span, "declared here"),
            Written = parameter.TypeName,
        };

    public static Expectation Field(RecordField field) =>
        new(field.Type, () => $"the field {Quote(field.Name)}") { Reason = new(field.Span, "declared here") };

    public static Expectation Element(ArrayType array) =>
        new(array.Element, () => $"an element of {Quote(array.Name)}")
        {
            Reason = new(array.Span, "the array type is declared here"),
        };

    public static Expectation Initial(Name variable, Name typeName, TigerType type) =>
        new(type, () => $"the value of {Quote(variable.Text)}")
        {
            Reason = new(typeName.Span, "because of this"),
            Written = typeName,
        };

    public static Expectation Assigned(Exp target) => target switch
    {
        VarExp { Name: { Symbol: { } symbol } name } => new(target.Type!, () => $"the value of {Quote(name.Text)}")
        {
            Reason = new(symbol.Span, "its type is fixed here"),
        },
        FieldExp { Record.Type: RecordType record } e when record.Fields.TryGetValue(e.Field.Text, out var field) =>
            Field(field),
        FieldExp { Record.Type: ClassType owner } e when owner.FindAttribute(e.Field.Text) is { } attribute =>
            Field(attribute) with { Subject = () => $"the attribute {Quote(attribute.Name)}" },
        IndexExp { Array.Type: ArrayType array } => Element(array),
        _ => new(TigerType.Unknown, () => "the value"),
    };

    public static Expectation Result(FunctionDec function) => function.Result is { } written
        ? new(function.Name.Type!, () => $"the result of {Quote(function.Name.Text)}")
        {
            Reason = new(written.Span, "because of this"),
            Written = written,
        }
        : new(TigerType.Void, () => $"the body of {Quote(function.Name.Text)}")
        {
            Reason = new(function.Name.Span, "declared with no result type"),
            Help = "to give the value, declare its type after the parameters; " + Discard,
        };
}
