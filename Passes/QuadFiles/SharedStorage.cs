using Tiger.Ir.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>
/// What the functions of a quad file have in common: procedures, globals, regions and pools of arrays.
/// </summary>
internal sealed class SharedStorage
{
    private readonly Dictionary<ItemType, ElementRegion> regions = [];

    public SharedStorage(List<FileNames> functions)
    {
        foreach (var names in functions)
        {
            var function = names.Function;
            Procedures[function.Name.Text] = new(function.Name.Text, function.IsMain ? Kind.None : function.Result);
            var outer = function.Lines.SelectMany(line => line.Data).Where(names.IsOuter);
            foreach (var item in outer.Select(names.Variable))
                Globals.TryAdd(item!, new(item!.Name.Text, KindOf(item.Type)));
            foreach (var array in function.Locals.Where(each => each.Type.IsArray && !function.IsMain))
                Pools[array] = new($"{array.Name.Text}.free", Kind.Reference);
        }
    }

    public Dictionary<string, Procedure> Procedures { get; } = [];

    public Dictionary<Item, Global> Globals { get; } = [];

    /// <summary>For each local array, the list of those that earlier calls have given back.</summary>
    public Dictionary<Item, Global> Pools { get; } = [];

    /// <summary>The array in a cell of a pool.</summary>
    public FieldRegion Held { get; } = new("array", Kind.Reference, 0);

    public FieldRegion Next { get; } = new("next", Kind.Reference, 1);

    public static Kind KindOf(ItemType type) => type.IsArray ? Kind.Reference : type.Kind;

    /// <summary>An array can be passed only as its own type, so arrays of two types never overlap.</summary>
    public ElementRegion RegionOf(ItemType array) =>
        regions.GetValueOrDefault(array) ?? (regions[array] = new($"{array}", array.Kind));
}
