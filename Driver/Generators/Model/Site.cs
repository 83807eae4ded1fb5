using FsCheck;

namespace Tiger.Generators;

/// <summary>What a generator may use at one place in a program, and how much it may still spend.</summary>
/// <param name="Size">The program's <c>n</c>, at least 4, a constant or a variable: no array is shorter.</param>
/// <param name="IsReckless">Whether the program may, now and then, risk a run-time error.</param>
internal sealed record Site(Gen<Code> Size, bool IsReckless)
{
    public Recipe Recipe { get; private init; } = Recipe.Full;

    public int Scale => Recipe.Scale;

    public ImmutableList<Entity> Symbols { get; private init; } = [];

    /// <summary>How much deeper statements may nest.</summary>
    public int Nesting { get; init; } = 3;

    /// <summary>How much deeper the current expression may go.</summary>
    public int Depth { get; init; } = 2;

    /// <summary>How many times loops and calls may still repeat a statement here. It keeps programs quick.</summary>
    public int Work { get; init; } = 150;

    /// <summary>What a <c>break</c> would leave.</summary>
    public Entity? Loop { get; init; }

    /// <summary>What a <c>return</c> would leave.</summary>
    public Entity? Function { get; init; }

    public Site Operand => this with { Depth = Depth - 1 };

    public Site Leaf => this with { Depth = 0 };

    public Site Nested => this with { Nesting = Nesting - 1 };

    public List<Entity> Counters => Where(symbol => symbol.Margins is not null);

    private int Count { get; init; }

    /// <summary>The start of a program, where nothing is declared yet.</summary>
    public static Site Of(Recipe recipe, Gen<Code> size, bool isReckless) =>
        new(size, isReckless && recipe.Has(Features.RunTimeErrors))
        {
            Recipe = recipe,
            Nesting = (recipe.Scale + 1) / 2,
            Depth = Math.Min(recipe.Scale, 2),
        };

    public bool Has(Features features) => Recipe.Has(features);

    /// <summary>The weight of a choice that needs some features.</summary>
    public int If(Features features, int weight) => Has(features) ? weight : 0;

    /// <summary>Those of the sorts that the program may use.</summary>
    public Sort[] Allowed(params Sort[] sorts) => Array.FindAll(sorts, sort => Has(sort.Needs));

    public Site With(params IEnumerable<Entity> symbols) => symbols.Aggregate(this, (scope, symbol) => scope with
    {
        Symbols = scope.Symbols.RemoveAll(hidden => hidden.Name == symbol.Name).Add(symbol),
        Count = scope.Count + 1,
    });

    /// <summary>A scope with another <c>n</c>, and so with nothing that relies on the old one.</summary>
    public Site Resized(Gen<Code> size) => this with
    {
        Size = size,
        Symbols = Symbols.RemoveAll(each => each is not { Margins: null, Parameters: null } || each.Sort != Sort.Int),
    };

    /// <summary>Sets the next fresh names aside, for symbols that are not to be used here.</summary>
    public Site Reserve(int names) => this with { Count = Count + names };

    /// <summary>The scope of the body of a loop that runs at most so many times.</summary>
    public Site Repeated(int trips) => Nested with { Work = Work / trips, Loop = new("", Sort.Syntax) };

    /// <summary>The scope of a function's body.</summary>
    public Site Within(Entity function, int work) =>
        Nested.Reserve(2).With(function.Parameters!) with
        {
            Work = work,
            Loop = null,
            Function = new("", function.Sort),
        };

    /// <summary>A name that nothing in scope has. Names to be declared together each take their own offset.</summary>
    public string Fresh(string prefix, int offset = 0) => $"{prefix}{Count + offset}";

    public Entity NewVariable(Sort sort, int offset = 0) =>
        new(Fresh(sort.Prefix, offset), sort) { IsAssignable = true };

    public List<Entity> Where(Func<Entity, bool> test) => [.. Symbols.Where(test)];

    public List<Entity> Variables(Sort sort, bool assignable = false) =>
        Where(symbol => symbol.Sort == sort && symbol.Parameters is null && (symbol.IsAssignable || !assignable));

    /// <summary>The functions that there is time to call, with the given result or with any.</summary>
    public List<Entity> Functions(Sort? result = null) =>
        Where(symbol => symbol.Parameters is not null && symbol.Work <= Work && (result ?? symbol.Sort) == symbol.Sort);
}
