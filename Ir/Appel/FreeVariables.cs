namespace Tiger.Ir.Appel;

/// <summary>The free variables of each local class, and of each local function that such a class needs.</summary>
/// <remarks>
/// Local means not declared by the program's outermost <c>let</c>, whose variables exist only once and so need no
/// capturing. To call a function, or to make an object, is to use its free variables too.
/// </remarks>
internal sealed class FreeVariables
{
    private readonly HashSet<Symbol?> globals;

    /// <summary>Each local variable, function and class, and how many local definitions lie around it.</summary>
    private readonly Dictionary<Symbol, (Name Name, int Depth)> locals = [];

    /// <summary>For each local function and class, the locals from outside it that its own text mentions.</summary>
    private readonly Dictionary<Symbol, OrderedDictionary<Symbol, Name>> mentions = [];

    /// <summary>The local functions and classes around the node being visited, the outermost first.</summary>
    private readonly List<Symbol> enclosing = [];

    /// <summary>For each local class and each function that one needs, its free variables as they are found.</summary>
    private readonly OrderedDictionary<Symbol, OrderedDictionary<Symbol, Name>> free = [];

    /// <summary>For each of those, the ones that call it or make an object of it.</summary>
    private readonly Dictionary<Symbol, List<Symbol>> users = [];

    public FreeVariables(Exp program)
    {
        var outermost = (program as LetExp)?.Declarations.SelectMany(Tree.Declared).Select(each => each.Name.Symbol);
        globals = [.. outermost ?? []];
        program.ForEachNode(node =>
        {
            if (node is ClassDec && LocalDefinedBy(node) is { } symbol)
                Include(symbol);
        });
        if (HasLocalClasses)
            Visit(program);

        // A definition includes the functions that it mentions, so the list grows while it is read.
        for (var index = 0; index < free.Count; index++)
            SortMentions(free.GetAt(index).Key);
        Propagate();
    }

    public bool HasLocalClasses => free.Count > 0;

    /// <summary>Every variable that is free in some local class.</summary>
    public HashSet<Symbol> Captured() => [.. free.Values.SelectMany(variables => variables.Keys)];

    /// <summary>Whether it is a local class, or a local function that one needs.</summary>
    public bool Covers(Symbol definition) => free.ContainsKey(definition);

    /// <summary>The names that declare its free variables; none, unless it is covered.</summary>
    public IEnumerable<Name> Of(Symbol definition) => Covers(definition) ? free[definition].Values : [];

    /// <summary>What a node refers to. An object is made of its class and of all the ancestors.</summary>
    private static IEnumerable<Symbol> Mentions(Node node) => node switch
    {
        VarExp e => [e.Name.Symbol!],
        CallExp e => [e.Function.Symbol!],
        NewExp { Type: ClassType type } => type.SelfAndAncestors().Select(each => each.Symbol),
        _ => [],
    };

    private Symbol? LocalDefinedBy(Node node) => node switch
    {
        ClassDec d when !globals.Contains(d.Name.Symbol) => d.Name.Symbol,
        FunctionDec { Self: null } d when !globals.Contains(d.Name.Symbol) => d.Name.Symbol,
        _ => null,
    };

    private void Visit(Node node)
    {
        var definition = LocalDefinedBy(node);
        if (definition is not null)
        {
            enclosing.Add(definition);
            mentions[definition] = [];
        }
        foreach (var (name, _) in node.Declared().Where(each => !globals.Contains(each.Name.Symbol)))
            locals[name.Symbol!] = (name, enclosing.Count);
        foreach (var symbol in Mentions(node).Where(locals.ContainsKey))
            NoteMention(symbol);
        foreach (var child in node.Children())
            Visit(child);
        if (definition is not null)
            enclosing.RemoveAt(enclosing.Count - 1);
    }

    /// <summary>Notes it in each definition between here and its declaration, up to one that has it already.</summary>
    private void NoteMention(Symbol symbol)
    {
        var (name, depth) = locals[symbol];
        var isNew = true;
        for (var index = enclosing.Count - 1; isNew && index >= depth; index--)
            isNew = mentions[enclosing[index]].TryAdd(symbol, name);
    }

    private void Include(Symbol definition)
    {
        free.TryAdd(definition, []);
        users.TryAdd(definition, []);
    }

    /// <summary>A variable that a definition mentions is free in it. A function or a class is used by it.</summary>
    private void SortMentions(Symbol definition)
    {
        foreach (var (symbol, name) in mentions[definition])
        {
            if (symbol.IsVariable)
            {
                free[definition].Add(symbol, name);
            }
            else
            {
                Include(symbol);
                users[symbol].Add(definition);
            }
        }
    }

    /// <summary>Hands each free variable on to the users of its definition, until nothing changes.</summary>
    private void Propagate()
    {
        Queue<(Symbol Definition, Name Variable)> worklist =
            new(free.SelectMany(each => each.Value.Values, (each, variable) => (each.Key, variable)));
        while (worklist.TryDequeue(out var next))
        {
            foreach (var user in users[next.Definition])
            {
                var isNew = free[user].TryAdd(next.Variable.Symbol!, next.Variable);
                if (isNew)
                    worklist.Enqueue((user, next.Variable));
            }
        }
    }
}
