using Tiger.Ir.Appel;

namespace Tiger.Tests;

internal static class TreeShapes
{
    /// <summary>Whether two trees are the same program, wherever their parts were written.</summary>
    public static bool HasShapeOf(this Surface tree, Surface other) => AreAlike(tree.Program, other.Program);

    private static bool AreAlike(Node node, Node other) =>
        node.GetType() == other.GetType()
        && node.Label() == other.Label()
        && node.Children().Length == other.Children().Length
        && node.Children().Zip(other.Children()).All(pair => AreAlike(pair.First, pair.Second));
}
