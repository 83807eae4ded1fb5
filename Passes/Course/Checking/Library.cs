using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>The types and functions that lie in the scope outside every program.</summary>
internal static class Library
{
    private static readonly (string Name, Routine Routine)[] Everywhere =
    [
        ("print", Routine.Print), ("printi", Routine.PrintInt), ("flush", Routine.Flush), ("exit", Routine.Exit),
        ("getchar", Routine.GetChar), ("ord", Routine.Ord), ("chr", Routine.Chr), ("size", Routine.Size),
        ("concat", Routine.Concat), ("substring", Routine.Substring), ("not", Routine.Not),
    ];

    private static readonly (string Name, Routine Routine)[] WithReals =
        [("printf", Routine.PrintReal), ("readi", Routine.ReadInt), ("readf", Routine.ReadReal)];

    public static IEnumerable<Symbol> Of(CourseRules rules)
    {
        ScalarType?[] types = [ScalarType.Int, rules.WholeLibrary is null ? ScalarType.String : null, rules.Real];
        foreach (var type in types.OfType<ScalarType>())
            yield return new(SymbolKind.Type, type.Name, Span.None) { Type = type };
        var functions = Everywhere.Concat(rules.Real is null ? [] : WithReals).Concat(rules.MoreLibrary);
        foreach (var (name, routine) in functions.Where(each => rules.WholeLibrary?.Contains(each.Name) ?? true))
            yield return Function(name, routine, rules);
    }

    public static Symbol Function(string name, Routine routine, CourseRules rules) =>
        new(SymbolKind.Function, name, Span.None)
        {
            Routine = routine,
            EndsLine = rules.PrintsLines && routine is Routine.PrintInt or Routine.PrintReal,
            Type = TypeOf(routine.Result(), rules),
            Parameters = [.. routine.Parameters().Select(kind => Symbol.Variable("", TypeOf(kind, rules), Span.None))],
        };

    private static ScalarType TypeOf(Kind kind, CourseRules rules) => kind switch
    {
        Kind.None => ScalarType.Void,
        Kind.Int => ScalarType.Int,
        Kind.Real => rules.Real!,
        _ => ScalarType.String,
    };
}
