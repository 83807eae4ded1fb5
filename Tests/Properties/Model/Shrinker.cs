using Tiger.Driver;

namespace Tiger.Tests.Properties;

/// <summary>Proposes smaller samples, all of them well typed, for FsCheck to try.</summary>
/// <remarks>
/// A term is only ever replaced by another of its sort, so types hold; and a proposal that has lost a declaration
/// that it needs is not made. A smaller program may run for ever, and then it runs out of fuel and is passed over.
/// </remarks>
internal static class Shrinker
{
    public static IEnumerable<Sample> Shrink(Sample sample)
    {
        HashSet<string> proposed = [];
        var reshaped = sample.Dialect == Dialect.Appel ? AppelPrograms.Reshaped(sample.Program) : [];
        return SmallerPrograms(sample)
            .Concat(reshaped.Select(program => sample with { Program = program }))
            .Where(proposal => proposal.Program.IsClosed() && proposed.Add(proposal.Source))
            .Concat(PlainerSettings(sample));
    }

    private static IEnumerable<Sample> SmallerPrograms(Sample sample)
    {
        List<Term> terms = [.. sample.Program.Subterms()];
        var mayMoveDeclarations = sample.Program.HasDistinctNames();
        return
            from step in Enumerable.Range(0, terms.Count)
            let position = (sample.Cursor + step) % terms.Count
            let term = terms[position]
            from smaller in (term.IsList ? SmallerLists(term, mayMoveDeclarations) : []).Concat(Replacements(term))
            select sample with { Program = sample.Program.Replace(position, smaller), Cursor = position };
    }

    private static IEnumerable<Sample> PlainerSettings(Sample sample)
    {
        if (sample.Input != "")
        {
            yield return sample with { Input = "" };
            yield return sample with { Input = sample.Input[..(sample.Input.Length / 2)] };
            yield return sample with { Input = sample.Input[..^1] };
        }
        if (sample.Skipped.Length > 1)
            yield return sample with { Skipped = [] };
        foreach (var step in sample.Skipped)
            yield return sample with { Skipped = sample.Skipped.Remove(step) };
        if (!sample.Checked)
            yield return sample with { Checked = true };
    }

    private static IEnumerable<Term> SmallerLists(Term list, bool mayMoveDeclarations) =>
        Shortened(list).Concat(Spliced(list, mayMoveDeclarations)).Concat(Unwrapped(list));

    private static IEnumerable<Term> Replacements(Term term)
    {
        if (term.Sort == Sort.Syntax || term.Sort == Sort.Declaration)
            return [];
        var constants = term.Sort.Simplest
            .TakeWhile(text => !term.Parts.IsEmpty || text != term.ToString())
            .Select(text => Term.Word(term.Sort, text));
        return constants.Concat(term.Subterms().Skip(1).Where(inner => inner.Sort == term.Sort));
    }

    /// <summary>The list without a run of its items, long runs first.</summary>
    private static IEnumerable<Term> Shortened(Term list)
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
    private static IEnumerable<Term> Spliced(Term list, bool mayMoveDeclarations) =>
        from position in Enumerable.Range(0, list.Parts.Length)
        let inner = list.Parts[position]
        where inner.IsList && !IsDeclaration(inner)
        let declares = inner.Parts.Any(IsDeclaration)
        where !declares || (mayMoveDeclarations && (list.Sort == Sort.Syntax || list.Parts.Any(IsDeclaration)))
        let items = list.Parts.RemoveAt(position).InsertRange(position, inner.Parts)
        select list with { Parts = declares ? [.. items.OrderByDescending(IsDeclaration)] : items };

    /// <summary>The list with a statement from within a declaration, and without that declaration.</summary>
    private static IEnumerable<Term> Unwrapped(Term list) =>
        from position in Enumerable.Range(0, list.Parts.Length)
        where IsDeclaration(list.Parts[position])
        where !list.Parts.Skip(position + 1).Any(item => Mentions(item, list.Parts[position]))
        from inner in list.Parts[position].Subterms()
        where inner.Sort == Sort.Statement
        select list with { Parts = [.. list.Parts.SetItem(position, inner).OrderByDescending(IsDeclaration)] };

    private static bool Mentions(Term term, Term declaration) =>
        term.Subterms().Any(each => each.Uses == declaration.Declares);

    private static bool IsDeclaration(Term item) => item.Sort == Sort.Declaration;

    private static bool IsOptional(Term item) => item.Sort == Sort.Statement || IsDeclaration(item);
}
