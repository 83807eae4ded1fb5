namespace Tiger.Generators;

/// <summary>How tightly a term's text holds together, which decides where it needs parentheses.</summary>
internal enum Tightness
{
    /// <summary>Reaches as far right as it can, like an <c>if</c>.</summary>
    Open,
    Logic,
    Comparison,
    Sum,
    Product,
    Atom,
}

/// <summary>Writes a term, given its parts.</summary>
internal delegate string Layout(ImmutableArray<Code> parts);

/// <summary>A piece of a generated program, in any dialect: its sort, its parts, and how to write it.</summary>
internal sealed record Code(Sort Sort, Layout Layout, ImmutableArray<Code> Parts)
{
    // Shrinking prints and counts thousands of programs that share most of their terms.
    private string? text;
    private int? size;

    /// <summary>A copy is about to be changed, so it remembers neither.</summary>
    private Code(Code original)
    {
        (Sort, Layout, Parts, Tightness) = (original.Sort, original.Layout, original.Parts, original.Tightness);
        (IsList, Uses, Binds, Declares) = (original.IsList, original.Uses, original.Binds, original.Declares);
    }

    public int Size => size ??= 1 + Parts.Sum(part => part.Size);

    public Tightness Tightness { get; init; } = Tightness.Atom;

    /// <summary>Whether it is a list, from which any statement or declaration may be left out.</summary>
    public bool IsList { get; init; }

    /// <summary>The symbol that must be in scope for it to make sense.</summary>
    public Entity? Uses { get; init; }

    /// <summary>The symbols that it brings into scope for its own parts.</summary>
    public ImmutableArray<Entity> Binds { get; init; } = [];

    /// <summary>The symbol that it brings into scope for the term of which it is a part.</summary>
    public Entity? Declares { get; init; }

    public static Code Word(Sort sort, string word) => new(sort, _ => word, []);

    /// <summary>This term and all within it, each before its parts.</summary>
    public IEnumerable<Code> Subterms()
    {
        for (Stack<Code> pending = new([this]); pending.TryPop(out var term);)
        {
            yield return term;
            for (var i = term.Parts.Length - 1; i >= 0; i--)
                pending.Push(term.Parts[i]);
        }
    }

    /// <summary>Replaces the term at a position of <see cref="Subterms"/>.</summary>
    public Code Replace(int position, Code replacement)
    {
        if (position-- == 0)
            return replacement;
        var index = 0;
        while (position >= Parts[index].Size)
            position -= Parts[index++].Size;
        return this with { Parts = Parts.SetItem(index, Parts[index].Replace(position, replacement)) };
    }

    /// <summary>Rewrites every term, parts before wholes.</summary>
    public Code Rewrite(Func<Code, Code> rewrite) =>
        rewrite(this with { Parts = ImmutableArray.CreateRange(Parts, part => part.Rewrite(rewrite)) });

    /// <summary>Whether no two symbols share a name, so that no move of a declaration can hide another.</summary>
    public bool HasDistinctNames() => Subterms().Select(term => term.Uses ?? term.Declares).OfType<Entity>().Distinct()
        .Where(symbol => symbol.Name != "").CountBy(symbol => symbol.Name).All(name => name.Value == 1);

    /// <summary>Whether every symbol that it uses is declared.</summary>
    public bool IsClosed() => IsClosedUnder([]);

    /// <summary>Its text, in parentheses unless it holds together at least as tightly as asked.</summary>
    public string ToString(Tightness atLeast) => Tightness >= atLeast ? ToString() : $"({this})";

    public override string ToString() => text ??= Layout(Parts);

    private bool IsClosedUnder(List<Entity> scope)
    {
        var outer = scope.Count;
        scope.AddRange(Binds);
        foreach (var part in Parts)
        {
            if (part.Declares is { } declared)
                scope.Add(declared);
        }
        var closed = (Uses is null || scope.Contains(Uses)) && Parts.All(part => part.IsClosedUnder(scope));
        scope.RemoveRange(outer, scope.Count - outer);
        return closed;
    }
}
