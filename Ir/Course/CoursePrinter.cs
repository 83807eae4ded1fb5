namespace Tiger.Ir.Course;

/// <summary>Prints a program in its dialect's syntax. The surface language parses back.</summary>
internal sealed class CoursePrinter
{
    // Deeper lines are indented no further, or the text would grow as the square of the nesting.
    private const int DeepestIndent = 40;

    private readonly CourseFamily language;
    private readonly Listing listing;
    private readonly ExpressionPrinter expressions;
    private readonly Namer<Symbol> namer = new();
    private int depth;

    public CoursePrinter(CourseFamily language, Listing listing) =>
        (this.language, this.listing, expressions) = (language, listing, new(language.Rules, NameOf));

    private Shape Shape => language.Rules.Shape;

    private string End => Shape == Shape.Functions ? "end" : "end;";

    public void Print()
    {
        var program = language.Program;
        listing.Function = "main";
        if (Shape == Shape.Functions)
        {
            PrintFunctions(program);
            return;
        }
        if (Shape == Shape.Blocks)
        {
            foreach (var declaration in program.Declarations)
                Print(declaration);
            Line("void main()", Span.None);
        }
        else
        {
            Section(Shape == Shape.OneLet ? "let" : "main let", program.Declarations, Span.None);
        }
        Section(
            Shape switch { Shape.OneLet => "in", Shape.Blocks => "begin", _ => "in begin" }, program.Body, Span.None);
        Line(Shape == Shape.Blocks ? "end;" : "end", Span.None);
    }

    private void PrintFunctions(Scope program)
    {
        var declarations = program.Declarations.ToLookup(each => each is FunctionDeclaration);
        Line($"program {program.Name?.Text}", Span.None);
        Section<Node>("let", [.. declarations[false]], Span.None);
        Section<Node>("begin", [.. declarations[true], .. program.Body], Span.None);
        Line("end", Span.None);
    }

    private void Print(Node node)
    {
        switch (node)
        {
            case FunctionDeclaration function:
                PrintFunction(function);
                break;
            case Scope { Declarations: [] } scope when language.Stage > Stage.Typed:
                foreach (var statement in scope.Body)
                    Print(statement);
                break;
            case Scope scope when Shape == Shape.Blocks:
                Section<Node>("begin", [.. scope.Declarations, .. scope.Body], scope.Span);
                Line("end;", Span.None);
                break;
            case Scope scope:
                Section("let", scope.Declarations, scope.Span);
                Section(Shape == Shape.Functions ? "begin" : "in", scope.Body, Span.None);
                Line(End, Span.None);
                break;
            case IfStatement choice:
                Section($"if {Show(choice.Test)} then", choice.Then, choice.Span);
                if (!choice.Else.IsEmpty)
                    Section("else", choice.Else, Span.None);
                Line("endif;", Span.None);
                break;
            case LoopStatement loop:
                Section($"{Header(loop)} do", loop.Body, loop.Span);
                Line("enddo;", Span.None);
                break;
            default:
                Line($"{OneLine(node)};{TypeComment(node)}", node.Span);
                break;
        }
    }

    private void PrintFunction(FunctionDeclaration function)
    {
        var outer = listing.Function;
        var name = listing.Function = NameOf(function.Name);
        var header = $"function {name}({string.Join(", ", function.Parameters.Select(Show))})";
        var result = function.Result is null ? null : Show(function.Result);
        header = Shape == Shape.Blocks ? $"{result ?? "void"} {header}"
            : result is null ? header
            : $"{header} : {result}";
        Line(header, function.Name.Span);
        Section("begin", function.Body, Span.None);
        Line(End, Span.None);
        listing.Function = outer;
    }

    private string Header(LoopStatement loop) => loop switch
    {
        ForLoop n => $"for {NameOf(n.Counter)} := {Show(n.Low)} to {Show(n.High)}",
        CountedLoop n => $"count {NameOf(n.Counter)} := {Show(n.Low)} through {Show(n.High)}",
        _ => $"while {Show(((WhileLoop)loop).Test)}",
    };

    private string OneLine(Node node) => node switch
    {
        TypeDeclaration n => $"type {n.Name.Text} = {Show(n.Definition)}",
        VariableDeclaration n => $"{(n.Borrows ? "borrow" : n.Keyword)} "
            + $"{string.Join(", ", n.Names.Select(NameOf))} : {Show(n.Type)}"
            + $"{(n.Initial is null ? "" : $" := {Show(n.Initial)}")}",
        AssignStatement n => string.Join(" := ", n.Targets.Append(n.Value).Select(Show)),
        CallStatement n => Show(n.Call),
        BreakStatement => "break",
        ReturnStatement { Value: NoValue } => "return",
        ReturnStatement n => $"return {Show(n.Value)}",
        ArrayCopy n => $"copy {Show(n.Source)} into {Show(n.Target)}",
        Release n => $"release {NameOf(n.Variable)}",
        _ => throw new ArgumentException($"Unknown statement {node.GetType().Name}.", nameof(node)),
    };

    private string TypeComment(Node node) => language.Stage != Stage.Typed ? "" : node switch
    {
        AssignStatement n => $"  /* {string.Join(" := ", n.Targets.Append(n.Value).Select(each => each.Type.Name))} */",
        ReturnStatement n => $"  /* {n.Value.Type.Name} */",
        _ => "",
    };

    private string Show(TypeSyntax type) => type switch
    {
        ArrayTypeSyntax n => $"array {string.Concat(n.Lengths.Select(each => $"[{each.Value}]"))} of {n.Element.Text}",
        RecordTypeSyntax n => $"record {string.Concat(n.Fields.Select(field => $"{Show(field)}; "))}end",
        _ => ((NamedTypeSyntax)type).Name.Text,
    };

    private string Show(TypedName typed) => $"{NameOf(typed.Name)} : {Show(typed.Type)}";

    private string Show(Expression expression) => expressions.Print(expression);

    private string NameOf(Name name) => name.Symbol is null ? name.Text : namer.NameOf(name.Symbol, name.Text);

    private void Section<T>(string header, ImmutableArray<T> items, Span span)
        where T : Node
    {
        Line(header, span);
        depth++;
        foreach (var item in items)
            Print(item);
        depth--;
    }

    private void Line(string text, Span span) =>
        listing.Add(new string(' ', 2 * Math.Min(depth, DeepestIndent)) + text, span);
}
