namespace Tiger.Backend;

/// <summary>The directives.</summary>
internal sealed partial class Assembler
{
    /// <summary>The greatest <c>.align</c>: 64 KB.</summary>
    private const int GreatestAlignment = 16;

    /// <summary>Those that speak to a debugger or to another assembler. SPIM ignores them too.</summary>
    private static readonly string[] Ignored =
    [
        ".alias", ".asm0", ".bgnb", ".end", ".endb", ".endr", ".ent", ".file", ".fmask", ".frame", ".livereg", ".loc",
        ".mask", ".noalias", ".option", ".verstamp", ".vreg",
    ];

    /// <summary>The others, with their operands as a message shows them.</summary>
    private static readonly Dictionary<string, string> Usage = new()
    {
        [".text"] = "[ADDRESS]",
        [".data"] = "[ADDRESS]",
        [".rdata"] = "[ADDRESS]",
        [".sdata"] = "[ADDRESS]",
        [".globl"] = "NAME",
        [".set"] = "OPTION",
        [".align"] = "POWER",
        [".space"] = "BYTES",
        [".comm"] = "NAME, BYTES",
        [".lcomm"] = "NAME, BYTES",
        [".extern"] = "NAME, BYTES",
        [".word"] = "VALUE, ...",
        [".half"] = "VALUE, ...",
        [".byte"] = "VALUE, ...",
        [".float"] = "1.5, ...",
        [".double"] = "1.5, ...",
        [".ascii"] = "\"TEXT\", ...",
        [".asciiz"] = "\"TEXT\", ...",
    };

    private void Obey(AsmCommand directive)
    {
        var (name, operands) = (directive.Name, directive.Operands);
        switch (name, operands)
        {
            case (".text" or ".data" or ".rdata" or ".sdata", [] or [AsmSum]):
                StartSegment(name == ".text", (AsmSum?)operands.FirstOrDefault());
                break;
            case (".globl", [_, ..]) when operands.All(operand => operand is AsmSum { LoneName: not null }):
            case (".extern", [AsmSum { LoneName: not null }]):
                break;
            case (".set", [AsmSum { LoneName: { } option }]):
                Set(option, directive.Span);
                break;
            case (".align", [AsmSum power]):
                if (expander.InRange(power, "an alignment", 0, GreatestAlignment) is var value && !isInText)
                    data.Align(value);
                break;
            case (".comm" or ".lcomm" or ".extern", [AsmSum { LoneName: { } label } named, AsmSum size, ..]):
                if (symbols.DefinedAt(label, named.Span) is { } symbol)
                    data.Reserve(symbol, Size(size), mayBeSmall: name != ".comm");
                break;
            case (".word", [_, ..]) when isInText && operands.All(operand => operand is AsmSum):
                expander.Span = directive.Span;
                foreach (var word in operands.Cast<AsmSum>())
                    expander.Word(symbols.Evaluate(word));
                break;
            case (".space", [AsmSum size]):
                RequireData(directive);
                data.AddSpace(Size(size), directive.Span);
                break;
            case (".word" or ".half" or ".byte" or ".float" or ".double" or ".ascii" or ".asciiz", [_, ..]):
                RequireData(directive);
                foreach (var operand in operands)
                    Store(directive, operand);
                break;
            case (".ktext" or ".kdata", _):
                diagnostics.Add(AssemblerErrors.OfTheKernel(directive));
                break;
            default:
                if (Usage.ContainsKey(name))
                    diagnostics.Add(WrongOperands(directive, directive.Span));
                else if (!Ignored.Contains(name))
                    diagnostics.Add(AssemblerErrors.UnknownDirective(directive, Usage.Keys));
                break;
        }
    }

    private static Diagnostic WrongOperands(AsmCommand directive, Span span) =>
        AssemblerErrors.WrongOperands(directive, span, "", [Usage[directive.Name]]);

    private int Size(AsmSum size) => expander.InRange(size, "a size", 0, int.MaxValue);

    private void StartSegment(bool isText, AsmSum? address)
    {
        isInText = isText;
        data.Resume();
        if (address is null || symbols.EvaluateNow(address) is not { } start)
            return;
        if (isText)
            text.MoveTo(start, address.Span);
        else
            data.MoveTo(start, address.Span);
    }

    private void Set(string option, Span span)
    {
        if (option is "at" or "noat")
            mayUseAt = option == "noat";
        else if (option == "noreorder")
            diagnostics.Add(SpimTraps.DelaySlots(span));
    }

    private void RequireData(AsmCommand directive)
    {
        if (isInText)
            diagnostics.Add(AssemblerErrors.DataInText(directive.Span));
    }

    private void Store(AsmCommand directive, AsmOperand operand)
    {
        var (name, span) = (directive.Name, operand.Span);
        var width = name switch { ".byte" => 1, ".half" => 2, ".double" => 8, _ => 4 };
        switch (name, operand)
        {
            case (".word" or ".half" or ".byte", AsmSum value):
                data.AddIntegers(symbols.Evaluate(value), width, 1, span);
                break;
            case (".word" or ".half" or ".byte", AsmRepeated repeated):
                data.AddIntegers(symbols.Evaluate(repeated.Value), width, Size(repeated.Count), span);
                break;
            case (".float", AsmReal or AsmSum):
                data.AddBytes(BitConverter.GetBytes((float)expander.RealOf(operand)), width, span);
                break;
            case (".double", AsmReal or AsmSum):
                data.AddBytes(BitConverter.GetBytes(expander.RealOf(operand)), width, span);
                break;
            case (".ascii", AsmString characters):
                data.AddBytes(AsmEscapes.Decode(characters, diagnostics), 1, span);
                break;
            case (".asciiz", AsmString characters):
                data.AddBytes([.. AsmEscapes.Decode(characters, diagnostics), 0], 1, span);
                break;
            default:
                diagnostics.Add(WrongOperands(directive, span));
                break;
        }
    }
}
