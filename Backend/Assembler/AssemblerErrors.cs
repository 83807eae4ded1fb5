namespace Tiger.Backend;

/// <summary>The errors that the assembler finds in statements that the grammar took.</summary>
internal static class AssemblerErrors
{
    public static Diagnostic UnknownInstruction(AsmCommand command, IEnumerable<string> known) =>
        new(Category.Syntax, command.NameSpan, $"there is no instruction {Wording.Quote(command.Name)}")
        {
            Help = Spelling.Suggest(command.Name, known)
                ?? (command.Operands.IsEmpty ? "a label ends with `:`" : null),
        };

    public static Diagnostic UnknownDirective(AsmCommand command, IEnumerable<string> known) =>
        new(Category.Syntax, command.NameSpan, $"SPIM has no directive {Wording.Quote(command.Name)}")
        {
            Help = Spelling.Suggest(command.Name, known),
        };

    public static Diagnostic OfTheKernel(AsmCommand command) =>
        new(Category.Semantic, command.NameSpan, $"`{command.Name}` is for exception handlers, which do not run here")
        {
            Help = "an exception stops the program, with its line and the chain of calls",
        };

    public static Diagnostic OfRelease2(AsmCommand command) =>
        new(Category.Semantic, command.NameSpan, $"`{command.Name}` is of MIPS32 release 2, which SPIM does not run")
        {
            Help = "give gcc the option -mips32",
        };

    /// <param name="forms">The operands of each form that the command has.</param>
    public static Diagnostic WrongOperands(AsmCommand command, Span span, string label, IEnumerable<string> forms) =>
        new(Category.Syntax, span, $"`{command.Name}` cannot take these operands")
        {
            Label = label,
            Help = $"write {Wording.List(forms.Select(form => $"`{$"{command.Name} {form}".TrimEnd()}`"), "or")}",
        };

    public static Diagnostic HugeNumber(Span span) =>
        new(Category.Lexical, span, "this number does not fit in 32 bits");

    public static Diagnostic OutOfRange(Span span, string what, int value, int least, int most) =>
        new(Category.Semantic, span, $"{what} must be from {least} to {most}, and this is {value}");

    public static Diagnostic Undefined(Span span, string name, IEnumerable<string> known) =>
        new(Category.Semantic, span, $"{Wording.Quote(name)} is not defined")
        {
            Help = Spelling.Suggest(name, known) ?? (name.StartsWith('$')
                ? "it is not the name of a register either"
                : "if a run-time library defines it, name that file too"),
        };

    public static Diagnostic NotYetDefined(Span span) =>
        new(Category.Semantic, span, "this value is needed before it is defined")
        {
            Help = "move the definition above this line",
        };

    public static Diagnostic DefinedTwice(string name, Span second, Span first) =>
        new(Category.Semantic, second, $"{Wording.Quote(name)} is defined twice")
        {
            Notes = [new(first, "the first definition")],
        };

    public static Diagnostic Ambiguous(Span span, string name, IEnumerable<Span> definitions) =>
        new(Category.Semantic, span, $"several files define {Wording.Quote(name)}, and none makes it global")
        {
            Notes = [.. definitions.Select(definition => new Note(definition, "it could be this one"))],
            Help = "name the one that is meant in a `.globl` of its own file",
        };

    public static Diagnostic NoMain(Span span) => new(Category.Semantic, span, "the program has no label `main`")
    {
        Help = "SPIM's start-up code calls `main`; if a run-time library defines it, name that file too",
    };

    public static Diagnostic NotCode(Span span) =>
        new(Category.Semantic, span, "this is not the address of an instruction")
        {
            Help = "put `.text` before the label",
        };

    public static Diagnostic InstructionInData(Span span) =>
        new(Category.Semantic, span, "an instruction cannot stand in the data segment") { Help = "put `.text` first" };

    public static Diagnostic DataInText(Span span) =>
        new(Category.Semantic, span, "data cannot stand in the text segment") { Help = "put `.data` first" };

    public static Diagnostic OutsideSegment(Span span, string segment, int address, int start, int end) =>
        new(Category.Semantic, span, $"the {segment} segment cannot go on at 0x{address:x8}")
        {
            Help = $"give an address from 0x{start:x8} to 0x{end:x8}; an instruction's is a multiple of 4",
        };

    public static Diagnostic Overlap(Span span, Span other, int address) =>
        new(Category.Semantic, span, $"the address 0x{address:x8} is already in use")
        {
            Notes = [new(other, "this lies there")],
        };

    public static Diagnostic FullSegment(Span span, string segment, int bytes) =>
        new(Category.Limit, span, $"the {segment} segment passes its limit of {bytes >> 20} MB here");
}
