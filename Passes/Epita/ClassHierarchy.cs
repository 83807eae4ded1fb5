using Tiger.Ir.Appel;

namespace Tiger.Passes.Epita;

/// <summary>The version of a method that the classes from one number on have, up to the next case.</summary>
internal sealed record DispatchCase(int FirstNumber, Method Method);

/// <summary>Class hierarchy analysis: which versions of a method a call can reach.</summary>
/// <remarks>
/// Only a class that some <c>new</c> names can be an object's, so only those get a number. They are numbered in
/// preorder, which gives the descendants of any class one range of numbers.
/// </remarks>
internal sealed class ClassHierarchy
{
    private readonly HashSet<ClassType> instantiated = [];
    private readonly Dictionary<ClassType, List<ClassType>> children = new() { [ClassType.Object] = [] };
    private readonly List<ClassType> byNumber = [];
    private readonly Dictionary<ClassType, (int First, int End)> ranges = [];
    private readonly ILookup<string, ClassType> declarers;
    private readonly Dictionary<(ClassType, string), ImmutableArray<DispatchCase>> cases = [];

    public ClassHierarchy(Exp program)
    {
        program.ForEachNode(node =>
        {
            if (node is NewExp { Type: ClassType type })
            {
                instantiated.Add(type);
                Add(type);
            }
        });
        Number(ClassType.Object);
        declarers = ranges.Keys.SelectMany(type => type.Methods.Values)
            .ToLookup(method => method.Symbol.Name, method => method.Owner);
    }

    public int NumberOf(ClassType instantiatedClass) => ranges[instantiatedClass].First;

    /// <summary>The versions that a call on a receiver of a static class can reach: at least one, in order.</summary>
    public ImmutableArray<DispatchCase> CasesOf(ClassType receiver, string method)
    {
        if (!cases.ContainsKey((receiver, method)))
            cases[(receiver, method)] = FindCases(receiver, method);
        return cases[(receiver, method)];
    }

    private void Add(ClassType type)
    {
        if (children.ContainsKey(type))
            return;
        children[type] = [];
        Add(type.Parent!);
        children[type.Parent!].Add(type);
    }

    private void Number(ClassType type)
    {
        var first = byNumber.Count;
        if (instantiated.Contains(type))
            byNumber.Add(type);
        foreach (var child in children[type])
            Number(child);
        ranges[type] = (first, byNumber.Count);
    }

    private ImmutableArray<DispatchCase> FindCases(ClassType receiver, string method)
    {
        // With no object of such a class, the receiver is nil, and any version will do.
        if (!ranges.TryGetValue(receiver, out var range))
            return [new(0, receiver.FindMethod(method)!)];

        // The version can change only where the range of a class that declares one begins or ends.
        var boundaries = declarers[method].SelectMany(type => new[] { ranges[type].First, ranges[type].End })
            .Where(number => number > range.First && number < range.End)
            .Append(range.First)
            .Order();
        List<DispatchCase> found = [];
        foreach (var number in boundaries)
        {
            var version = byNumber[number].FindMethod(method)!;
            if (found.Count == 0 || found[^1].Method.Symbol != version.Symbol)
                found.Add(new(number, version));
        }
        return [.. found];
    }
}
