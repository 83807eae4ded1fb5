namespace Tiger.Backend;

/// <summary>Code emission: makes the assembly file, and warns if it will not fit SPIM's default segments.</summary>
/// <remarks>
/// <code>
/// RelaxedMips:  addiu $v0, $a0, 1       MipsAssembly:  # 3: function next(n: int): int = n + 1
///                                                          addiu $v0, $a0, 1
/// </code>
/// </remarks>
internal sealed class Emit(SourceFile source, DiagnosticBag diagnostics)
    : Pass<RelaxedMips, MipsAssembly>("emit", "Code emission: writes the assembly file, with its data and source lines")
{
    public override MipsAssembly Run(RelaxedMips input)
    {
        var assembly = new MipsAssembly(input.Program, source);
        if (!assembly.SpimOptions.IsEmpty)
        {
            var excess = assembly.FitsSpimText
                ? $"{input.Program.Data.Size} bytes of static data, and SPIM holds {Segments.SpimDataBytes}"
                : $"{assembly.InstructionCount} instructions, and SPIM holds {MipsAssembly.DefaultInstructions}";
            diagnostics.Add(new(Category.Warning, Span.None, $"the program has {excess} by default")
            {
                Help = $"run it with `spim {string.Join(' ', assembly.SpimOptions)} -file FILE.s`",
            });
        }
        return assembly;
    }
}
