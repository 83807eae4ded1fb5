using Tiger.Ir.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>The wording of faults in the names and types of a quad file.</summary>
internal static class FileErrors
{
    public static string Value(ItemType type) => $"{(type.Kind == Kind.Int ? "an" : "a")} `{type}`";

    public static Diagnostic NoMain(FileFunction? main, QuadFile file) => main is not null
        ? Error(main.Parameters[0].Name.Span, "`main` cannot have parameters")
        : Error(
            file.Functions.LastOrDefault()?.Name.Span ?? new(0, 0),
            "there is no function named `main`",
            $"the program starts at `{(file.Format == QuadFormat.Static ? "int main()" : "void main():")}`");

    public static Diagnostic RealMain(FileFunction main) =>
        Error(main.Name.Span, "`main` must give an `int`, or nothing");

    public static Diagnostic ArrayParameter(Item parameter) =>
        Error(parameter.Name.Span, "a parameter cannot be an array in the static format", "share it as a static");

    public static Diagnostic DeclaredTwice(string noun, Word second, Word first) =>
        Error(second.Span, $"the {noun} `{second.Text}` is declared twice") with
        {
            Notes = [new(first.Span, "first declared here")],
        };

    public static Diagnostic Undeclared(Word word, OperandRole role, Line line, FileNames names, QuadFile file)
    {
        var noun = role switch { OperandRole.Label => "label", OperandRole.Function => "function", _ => "variable" };
        var isInMain = file.Functions.Any(
            each => each.IsMain && each.Variables.Any(item => item.Name.Text == word.Text));
        var isMisplaced = role == OperandRole.Label && line.Opcode.IsBranch() && names.TypeOf(word) is not null;
        var help = isMisplaced ? OtherOrder(file.Format)
            : noun == "variable" && isInMain ? NotGlobal(file.Format)
            : Spelling.Suggest(word.Text, names.Visible(role))
                ?? (noun == "variable" ? "add it to `int-list:` or `float-list:`" : null);
        var place = role == OperandRole.Function ? "" : $" in `{names.Function.Name.Text}`";
        return Error(word.Span, $"there is no {noun} named {Wording.Quote(word.Text)}{place}", help);
    }

    public static Diagnostic Misfit(Word word, string wanted, FileNames names) =>
        Error(word.Span, $"{wanted} is needed here, but `{word.Text}` is {Value(names.TypeOf(word)!.Value)}") with
        {
            Notes = DeclaredAt(names.Variable(word)?.Name),
        };

    public static Diagnostic Narrowing(Item variable, Word use) =>
        Error(use.Span, $"`{use.Text}` is an `int`, and cannot hold a `float`") with
        {
            Notes = DeclaredAt(variable.Name),
            Help = "an `int` is converted to a `float`, but never the reverse",
        };

    public static Diagnostic ConstantTarget(Word constant, QuadFormat format) =>
        Error(constant.Span, $"the result cannot be stored in the constant `{constant.Text}`", OtherOrder(format));

    public static Diagnostic CallOfMain(Word callee) => Error(callee.Span, "`main` cannot be called");

    public static Diagnostic ArgumentCount(Word callee, int wanted, int given, FileFunction? function) =>
        Error(callee.Span, $"`{callee.Text}` takes {Wording.Count(wanted, "argument")}, not {given}") with
        {
            Notes = DeclaredAt(function?.Name),
        };

    public static Diagnostic NoResult(Word callee, FileFunction? function) =>
        Error(callee.Span, $"`{callee.Text}` is `void`, so it has no result to store", "use `call`") with
        {
            Notes = DeclaredAt(function?.Name),
        };

    public static Diagnostic ValueFromVoid(Word value, FileFunction function) =>
        Error(value.Span, $"`{function.Name.Text}` is `void`, so it cannot return a value") with
        {
            Notes = DeclaredAt(function.Name),
        };

    private static string NotGlobal(QuadFormat format) => format == QuadFormat.Static
        ? "the variables of `main` are its own; move it to `static-int-list:` or `static-float-list:`"
        : "the 2020 format has no globals; pass it as an argument";

    private static string OtherOrder(QuadFormat format) => format switch
    {
        QuadFormat.Of2019 =>
            "the target comes last in the 2019 format; a 2020 file starts with a bare `#start_function`",
        QuadFormat.Of2020 =>
            "the target comes first in the 2020 format, which a bare `#start_function` on the first line selects",
        QuadFormat.Static => "the target of an operation or a branch comes last in the static format",
    };

    private static ImmutableArray<Note> DeclaredAt(Word? name) => name is null ? [] : [new(name.Span, "declared here")];

    private static Diagnostic Error(Span span, string message, string? help = null) =>
        new(Category.Semantic, span, message) { Help = help };
}
