namespace Tiger.Generators;

/// <summary>Proposes smaller programs, all of them well typed, for FsCheck to try.</summary>
/// <remarks>
/// A term is only ever replaced by another of its sort, so types hold; and a proposal that has lost a declaration
/// that it needs is not made. A smaller program may run for ever, and then it runs out of fuel and is passed over.
/// </remarks>
internal static class Shrinker
{
    /// <param name="cursor">The position of the term that shrank last, where the work is taken up again.</param>
    /// <param name="reshaped">Further proposals, from one who knows the dialect.</param>
    public static IEnumerable<(Code Program, int Cursor)> Shrink(
        Code program, int cursor, IEnumerable<Code> reshaped) =>
        SmallerPrograms(program, cursor)
            .Concat(reshaped.Select(proposal => (Program: proposal, Cursor: cursor)))
            .Where(proposal => proposal.Program.IsClosed())
            .DistinctBy(proposal => $"{proposal.Program}");

    private static IEnumerable<(Code Program, int Cursor)> SmallerPrograms(Code program, int cursor)
    {
        List<Code> terms = [.. program.Subterms()];
        var mayMoveDeclarations = program.HasDistinctNames();
        return
            from step in Enumerable.Range(0, terms.Count)
            let position = (cursor + step) % terms.Count
            let term = terms[position]
            from smaller in (term.IsList ? SmallerLists(term, mayMoveDeclarations) : []).Concat(Replacements(term))
            select (program.Replace(position, smaller), position);
    }

    private static IEnumerable<Code> SmallerLists(Code list, bool mayMoveDeclarations) =>
        Shortened(list).Concat(Spliced(list, mayMoveDeclarations)).Concat(Unwrapped(list));

    private static IEnumerable<Code> Replacements(Code term)
    {
        if (term.Sort == Sort.Syntax || term.Sort == Sort.Declaration)
            return [];
        var constants = term.Sort.Simplest
            .TakeWhile(text => !term.Parts.IsEmpty || text != term.ToString())
            .Select(text => Code.Word(term.Sort, text));
        return constants.Concat(term.Subterms().Skip(1).Where(inner => inner.Sort == term.Sort));
    }

    /// <summary>The list without a run of its items, long runs first.</summary>
    private static IEnumerable<Code> Shortened(Code list)
    {
        for (var length = list.Parts.Length; length > 0; length /= 2)
        {
            for (var start = list.Parts.Length - length; start >= 0; start -= length)
            {
                if (list.Parts.Slice(start, length).All(IsOptional))
                    yield return list with { Parts = list.Parts.RemoveRange(start, length) };
            }
        }
    }

    /// <summary>The list with an inner list's statements in its place, and its declarations moved up.</summary>
    private static IEnumerable<Code> Spliced(Code list, bool mayMoveDeclarations) =>
        from position in Enumerable.Range(0, list.Parts.Length)
        let inner = list.Parts[position]
        where inner.IsList && !IsDeclaration(inner)
        let declares = inner.Parts.Any(IsDeclaration)
        where !declares || (mayMoveDeclarations && (list.Sort == Sort.Syntax || list.Parts.Any(IsDeclaration)))
        let items = list.Parts.RemoveAt(position).InsertRange(position, inner.Parts)
        select list with { Parts = declares ? [.. items.OrderByDescending(IsDeclaration)] : items };

    /// <summary>The list with a statement from within a declaration, and without that declaration.</summary>
    private static IEnumerable<Code> Unwrapped(Code list) =>
        from position in Enumerable.Range(0, list.Parts.Length)
        where IsDeclaration(list.Parts[position])
        where !list.Parts.Skip(position + 1).Any(item => Mentions(item, list.Parts[position]))
        from inner in list.Parts[position].Subterms()
        where inner.Sort == Sort.Statement
        select list with { Parts = [.. list.Parts.SetItem(position, inner).OrderByDescending(IsDeclaration)] };

    private static bool Mentions(Code term, Code declaration) =>
        term.Subterms().Any(each => each.Uses == declaration.Declares);

    private static bool IsDeclaration(Code item) => item.Sort == Sort.Declaration;

    private static bool IsOptional(Code item) => item.Sort == Sort.Statement || IsDeclaration(item);
}
