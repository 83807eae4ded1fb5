namespace Tiger.Backend;

/// <summary>The finished program. Its printed form is the <c>.s</c> file.</summary>
[Invariant("One self-contained ASCII file for SPIM, QtSpim and MARS. Each line of code is one machine instruction.")]
internal sealed class MipsAssembly(LinearProgram program, SourceFile source) : MipsLines(program, Forms.None)
{
    /// <summary>SPIM's text segment holds 16,384 instructions, of which its own start-up code takes nine.</summary>
    public const int DefaultInstructions = 16_384 - StartUpInstructions;

    private const int StartUpInstructions = 9, DefaultHeapBytes = 1 << 20, LongestExcerpt = 100;

    public int InstructionCount => Size;

    public bool FitsSpimText => InstructionCount <= DefaultInstructions;

    /// <summary>The options, word by word, without which SPIM cannot load it. Most programs need none.</summary>
    public ImmutableArray<string> SpimOptions
    {
        get
        {
            var text = Segments.WholePages(4 * (InstructionCount + StartUpInstructions));
            var data = Segments.RoomFor(Program.Data);
            string[] forText = FitsSpimText ? [] : ["-stext", $"{text}"];
            string[] forData = ["-sdata", $"{data}", "-ldata", $"{data + DefaultHeapBytes}"];
            return data <= Segments.SpimDataBytes ? [.. forText] : [.. forText, .. forData];
        }
    }

    /// <summary>Runs it on the simulator, and counts what it executes.</summary>
    public (Ending Ending, Profile Profile) Measure(Host host, SpimPlatform? platform = null)
    {
        var simulator = new Simulator(Linker.Link(Program), host, platform);
        var ending = host.Run(simulator);
        return (ending, new(Program, simulator.Counts, simulator.HeapUse));
    }

    /// <summary>The main function comes first, because MARS starts at the first instruction.</summary>
    public override void Print(Listing listing)
    {
        listing.Add($"# Compiled from {Names.Printable(source.Name)} by tiger.");
        listing.Add($"# Run it with: {string.Join(' ', ["spim", .. SpimOptions, "-file", "FILE.s"])}");
        listing.Add("");
        listing.Add("    .text");
        listing.Add($"    .globl  {Linearise.Entry}");
        var text = new InstrText();
        foreach (var function in Program.Functions)
            PrintCode(listing, function, text);
        listing.Function = null;
        DataText.Print(listing, Program.Data);
    }

    private void PrintCode(Listing listing, LinearFunction function, InstrText text)
    {
        listing.Function = function.Name;
        listing.Add("");
        foreach (var comment in function.Heading)
            listing.Add($"# {comment}");
        if (function.IsExported && function.Code[0].Detail is CodeLabel entry)
            listing.Add($"    .globl  {entry.Name}");
        var shown = 0;
        foreach (var instr in function.Code)
        {
            if (!instr.Span.IsNone && source.Map.RunningLineAt(instr.Span.Start) is var line && line != shown)
            {
                listing.Add($"    # {Excerpt(instr.Span)}", instr.Span);
                shown = line;
            }
            listing.Add(text.Of(instr), instr.Span);
        }
    }

    private string Excerpt(Span span)
    {
        var text = source.Map.LineText(span).Trim();
        var shown = text.Length <= LongestExcerpt ? text.ToString() : $"{text[..LongestExcerpt]} ...";
        return Names.Printable($"{source.Map.LineLabel(span)}: {shown}");
    }
}
