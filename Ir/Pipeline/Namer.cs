namespace Tiger.Ir;

/// <summary>Gives things distinct names in the order that they are met: <c>x</c>, <c>x.2</c>, <c>x.3</c>.</summary>
internal sealed class Namer
{
    private readonly Dictionary<object, string> names = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, int> uses = [];
    private readonly HashSet<string> taken = [];

    /// <summary>A thing that wants no name is numbered: <c>t1</c>, <c>t2</c>.</summary>
    public string NameOf(object thing, string wanted)
    {
        if (names.TryGetValue(thing, out var name))
            return name;
        do
        {
            var count = uses[wanted] = uses.GetValueOrDefault(wanted) + 1;
            name = wanted == "" ? $"t{count}" : count == 1 ? wanted : $"{wanted}.{count}";
        }
        while (!taken.Add(name));
        return names[thing] = name;
    }
}
