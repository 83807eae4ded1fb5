namespace Tiger.Backend;

/// <summary>A label or a constant. It has a value once the layout has passed its definition.</summary>
internal sealed class AsmSymbol(string name, Span definition)
{
    public string Name => name;

    public Span Definition => definition;

    public int? Value { get; set; }

    public bool IsGlobal { get; set; }

    /// <summary>Whether it lies in the small data, which one instruction reaches from $gp.</summary>
    public bool IsSmall { get; set; }
}

/// <summary>A number, to which a sum must still be added if it names something that is defined further on.</summary>
internal readonly record struct Immediate(int Value, AsmSum? Pending = null, bool IsSmall = false)
{
    public int? Known => Pending is null ? Value : null;

    public Immediate Plus(int addend) => this with { Value = Value + addend };
}

/// <summary>The names of a program of several files.</summary>
/// <remarks>
/// A name means its own file's definition; or else the global one, as in SPIM; or else the only one that there is, as
/// if the files had been joined.
/// </remarks>
internal sealed class AsmSymbols(SourceMap sources, DiagnosticBag diagnostics)
{
    private readonly Dictionary<(SourceFile, string), AsmSymbol> byFile = [];
    private readonly Dictionary<string, List<AsmSymbol>> byName = [];
    private readonly HashSet<string> reported = [];

    /// <summary>Enters every definition, so that a use can be bound before the layout reaches it.</summary>
    public void Declare(IReadOnlyList<AsmFile> files)
    {
        var statements = files.SelectMany(file => file.Statements).ToList();
        foreach (var statement in statements.Where(statement => statement is AsmLabel or AsmConstant))
            Declare(statement);
        foreach (var name in NamesAfter(statements, ".lcomm"))
            Declare(name);

        // These reserve room only for a name that nothing else defines.
        foreach (var name in NamesAfter(statements, ".comm", ".extern").Where(name => !byName.ContainsKey(name.Name)))
            Declare(name);
        var exported = statements.OfType<AsmCommand>().Where(command => command.Name == ".globl")
            .SelectMany(command => command.Operands).OfType<AsmSum>();
        foreach (var name in exported)
            Export(name);
    }

    /// <summary>The symbol that is defined at just this place, if any is.</summary>
    public AsmSymbol? DefinedAt(string name, Span span) => Local(name, span) is { } own && own.Definition == span
        ? own
        : null;

    /// <summary>What a name means to the start-up code, which is in none of the files.</summary>
    public AsmSymbol? Outside(string name) =>
        byName.TryGetValue(name, out var all) ? Choose(all, all[0].Definition) : null;

    /// <summary>The value of a sum, as far as the layout has come.</summary>
    public Immediate Evaluate(AsmSum sum)
    {
        var (total, isKnown, isSmall) = (0, true, false);
        foreach (var term in sum.Terms)
        {
            if (term.Number > uint.MaxValue)
                diagnostics.Add(AssemblerErrors.HugeNumber(term.Span));
            var symbol = term.Name is null ? null : Find(term.Name, term.Span);
            var value = term.Name is null ? (int)term.Number : symbol?.Value;
            isKnown &= value is not null;
            isSmall |= symbol is { IsSmall: true };
            total += (term.IsNegated ? -value : value) ?? 0;
        }
        return isKnown ? new(total, IsSmall: isSmall) : new(0, sum);
    }

    /// <summary>A value that the layout itself depends on. If it is not known, that is an error.</summary>
    public int? EvaluateNow(AsmSum sum)
    {
        var value = Evaluate(sum).Known;
        if (value is null && sum.Terms.All(term => term.Name is null || byName.ContainsKey(term.Name)))
            diagnostics.Add(AssemblerErrors.NotYetDefined(sum.Span));
        return value;
    }

    /// <summary>The value after the layout; null if an error has left it without one.</summary>
    public int? Resolve(Immediate immediate) =>
        immediate.Pending is { } sum ? immediate.Value + Evaluate(sum).Known : immediate.Value;

    private static IEnumerable<AsmLabel> NamesAfter(List<AsmStatement> statements, params string[] directives) =>
        from command in statements.OfType<AsmCommand>()
        where directives.Contains(command.Name) && command.Operands is [AsmSum { LoneName: not null }, AsmSum, ..]
        let name = (AsmSum)command.Operands[0]
        select new AsmLabel(name.LoneName!, name.Span);

    private void Declare(AsmStatement definition)
    {
        var (name, span) = definition;
        if (Local(name, span) is { } first)
        {
            diagnostics.Add(AssemblerErrors.DefinedTwice(name, span, first.Definition));
            return;
        }
        if (InstructionSet.IsMnemonic(name))
            diagnostics.Add(SpimTraps.MnemonicAsLabel(span, name));
        var symbol = new AsmSymbol(name, span);
        byFile[(sources.FileOf(span), name)] = symbol;
        byName.TryAdd(name, []);
        byName[name].Add(symbol);
    }

    private void Export(AsmSum name)
    {
        if (name.LoneName is null || Local(name.LoneName, name.Span) is not { IsGlobal: false } symbol)
            return;
        if (byName[symbol.Name].Find(other => other.IsGlobal) is { } first)
            diagnostics.Add(AssemblerErrors.DefinedTwice(symbol.Name, symbol.Definition, first.Definition));
        symbol.IsGlobal = true;
    }

    private AsmSymbol? Local(string name, Span use) => byFile.GetValueOrDefault((sources.FileOf(use), name));

    private AsmSymbol? Find(string name, Span use)
    {
        if (Local(name, use) is { } own)
            return own;
        if (byName.TryGetValue(name, out var all))
            return Choose(all, use);
        if (!diagnostics.HasEnough && reported.Add(name))
            diagnostics.Add(AssemblerErrors.Undefined(use, name, byName.Keys));
        return null;
    }

    private AsmSymbol Choose(List<AsmSymbol> candidates, Span use)
    {
        if (candidates.Find(symbol => symbol.IsGlobal) is { } global)
            return global;
        if (candidates is [var first, _, ..] && reported.Add(first.Name))
            diagnostics.Add(AssemblerErrors.Ambiguous(use, first.Name, candidates.Select(each => each.Definition)));
        return candidates[0];
    }
}
