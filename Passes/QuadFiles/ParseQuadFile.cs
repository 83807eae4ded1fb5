using Tiger.Ir.QuadFiles;
using Tiger.Syntax.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>Parsing: reads a quad file of any format; see <see cref="FileReader"/>.</summary>
/// <remarks>
/// <code>
/// SourceText:      add, y, z, x  (2019)      add, x, y, z  (2020)
/// ParsedQuadFile:  x := y add z
/// </code>
/// </remarks>
internal sealed class ParseQuadFile(DiagnosticBag diagnostics)
    : Pass<SourceText, ParsedQuadFile>("parse", "Parsing: reads the lines of a quad file")
{
    public override ParsedQuadFile Run(SourceText input) => new(FileReader.Read(input.File, diagnostics));
}
