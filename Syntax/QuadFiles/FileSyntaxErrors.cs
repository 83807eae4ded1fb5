using Pidgin;
using Tiger.Ir.QuadFiles;

namespace Tiger.Syntax.QuadFiles;

/// <summary>The wording of the faults that reading a quad file finds.</summary>
internal static class FileSyntaxErrors
{
    public static Diagnostic Stray(SourceFile source, Span span) => source.Text[span.Start] switch
    {
        > '~' or < ' ' => LexicalErrors.Stray(source, span) with { Label = null },
        var first => new(Category.Lexical, span, $"unexpected character `{first}` in a quad file")
        {
            Help = first switch
            {
                '#' or '/' or ';' =>
                    "a comment is a line of its own that starts with `#`, and a line has no `;` at its end",
                '"' or '\'' => "quads have no strings; `call, printc, 65` prints a character by its code",
                _ => "an instruction is an opcode and its operands, with commas between them",
            },
        },
    };

    public static Diagnostic Mismatch(ParseError<char> error, string line, int start)
    {
        var at = Math.Min(error.ErrorOffset, line.Length);
        var expected = Wording.List(error.Expected.Select(each => each.Label).OfType<string>().Distinct(), "or");
        var found = at < line.Length ? $"`{line[at]}`" : "the end of the line";
        return Error(
            new(start + at, start + Math.Min(at + 1, line.Length)),
            $"expected {expected}, found {found}",
            line.Contains('(') ? "a signature looks like `int f(int n, float[4] a):`, and a call like `call, f, x`"
            : line.Contains(':') ? "a label has a line to itself, and the lists are `int-list:` and `float-list:`"
            : found == "`[`" ? "an element is read by `array_load`, and written by `array_store`"
            : null);
    }

    public static Diagnostic OutsideFunction(Span span) =>
        Error(span, "this line is not in any function", "a function starts with its signature, such as `void main():`");

    public static Diagnostic LateStatics(Span span) =>
        Error(span, "the static variables must be declared before the first function");

    public static Diagnostic LateList(Span span, Span first) =>
        Error(span, "a list of variables must come before the function's first label or instruction") with
        {
            Notes = [new(first, "the first is here")],
        };

    public static Diagnostic UnknownOpcode(Word word, int operands) => Error(
        word.Span,
        $"there is no instruction named {Wording.Quote(word.Text)}",
        word.Text is "int-list" or "float-list" ? $"write `{word.Text}:`"
        : Spelling.Suggest(word.Text, Mnemonics.All) ?? (operands == 0 ? "a label ends with `:`" : null));

    public static Diagnostic OperandCount(Word word, Opcode opcode, int count, QuadFormat format, Span span)
    {
        ImmutableArray<string> operands = opcode switch
        {
            Opcode.Assign => ["target", "value"],
            Opcode.ArrayStore => ["array", "index", "value"],
            Opcode.ArrayLoad => ["target", "array", "index"],
            Opcode.Call => ["function", "arguments..."],
            Opcode.Callr => ["target", "function", "arguments..."],
            Opcode.Return => ["value"],
            Opcode.Goto => ["label"],
            _ => [opcode.IsBranch() ? "label" : "target", "left", "right"],
        };
        var form = string.Join(", ", opcode.AsWritten(operands, format));
        return Error(
            span, $"`{word.Text}` cannot have {Wording.Count(count, "operand")}", $"write `{word.Text}, {form}`");
    }

    public static Diagnostic NotAName(Word word) =>
        Error(
            word.Span,
            $"{Wording.Quote(word.Text)} is not a name",
            "a name is made of letters, digits, `_`, `$` and `.`, and is not a number");

    public static Diagnostic NotAType(Word word) =>
        Error(word.Span, $"expected `int` or `float`, found {Wording.Quote(word.Text)}");

    public static Diagnostic NotALength(Word word) =>
        Error(word.Span, "an array's length must be a whole number from 1 to 2147483647");

    private static Diagnostic Error(Span span, string message, string? help = null) =>
        new(Category.Syntax, span, message) { Help = help };
}
