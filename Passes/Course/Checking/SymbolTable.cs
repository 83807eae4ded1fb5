using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>
/// The names that are visible at one place in a program. It reports those that are missing or misused.
/// </summary>
internal sealed class SymbolTable
{
    private readonly CourseRules rules;
    private readonly DiagnosticBag diagnostics;
    private readonly Dictionary<string, Binding> values = [];
    private readonly Dictionary<string, Binding> types;
    private readonly Stack<List<Symbol>> scopes = [];
    private readonly Dictionary<string, Symbol> outOfScope = [];
    private readonly Dictionary<string, Name> foreseen = [];
    private readonly HashSet<string> reported = [];

    public SymbolTable(CourseRules rules, DiagnosticBag diagnostics)
    {
        (this.rules, this.diagnostics) = (rules, diagnostics);
        types = rules.TypesHaveOwnNameSpace ? [] : values;
        foreach (var symbol in Library.Of(rules))
            Space(symbol.Kind)[symbol.Name] = new(symbol, 0, null);
    }

    /// <summary>Does some work in a new scope.</summary>
    public T Within<T>(Func<T> work)
    {
        scopes.Push([]);
        var result = work();
        foreach (var symbol in scopes.Pop())
        {
            var space = Space(symbol.Kind);
            if (space.Remove(symbol.Name, out var binding) && binding.Hidden is { } hidden)
                space[symbol.Name] = hidden;
            outOfScope[symbol.Name] = symbol;
        }
        return result;
    }

    /// <summary>Of two declarations in one scope the first stays visible, though it then fits every use.</summary>
    public Name Declare(Name name, SymbolKind kind)
    {
        var symbol = new Symbol(kind, name.Text, name.Span);
        var visible = Space(kind).GetValueOrDefault(name.Text);
        if (visible?.Depth == scopes.Count)
        {
            diagnostics.Add(NameErrors.DeclaredTwice(symbol, visible.Symbol));
            Space(kind)[name.Text] = visible with { IsAmbiguous = true };
        }
        else
        {
            Space(kind)[name.Text] = new(symbol, scopes.Count, visible);
            scopes.Peek().Add(symbol);
        }
        return name with { Symbol = symbol };
    }

    /// <summary>Notes functions that are yet to be declared, to explain a call that comes too early.</summary>
    public void Foresee(IEnumerable<Name> functions)
    {
        foreach (var name in functions)
            foreseen.TryAdd(name.Text, name);
    }

    public bool HasVariable(string name) => values.GetValueOrDefault(name)?.Symbol.Kind == SymbolKind.Variable;

    /// <summary>The name with its symbol, or with none after an error.</summary>
    public Name Resolve(Name name, SymbolKind wanted)
    {
        var found = Space(wanted).GetValueOrDefault(name.Text);
        if (found is { IsAmbiguous: true })
            return name;
        if (found?.Symbol.Kind == wanted)
            return name with { Symbol = found.Symbol };

        found ??= values.GetValueOrDefault(name.Text) ?? types.GetValueOrDefault(name.Text);
        var ended = outOfScope.GetValueOrDefault(name.Text);
        if (found is not null)
            diagnostics.Add(NameErrors.WrongKind(name, wanted, found.Symbol));
        else if (wanted == SymbolKind.Function && foreseen.TryGetValue(name.Text, out var later))
            diagnostics.Add(NameErrors.CalledTooEarly(name, later));
        else if (reported.Add(name.Text))
            diagnostics.Add(NameErrors.Undeclared(name, wanted, Candidates(wanted), ended, rules));
        return name;
    }

    // Only the errors that may be shown are worth a search of every name.
    private IEnumerable<string> Candidates(SymbolKind kind) => reported.Count > Limits.Messages
        ? []
        : Space(kind).Values.Where(each => each.Symbol.Kind == kind).Select(each => each.Symbol.Name);

    private Dictionary<string, Binding> Space(SymbolKind kind) => kind == SymbolKind.Type ? types : values;

    private sealed record Binding(Symbol Symbol, int Depth, Binding? Hidden, bool IsAmbiguous = false);
}
