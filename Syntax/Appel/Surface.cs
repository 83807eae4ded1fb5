using Tiger.Ir.Appel;

namespace Tiger.Syntax.Appel;

[Promise("The program as a tree, just as it was written. It prints as Tiger source.")]
internal sealed class Surface(Exp program) : AppelFamily(program, TreeStage.Surface)
{
    /// <summary>Whether the two are the same tree, wherever their parts were written.</summary>
    public bool HasShapeOf(Surface other) => Program.HasShapeOf(other.Program);
}
