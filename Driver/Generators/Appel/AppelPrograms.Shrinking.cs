namespace Tiger.Generators;

// The ways to shrink a program that take a knowledge of its dialect.
internal static partial class AppelPrograms
{
    public static IEnumerable<Code> Reshaped(Code program, Features features) =>
        WithPlainerStatements(program, features.HasFlag(Features.Printi) ? "printi" : "show")
            .Concat(WithoutCopies(program))
            .Concat(WithSimplerFunctions(program));

    /// <summary>The program with a name or a constant in the place of a variable that starts as it.</summary>
    private static IEnumerable<Code> WithoutCopies(Code program) =>
        from copy in program.HasDistinctNames() ? program.Subterms() : []
        where copy is { Declares.Parameters: null, Parts: [.., { Parts.IsEmpty: true }] }
        select program.Rewrite(term => term.Uses == copy.Declares && term.Sort == copy.Parts[^1].Sort
            ? copy.Parts[^1]
            : term with { Parts = term.Parts.RemoveAll(part => part.Declares == copy.Declares) });

    /// <summary>The program with a statement that only prints one of the numbers that it computed.</summary>
    private static IEnumerable<Code> WithPlainerStatements(Code program, string printer) =>
        from statement in program.Subterms().Index()
        where statement.Item.Sort == Sort.Statement
        from number in statement.Item.Subterms()
        where number.Sort == Sort.Int || number.Sort == Sort.Int.Place
        let print = new Code(Sort.Statement, parts => $"{printer}({parts[0]})", [number])
        where $"{print}" != $"{statement.Item}"
        select program.Replace(statement.Index, print);

    /// <summary>The program with a function inlined at its only call, or without an unused parameter.</summary>
    private static IEnumerable<Code> WithSimplerFunctions(Code program)
    {
        foreach (var definition in program.Subterms().Where(term => term.Declares?.Parameters is not null))
        {
            var (function, rest) = (definition.Declares!, definition.Parts[1]);
            var (parameters, body) = (rest.Parts[0].Parts, rest.Parts[1]);
            bool IsCall(Code term) => term.Declares is null && term.Parts is [var callee, _] && callee.Uses == function;

            if (program.Subterms().Count(IsCall) == 1 && !body.Subterms().Any(IsCall) && program.HasDistinctNames())
            {
                yield return program.Rewrite(term => IsCall(term)
                    ? Inlined(term, parameters, body)
                    : term with { Parts = term.Parts.RemoveAll(part => part.Declares == function) });
            }
            foreach (var (position, parameter) in parameters.Index())
            {
                if (body.Subterms().Any(term => term.Uses == parameter.Parts[0].Uses))
                    continue;
                yield return program.Rewrite(term =>
                    IsCall(term) ? Without(term, list: 1, position)
                    : term.Declares == function
                        ? term with { Parts = [term.Parts[0], Without(term.Parts[1], list: 0, position)] }
                    : term);
            }
        }
    }

    private static Code Inlined(Code call, ImmutableArray<Code> parameters, Code body) =>
        new(call.Sort, WriteBlock, [.. parameters.Zip(call.Parts[1].Parts, AsVariable), body]) { IsList = true };

    private static Code AsVariable(Code parameter, Code argument) =>
        new(Sort.Declaration, parts => $"var {parameter} := {parts[0]}", [argument])
        {
            Declares = parameter.Parts[0].Uses,
        };

    private static Code Without(Code term, int list, int position) => term with
    {
        Parts = term.Parts.SetItem(list, term.Parts[list] with { Parts = term.Parts[list].Parts.RemoveAt(position) }),
    };
}
