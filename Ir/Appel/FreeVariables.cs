namespace Tiger.Ir.Appel;

/// <summary>The free variables of each local class, and of each local function that such a class needs.</summary>
/// <remarks>
/// Local means not declared by the program's outermost <c>let</c>, whose variables exist only once and so need no
/// capturing. To call a function, or to make an object, is to use its free variables too.
/// </remarks>
internal sealed class FreeVariables
{
    private readonly Dictionary<Symbol, Name> localVariables = [];
    private readonly Dictionary<Symbol, Node> localDefinitions = [];

    /// <summary>For each local class and each function that one needs, its free variables as they are found.</summary>
    private readonly OrderedDictionary<Symbol, OrderedDictionary<Symbol, Name>> free = [];

    /// <summary>For each of those, the ones that call it or make an object of it.</summary>
    private readonly Dictionary<Symbol, List<Symbol>> users = [];

    public FreeVariables(Exp program)
    {
        var outermost = (program as LetExp)?.Declarations.SelectMany(Tree.Declared).Select(each => each.Name.Symbol);
        HashSet<Symbol?> globals = [.. outermost ?? []];
        program.ForEachNode(node => NoteLocals(node, globals));

        foreach (var (symbol, _) in localDefinitions.Where(each => each.Value is ClassDec))
            Include(symbol);

        // A scan includes the functions that it finds, so the list grows while it is read.
        for (var index = 0; index < free.Count; index++)
            Scan(free.GetAt(index).Key);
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

    private void NoteLocals(Node node, HashSet<Symbol?> globals)
    {
        foreach (var (name, by) in node.Declared().Where(each => !globals.Contains(each.Name.Symbol)))
        {
            if (name.Symbol!.IsVariable)
                localVariables[name.Symbol] = name;
            else if (by is ClassDec or FunctionDec { Self: null })
                localDefinitions[name.Symbol] = by;
        }
    }

    private void Include(Symbol definition)
    {
        free.TryAdd(definition, []);
        users.TryAdd(definition, []);
    }

    /// <summary>Finds what a definition's own text mentions of the things declared outside it.</summary>
    private void Scan(Symbol definition)
    {
        List<Symbol> declared = [], mentioned = [];
        localDefinitions[definition].ForEachNode(node =>
        {
            declared.AddRange(node.Declared().Select(each => each.Name.Symbol!));
            mentioned.AddRange(Mentions(node));
        });
        foreach (var symbol in mentioned.Except(declared))
        {
            if (localVariables.TryGetValue(symbol, out var variable))
            {
                free[definition].Add(symbol, variable);
            }
            else if (localDefinitions.ContainsKey(symbol))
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
