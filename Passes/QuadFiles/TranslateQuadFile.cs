using Tiger.Ir.Cfg;
using Tiger.Ir.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>Elaboration: translates the course's quads to ours, in which nothing is left unsaid.</summary>
/// <remarks>
/// <code>
/// CheckedQuadFile:  array_load, x, A, i          (x is a float, and A an int[8])
/// Quads:            check i &lt;u 8;  t1 := A[i];  x := real t1
/// </code>
/// The zero that a variable starts with, conversions and checks become instructions. A variable of <c>main</c> that
/// another function uses becomes a global, and every other a temporary.
/// </remarks>
internal sealed class TranslateQuadFile(bool isChecked)
    : Pass<CheckedQuadFile, Quads>("translate", "Elaboration: spells out the conversions, checks and storage")
{
    public override Quads Run(CheckedQuadFile input)
    {
        var functions = FileNames.Of(input.File).OrderBy(each => !each.Function.IsMain).ToList();
        var shared = new SharedStorage(functions);
        return new([.. functions.Select(names => new FunctionTranslator(names, shared, isChecked).Translate())]);
    }
}
