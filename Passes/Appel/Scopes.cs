using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

/// <summary>The names in scope. Finding one takes constant time, however deeply the scopes nest.</summary>
internal sealed class Scopes
{
    private readonly Dictionary<string, Binding?> types = [];
    private readonly Dictionary<string, Binding?> variables = [];
    private readonly Dictionary<string, Binding?> functions;
    private readonly Stack<Symbol> declared = [];

    public Scopes(AppelRules rules) => functions = rules.FunctionsHaveOwnNameSpace ? [] : variables;

    /// <summary>A mark for <see cref="CloseTo"/>.</summary>
    public int Depth => declared.Count;

    /// <summary>Innermost first, with those that are hidden.</summary>
    public IEnumerable<Symbol> Open => declared;

    /// <summary>The symbols whose scopes have ended, in that order.</summary>
    public List<Symbol> Closed { get; } = [];

    /// <summary>What a name means in the name space of a role, which other roles may share.</summary>
    public Binding? Find(string name, Role role) => SpaceOf(role).GetValueOrDefault(name);

    public void Declare(Symbol symbol, bool isAmbiguous = false)
    {
        var space = SpaceOf(symbol.Role);
        space[symbol.Name] = new(symbol, declared.Count, space.GetValueOrDefault(symbol.Name), isAmbiguous);
        declared.Push(symbol);
    }

    /// <summary>Ends the scope of all that was declared since the mark.</summary>
    public void CloseTo(int depth)
    {
        while (declared.Count > depth)
        {
            var symbol = declared.Pop();
            var space = SpaceOf(symbol.Role);
            space[symbol.Name] = space[symbol.Name]!.Hidden;
            Closed.Add(symbol);
        }
    }

    private Dictionary<string, Binding?> SpaceOf(Role role) => role switch
    {
        Role.Type => types,
        Role.Function => functions,
        _ => variables,
    };
}

/// <param name="Depth">What <see cref="Scopes.Depth"/> was when it was declared.</param>
/// <param name="Hidden">What the name meant before.</param>
/// <param name="IsAmbiguous">Whether it repeats a name of its own group. Nobody knows which a use means.</param>
internal sealed record Binding(Symbol Symbol, int Depth, Binding? Hidden, bool IsAmbiguous);
