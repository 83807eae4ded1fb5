using Tiger.Backend;
using Tiger.Syntax;

namespace Tiger.Driver;

/// <summary>Takes files of SPIM assembly through the grammar and the assembler.</summary>
internal static class AssemblyLoader
{
    /// <returns>Null if the program has an error.</returns>
    public static AssembledProgram? Assemble(SourceMap sources, DiagnosticBag diagnostics)
    {
        var files = sources.Files.Select(file => AsmReader.Read(file, diagnostics)).ToList();

        // A line that could not be read may have defined a label, whose every use would now be an error.
        return diagnostics.HasErrors ? null : Assembler.Assemble(sources, files, diagnostics);
    }
}
