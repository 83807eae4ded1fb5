using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

/// <summary>The wording of errors in names, and the search for what was meant.</summary>
internal sealed class NameErrors(Scopes scopes, DiagnosticBag diagnostics)
{
    private readonly HashSet<(string, Role)> reported = [];

    /// <summary>The <c>let</c>s whose declarations are being read, where a name may yet be declared.</summary>
    public Stack<LetExp> OpenLets { get; } = [];

    public void DeclaredTwice(Symbol second, Symbol first)
    {
        var message = $"the {Noun(second.Role)} {Wording.Quote(second.Name)} is declared twice";
        diagnostics.Add(Error(second.Span, message) with
        {
            Label = "the second declaration",
            Notes = [new(first.Span, "the first")],
            Help = second.Role == Role.Parameter ? null
                : $"{Noun(second.Role)}s declared in a row can refer to one another, so their names must differ",
        });
    }

    public void WrongRole(Name use, Binding found)
    {
        var (name, symbol) = (Wording.Quote(use.Text), found.Symbol);
        var hides = found.Hidden is { Symbol: var hidden } && hidden.IsVariable != symbol.IsVariable;
        var error = symbol.IsVariable
            ? Error(use.Span, $"{name} is a {Noun(symbol.Role)}, not a function")
            : Error(use.Span, $"{name} is a function, not a variable") with { Help = $"call it: `{use.Text}(...)`" };
        diagnostics.Add(error with
        {
            Notes = [new(symbol.Span, "declared here")],
            Help = hides
                ? $"it hides the {Noun(found.Hidden!.Symbol.Role)} of the same name; rename one of them"
                : error.Help,
        });
    }

    /// <summary>One missing declaration is one error, however often the name is used.</summary>
    public void Undeclared(Name use, Role role)
    {
        if (!reported.Add((use.Text, role)))
            return;
        var error = Error(use.Span, $"there is no {Noun(role)} named {Wording.Quote(use.Text)}");

        // The searches are slow, and only the first errors are shown.
        diagnostics.Add(reported.Count > Limits.Messages ? error
            : DeclaredLater(use, role, error) ?? InOtherSpace(use, role, error) ?? OutOfScope(use, role, error)
            ?? error with { Help = Habit(use.Text, role) ?? Spelling.Suggest(use.Text, Visible(role)) });
    }

    private static Diagnostic Error(Span span, string message) => new(Category.Semantic, span, message);

    private static string Noun(Role role) => role switch
    {
        Role.Variable or Role.Counter => "variable",
        Role.Parameter => "parameter",
        Role.Function => "function",
        Role.Type => "type",
    };

    private static bool Plays(Symbol symbol, Role role) =>
        symbol.IsVariable ? role == Role.Variable : symbol.Role == role;

    private static string? Habit(string name, Role role) => (role, name) switch
    {
        (Role.Variable, "true" or "false" or "True" or "False") => "Tiger uses 1 for true and 0 for false",
        (Role.Variable, "null" or "NULL" or "None" or "NIL" or "Nil") => "the absent record is `nil`",
        (Role.Variable, "continue") => "Tiger has only `break`; put the rest of the loop's body under an `if`",
        (Role.Variable or Role.Function, "return") => "a function gives the value of its body, so leave `return` out",
        (Role.Function, "length" or "len" or "strlen") => "`size(s)` is a string's length; an array's is not kept",
        (Role.Function, "println" or "printf" or "puts") => "`print` writes a string, and `printi` an integer",
        (Role.Type, "bool" or "boolean") => "Tiger uses `int`, with 1 for true and 0 for false",
        (Role.Type, "void" or "unit") => "a function that gives no value has no `: type` at all",
        (Role.Type, "char" or "str") => "Tiger uses `string`, even for one character",
        (Role.Type, "integer" or "float" or "double" or "real") => "`int` is Tiger's only type of number",
        _ => null,
    };

    private static IEnumerable<Name> NamesIn(Dec declaration, Role role) => (declaration, role) switch
    {
        (VarDec d, Role.Variable) => [d.Name],
        (TypeBatch d, Role.Type) => d.Types.Select(each => each.Name),
        (FunctionBatch d, Role.Function) => d.Functions.Select(each => each.Name),
        _ => [],
    };

    private IEnumerable<string> Visible(Role role) =>
        scopes.Open.Where(symbol => Plays(symbol, role)).Select(symbol => symbol.Name);

    private Diagnostic? DeclaredLater(Name use, Role role, Diagnostic error)
    {
        foreach (var let in OpenLets)
        {
            var rest = let.Declarations.SkipWhile(each => each.Span.End < use.Span.End).ToList();
            var later = rest.SelectMany(each => NamesIn(each, role)).FirstOrDefault(each => each.Text == use.Text);
            if (later is null)
                continue;
            error = error with
            {
                Message = $"the {Noun(role)} {Wording.Quote(use.Text)} is used before it is declared",
                Notes = [new(later.Span, "declared here")],
                Help = "move its declaration up",
            };
            return later.Span.Start < use.Span.Start ? error with { Help = "a variable's scope starts after its value" }
                : role != Role.Variable && NamesIn(rest[0], role).Any() ? Parted(error, role, rest[1])
                : error;
        }
        return null;
    }

    private static Diagnostic Parted(Diagnostic error, Role role, Dec between) => error with
    {
        Notes = error.Notes.Add(new(between.Span, $"this parts the two {Noun(role)}s")),
        Help = $"{Noun(role)}s can refer to later ones only if no other kind of declaration stands between them",
    };

    private Diagnostic? InOtherSpace(Name use, Role role, Diagnostic error) =>
        scopes.Find(use.Text, isType: role != Role.Type) is not { Symbol: var other } ? null : error with
        {
            Message = $"{Wording.Quote(use.Text)} is a {Noun(other.Role)}, not a {Noun(role)}",
            Notes = [new(other.Span, "declared here")],
            Help = role == Role.Type || other.Span.IsNone ? null
                : "a record is made with `name {field = value}`, and an array with `name [size] of value`",
        };

    private Diagnostic? OutOfScope(Name use, Role role, Diagnostic error) =>
        scopes.Closed.FindLast(each => each.Name == use.Text && Plays(each, role)) is not { } ended ? null : error with
        {
            Message = error.Message + " here",
            Notes =
            [
                new(ended.Span, "this one can be used only within its " + ended.Role switch
                {
                    Role.Counter => "loop",
                    Role.Parameter => "function",
                    _ => "`let`",
                }),
            ],
            Help = Spelling.Suggest(use.Text, Visible(role)),
        };
}
