using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

/// <summary>The wording of errors in names, and the search for what was meant.</summary>
internal sealed class NameErrors(Scopes scopes, AppelRules rules, DiagnosticBag diagnostics)
{
    private readonly HashSet<(string, Role)> reported = [];

    /// <summary>The <c>let</c>s whose declarations are being read, where a name may yet be declared.</summary>
    public Stack<LetExp> OpenLets { get; } = [];

    /// <summary>The classes being read, whose members a bare name may have meant.</summary>
    public Stack<ClassDec> OpenClasses { get; } = [];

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
            : AboutObjects(use, role, error) ?? DeclaredLater(use, role, error) ?? InOtherSpace(use, role, error)
            ?? OutOfScope(use, role, error) ?? error with { Help = Advice(use.Text, role) });
    }

    private string? Advice(string name, Role role) => Habit(name, role) ?? Spelling.Suggest(name, Visible(role))
        ?? (role == Role.Function ? "if your course's library has it, declare it in a file for `--prelude`" : null);

    private static Diagnostic Error(Span span, string message) => new(Category.Semantic, span, message);

    private static string Noun(Role role) => role switch
    {
        Role.Variable or Role.Counter or Role.Self => "variable",
        Role.Attribute => "attribute",
        Role.Method => "method",
        Role.Parameter => "parameter",
        Role.Function => "function",
        Role.Type => "type",
    };

    private static bool Plays(Symbol symbol, Role role) =>
        symbol.IsVariable ? role == Role.Variable : symbol.Role == role;

    private string? Habit(string name, Role role) => (role, name) switch
    {
        (Role.Variable, "true" or "false" or "True" or "False") => "Tiger uses 1 for true and 0 for false",
        (Role.Variable, "null" or "NULL" or "None" or "NIL" or "Nil") => "the absent record is `nil`",
        (Role.Variable, "continue") => "Tiger has only `break`; put the rest of the loop's body under an `if`",
        (Role.Variable or Role.Function, "return") => "a function gives the value of its body, so leave `return` out",
        (Role.Function, "length" or "len" or "strlen") => "`size(s)` is a string's length; an array's is not kept",
        (Role.Function, "println" or "printf" or "puts") =>
            $"`print` writes a string, and `{rules.PrintInt}` an integer",
        (Role.Function, "printi") => $"this dialect calls it `{rules.PrintInt}`",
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

    private Diagnostic? AboutObjects(Name use, Role role, Diagnostic error)
    {
        if (rules.HasObjects && use.Text == "self" && role == Role.Variable)
        {
            return error with
            {
                Message = "there is no `self` here",
                Help = "only a method's own body has it; for a function inside, write `var this := self` before it",
            };
        }
        var sort = role == Role.Function ? Role.Method : Role.Attribute;
        var member = OpenClasses.SelectMany(each => each.Members).SelectMany(each => NamesIn(each, role))
            .FirstOrDefault(each => each.Text == use.Text);
        return member is null ? null : error with
        {
            Notes = [new(member.Span, $"this {Noun(sort)} is reached only through an object")],
            Help = $"in a method, write {Wording.Quote($"self.{use.Text}")}",
        };
    }

    private Diagnostic? DeclaredLater(Name use, Role role, Diagnostic error)
    {
        foreach (var let in OpenLets)
        {
            var rest = let.Declarations.SkipWhile(each => !Holds(each, use)).ToList();
            var later = rest.SelectMany(each => NamesIn(each, role)).FirstOrDefault(each => each.Text == use.Text);
            if (later is null)
                continue;
            error = error with
            {
                Message = $"the {Noun(role)} {Wording.Quote(use.Text)} is used before it is declared",
                Notes = [new(later.Span, "declared here")],
                Help = "move its declaration up",
            };
            var isOwnValue = rest[0] is VarDec own && ReferenceEquals(own.Name, later);
            return isOwnValue ? error with { Help = "a variable's scope starts after its value" }
                : role != Role.Variable && NamesIn(rest[0], role).Any() ? Separated(error, role, rest[1])
                : error;
        }
        return null;
    }

    private static bool Holds(Dec declaration, Name use) =>
        declaration.Span.Start <= use.Span.Start && use.Span.End <= declaration.Span.End;

    private static Diagnostic Separated(Diagnostic error, Role role, Dec between) => error with
    {
        Notes = error.Notes.Add(new(between.Span, $"this parts the two {Noun(role)}s")),
        Help = $"{Noun(role)}s can refer to later ones only if no other kind of declaration stands between them",
    };

    private Diagnostic? InOtherSpace(Name use, Role role, Diagnostic error) =>
        FindInOtherSpace(use.Text, role) is not { Symbol: var other } ? null : error with
        {
            Message = $"{Wording.Quote(use.Text)} is a {Noun(other.Role)}, not a {Noun(role)}",
            Notes = [new(other.Span, "declared here")],
            Help = other.Role != Role.Type || other.Span.IsNone ? null
                : "a record is made with `name {field = value}`, and an array with `name [size] of value`",
        };

    private Binding? FindInOtherSpace(string name, Role role) => ((Role[])[Role.Variable, Role.Function, Role.Type])
        .Where(other => other != role)
        .Select(other => scopes.Find(name, other))
        .FirstOrDefault(binding => binding is not null);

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
