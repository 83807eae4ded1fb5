namespace Tiger.Ir;

/// <summary>Makes distinct names, in the order that they are asked for: <c>x</c>, <c>x.2</c>, <c>x.3</c>.</summary>
internal class NameSupply
{
    private readonly Dictionary<string, int> uses = [];
    private readonly HashSet<string> taken = [];

    /// <summary>What wants no name is numbered: <c>t1</c>, <c>t2</c>.</summary>
    public string Fresh(string wanted)
    {
        while (true)
        {
            var count = uses.GetValueOrDefault(wanted) + 1;
            uses[wanted] = count;
            var name = wanted == "" ? $"t{count}" : count == 1 ? wanted : $"{wanted}.{count}";
            var isNew = taken.Add(name);
            if (isNew)
                return name;
        }
    }
}

/// <summary>Gives each thing a distinct name when it is first met, and the same name from then on.</summary>
internal sealed class Namer<T> : NameSupply
    where T : class
{
    private readonly Dictionary<T, string> names = new(ReferenceEqualityComparer.Instance);

    public string NameOf(T thing, string wanted)
    {
        if (!names.TryGetValue(thing, out var name))
        {
            name = Fresh(wanted);
            names[thing] = name;
        }
        return name;
    }
}
