using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>The wording of faults in names and in declarations.</summary>
internal static class NameErrors
{
    public static ImmutableArray<Note> DeclaredAt(Span span, string text) => span.IsNone ? [] : [new(span, text)];

    public static string Aggregate(CourseType type) => type is ArrayType ? "an array" : "a record";

    public static Diagnostic Undeclared(
        Name name, SymbolKind wanted, IEnumerable<string> candidates, Symbol? outOfScope, CourseRules rules) =>
        Error(name.Span, $"there is no {Noun(wanted)} named {Wording.Quote(name.Text)}") with
        {
            Notes = outOfScope?.Kind == wanted ? [new(outOfScope.Span, "the scope of this one has ended")] : [],
            Help = outOfScope?.Kind == wanted ? "declare it in a scope that also holds this use"
                : Borrowed(name.Text, wanted, rules) ?? Spelling.Suggest(name.Text, candidates),
        };

    public static Diagnostic CalledTooEarly(Name call, Name declaration) =>
        Error(call.Span, $"`{call.Text}` is called before it is declared") with
        {
            Notes = [new(declaration.Span, "declared here")],
            Help = "a function can call only itself and those above it",
        };

    public static Diagnostic WrongKind(Name name, SymbolKind wanted, Symbol found) =>
        Error(name.Span, $"`{name.Text}` is a {Noun(found.Kind)}, not a {Noun(wanted)}") with
        {
            Notes = DeclaredAt(found.Span, "declared here"),
            Help = (found.Kind, wanted) switch
            {
                (SymbolKind.Function, SymbolKind.Variable) => $"call it in a statement: `x := {name.Text}(...);`",
                (SymbolKind.Type, SymbolKind.Variable) => $"declare a variable of that type: `var x : {name.Text};`",
                _ => null,
            },
        };

    public static Diagnostic DeclaredTwice(Symbol second, Symbol first) =>
        Error(second.Span, $"`{second.Name}` is declared twice in one scope") with
        {
            Notes = [new(first.Span, "first declared here")],
            Help = first.Kind == second.Kind ? "rename one of them"
                : $"rename one of them: a {Noun(first.Kind)} and a {Noun(second.Kind)} cannot share a name",
        };

    public static Diagnostic FieldTwice(Symbol second, Symbol first) =>
        Error(second.Span, $"the record has two fields named `{second.Name}`") with
        {
            Notes = [new(first.Span, "the first is here")],
        };

    public static Diagnostic Circular(Name use, Symbol type) =>
        Error(type.Span, $"the type `{type.Name}` is defined through itself") with
        {
            Notes = [new(use.Span, "the circle closes here")],
        };

    public static Diagnostic EmptyArray(Span length) =>
        Error(length, "an array needs at least 1 element in each dimension");

    public static Diagnostic NotScalar(Span span, string part, CourseType type) =>
        Error(span, $"{part} must be a scalar, but `{type.Name}` is {Aggregate(type)}") with
        {
            Notes = DeclaredAt(type.Span, "declared here"),
        };

    /// <summary>Advice for a name that belongs to another dialect, or to another language.</summary>
    private static string? Borrowed(string name, SymbolKind wanted, CourseRules rules) => (wanted, name) switch
    {
        (SymbolKind.Type, "float" or "fixedpt" or "double" or "real") or (SymbolKind.Function, "printf" or "readf") =>
            rules.Real is null
                ? $"{rules.Name} has no real numbers"
                : $"the real type of {rules.Name} is `{rules.Real.Name}`",
        (SymbolKind.Type, "bool" or "boolean") => "no type of truth values has a name; keep 0 or 1 in an `int`",
        (SymbolKind.Variable, "true" or "false") =>
            rules.HasBooleans ? "write a comparison, such as `1 = 1`" : "write 1 for true and 0 for false",
        (SymbolKind.Function, "print" or "printc" or "getchar" or "readi") when rules.WholeLibrary is { } all =>
            $"the library of {rules.Name} has only {Wording.List(all.Select(Wording.Quote), "and")}",
        (SymbolKind.Function, "readi") => $"{rules.Name} reads input with `getchar`",
        _ => null,
    };

    private static string Noun(SymbolKind kind) => kind.ToString().ToLowerInvariant();

    private static Diagnostic Error(Span span, string message) => new(Category.Semantic, span, message);
}
