using Tiger.Ir.Appel;
using Tiger.Passes.Appel;

namespace Tiger.Passes.Epita;

/// <summary>Type checking: checks each member of a class against those that it inherits.</summary>
/// <remarks>
/// <code>
/// refused:  class A { var n := 0 }      class B extends A { var n := 1 }
/// refused:  class A { method m() = () }  class B extends A { method m(n: int) = () }
/// </code>
/// A parent may be declared after its child, so this waits until all the classes have their members.
/// </remarks>
internal sealed class CheckOverrides(DiagnosticBag diagnostics)
    : Pass<Typed, Typed>("check-overrides", "Type checking: checks each member against those that its class inherits")
{
    public override bool RunsDespiteErrors => true;

    public override Typed Run(Typed input)
    {
        input.Program.ForEachNode(node =>
        {
            if (node is ClassDec { Name.Type: ClassType { Parent: { } parent } type })
                Check(type, parent);
        });
        return input;
    }

    /// <summary>Each fits the other, so that a type in error agrees with any.</summary>
    private static bool Agree(TigerType one, TigerType other) => one.Fits(other) && other.Fits(one);

    private static bool HaveSameTypes(Method one, Method other) =>
        one.Parameters.Length == other.Parameters.Length
        && one.Parameters.Zip(other.Parameters).All(pair => Agree(pair.First, pair.Second))
        && Agree(one.Result, other.Result);

    private void Check(ClassType type, ClassType parent)
    {
        foreach (var (name, attribute) in type.Attributes)
        {
            if (parent.FindAttribute(name) is { } inherited)
                diagnostics.Add(ClassErrors.Inherited(attribute, inherited));
        }
        foreach (var (name, method) in type.Methods)
        {
            if (parent.FindMethod(name) is { } overridden && !HaveSameTypes(method, overridden))
                diagnostics.Add(ClassErrors.OverrideDiffers(method, overridden));
        }
    }
}
