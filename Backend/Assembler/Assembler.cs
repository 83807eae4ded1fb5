namespace Tiger.Backend;

/// <summary>Assembles SPIM's assembly in two passes: it lays out each statement, and then resolves the names.</summary>
/// <remarks>As in SPIM, an instruction takes its short form only if its operand is known when it is laid out.</remarks>
internal sealed partial class Assembler
{
    private readonly DiagnosticBag diagnostics;
    private readonly AsmSymbols symbols;
    private readonly TextSegment text;
    private readonly DataSegment data;
    private readonly Expander expander;
    private bool isInText;
    private bool mayUseAt;

    private Assembler(SourceMap sources, DiagnosticBag diagnostics)
    {
        this.diagnostics = diagnostics;
        symbols = new(sources, diagnostics);
        text = new(symbols, diagnostics);
        data = new(symbols, diagnostics);
        expander = new(text, symbols, diagnostics);
    }

    /// <returns>Null if the program has an error.</returns>
    public static AssembledProgram? Assemble(SourceMap sources, IReadOnlyList<AsmFile> files, DiagnosticBag diagnostics)
    {
        var assembler = new Assembler(sources, diagnostics);
        assembler.symbols.Declare(files);
        foreach (var file in files)
            assembler.LayOut(file);
        return diagnostics.HasEnough ? null : assembler.text.Resolve(sources, assembler.data.Resolve);
    }

    private void LayOut(AsmFile file)
    {
        isInText = true;
        mayUseAt = false;
        foreach (var statement in file.Statements.TakeWhile(_ => !diagnostics.HasEnough))
        {
            if (statement is AsmCommand { IsDirective: true } directive)
                Obey(directive);
            else if (statement is AsmCommand instruction)
                Expand(instruction);
            else if (symbols.DefinedAt(statement.Name, statement.NameSpan) is { } symbol)
                Define(symbol, statement);
        }
    }

    private void Define(AsmSymbol symbol, AsmStatement definition)
    {
        if (definition is AsmConstant constant)
            symbol.Value = symbols.EvaluateNow(constant.Value) ?? 0;
        else if (isInText)
            text.Define(symbol);
        else
            data.Define(symbol);
    }

    private void Expand(AsmCommand command)
    {
        if (InstructionSet.FormsOf(command.Name) is not { } forms)
        {
            diagnostics.Add(InstructionSet.WhyNot(command));
            return;
        }
        if (forms.Find(form => form.Accepts(command.Operands)) is not { } chosen)
        {
            diagnostics.Add(InstructionForm.Mismatch(command, forms));
            return;
        }
        if (!isInText)
        {
            diagnostics.Add(AssemblerErrors.InstructionInData(command.Span));

            // One error is enough for a forgotten `.text`.
            isInText = true;
        }
        if (!mayUseAt && command.Operands.FirstOrDefault(NamesAt) is { } at)
        {
            diagnostics.Add(SpimTraps.ReservedRegister(at.Span));
            mayUseAt = true;
        }
        expander.Span = command.Span;
        chosen.Expand(expander, command.Operands);
    }

    private static bool NamesAt(AsmOperand operand) =>
        operand is AsmRegister { Number: CpuReg.At } or AsmIndexed { Base.Number: CpuReg.At };
}
