namespace Tiger.Backend;

/// <summary>Which part of a value an instruction takes for its immediate.</summary>
internal enum Relocation
{
    Whole,

    // For `lui` and `ori`.
    Upper,
    Lower,

    // For `lui` and a load or a store, which extends the sign of its offset.
    UpperForOffset,
    Offset,

    /// <summary>The index of the instruction at that address.</summary>
    Target,
}

/// <summary>The instructions as they are laid out, and the immediates that are filled in afterwards.</summary>
internal sealed class TextSegment(AsmSymbols symbols, DiagnosticBag diagnostics)
{
    private const int MostInstructions = 1 << 22;

    /// <summary>The empty places after the text, on which a program lands that runs or skips past its end.</summary>
    private const int Margin = 2;

    private readonly List<CpuInstruction> code = [.. new CpuInstruction[AssembledProgram.StartUpLength]];
    private readonly List<Span> spans = [.. Enumerable.Repeat(Span.None, AssembledProgram.StartUpLength)];
    private readonly List<(int Index, Immediate Value, Relocation Part, Span Span)> fixups = [];
    private readonly Dictionary<int, string> labels = [];
    private bool isFull;

    /// <summary>Where the next instruction goes.</summary>
    public int Next { get; private set; } = AssembledProgram.StartUpLength;

    public void MoveTo(int address, Span span)
    {
        var index = AssembledProgram.IndexOf(address);
        if (index is >= AssembledProgram.StartUpLength and < MostInstructions)
        {
            Next = (int)index;
            return;
        }
        var start = AssembledProgram.AddressOf(AssembledProgram.StartUpLength);
        var end = AssembledProgram.AddressOf(MostInstructions - 1);
        diagnostics.Add(AssemblerErrors.OutsideSegment(span, "text", address, start, end));
    }

    public void Define(AsmSymbol label)
    {
        label.Value = AssembledProgram.AddressOf(Next);
        if (label.IsGlobal || !labels.ContainsKey(Next))
            labels[Next] = label.Name;
    }

    public void Add(CpuInstruction instruction, Span span)
    {
        if (Next == MostInstructions)
        {
            if (!isFull)
                diagnostics.Add(AssemblerErrors.FullSegment(span, "text", 4 * MostInstructions));
            isFull = true;
            return;
        }
        Extend(Next + 1);
        if (code[Next].Op != CpuOp.Nothing)
            diagnostics.Add(AssemblerErrors.Overlap(span, spans[Next], AssembledProgram.AddressOf(Next)));
        code[Next] = instruction;
        spans[Next] = span;
        Next++;
    }

    public void Add(CpuInstruction instruction, Span span, Immediate value, Relocation part)
    {
        Add(instruction, span);
        fixups.Add((Next - 1, value, part, span));
    }

    /// <summary>The second pass. It gives null if the program has an error.</summary>
    public AssembledProgram? Resolve(SourceMap sources, Func<StaticData> data)
    {
        if (code.Count > SpimTraps.TextInstructions)
        {
            var first = spans.FindIndex(SpimTraps.TextInstructions, span => !span.IsNone);
            diagnostics.Add(SpimTraps.LargeText(spans[first], code.Count));
        }
        Extend(labels.Keys.Append(code.Count).Max() + Margin);
        code[AssembledProgram.StartUpCall + 1] = default(CpuInstruction) with { Op = CpuOp.Finish };
        foreach (var (index, immediate, part, span) in isFull ? [] : fixups)
        {
            if (symbols.Resolve(immediate) is { } value)
                code[index] = code[index] with { Imm = PartOf(value, part, index, span) };
        }
        var entry = Entry(sources);
        var image = data();
        return diagnostics.HasErrors ? null : new(sources, [.. code], [.. spans], labels, entry, image);
    }

    private int Entry(SourceMap sources)
    {
        if (symbols.Outside("main") is not { } main)
        {
            diagnostics.Add(AssemblerErrors.NoMain(new(sources.Main.Start, sources.Main.Start)));
            return 0;
        }
        var entry = TargetAt(main.Value ?? 0, main.Definition);
        labels[entry] = main.Name;

        // A `main` with nothing after it is reported at its label.
        if (spans[entry].IsNone)
            spans[entry] = main.Definition;
        return entry;
    }

    private int PartOf(int value, Relocation part, int index, Span span) => part switch
    {
        Relocation.Whole => value,
        Relocation.Upper => value & ~0xFFFF,
        Relocation.Lower => value & 0xFFFF,
        Relocation.UpperForOffset => value - (short)value,
        Relocation.Offset => (short)value,
        Relocation.Target => TargetOf(index, value, span),
    };

    private int TargetOf(int jump, int address, Span span)
    {
        var target = TargetAt(address, span);
        var isTooFar = target - jump is >= SpimTraps.BranchReach or < -SpimTraps.BranchReach;
        if (code[jump].IsBranch && isTooFar && !diagnostics.HasErrors)
            diagnostics.Add(SpimTraps.FarBranch(span, Math.Abs(target - jump)));
        return target;
    }

    private int TargetAt(int address, Span span)
    {
        var index = AssembledProgram.IndexOf(address);
        if (index >= AssembledProgram.StartUpLength && index < code.Count)
            return (int)index;
        diagnostics.Add(AssemblerErrors.NotCode(span));
        return 0;
    }

    private void Extend(int length)
    {
        while (code.Count < length)
        {
            code.Add(default);
            spans.Add(Span.None);
        }
    }
}
