namespace Tiger.Passes.QuadFiles;

/// <summary>Hands out distinct names that any reader of quads takes: <c>x</c>, <c>x_2</c>, <c>x_3</c>.</summary>
/// <param name="outer">Names that must not be hidden.</param>
internal sealed class UniqueNames(HashSet<string> taken, UniqueNames? outer = null)
{
    private readonly Dictionary<string, int> counts = [];

    /// <summary>What wants no name is numbered: <c>t1</c>, <c>t2</c>.</summary>
    public string Take(string wanted)
    {
        while (true)
        {
            var count = counts[wanted] = counts.GetValueOrDefault(wanted) + 1;
            var name = wanted == "" ? $"t{count}" : count == 1 ? wanted : $"{wanted}_{count}";
            if (outer?.Has(name) != true && taken.Add(name))
                return name;
        }
    }

    private bool Has(string name) => taken.Contains(name);
}
