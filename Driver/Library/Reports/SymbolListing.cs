using System.Text;
using Tiger.Ir.Course;
using AppelTree = Tiger.Ir.Appel;

namespace Tiger.Driver;

/// <summary>The symbol table in the course's format: each scope's symbols, and then the scopes within it.</summary>
internal sealed class SymbolListing
{
    private readonly StringBuilder text = new();
    private int scopes;
    private int depth;

    public static string Of(Il typed)
    {
        var listing = new SymbolListing();
        if (typed is not CourseFamily { Program: var program } course)
        {
            listing.Visit(((AppelTree.AppelFamily)typed).Program);
        }
        else if (course.Rules.Shape == Shape.Blocks)
        {
            var main = new FunctionDeclaration(new("main", program.Span), [], null, program.Body, program.Span);
            listing.Visit(new Scope(program.Declarations.Add(main), [], program.Span));
        }
        else
        {
            // The body of a program of functions is the call of main, which the compiler wrote.
            listing.Visit(course.Rules.Shape == Shape.Functions ? program with { Body = [] } : program);
        }
        return listing.text.ToString();
    }

    private void Visit(Node node) => Within(
        node switch
        {
            Scope scope => scope.Declarations.SelectMany(Entries),
            FunctionDeclaration or ForLoop { DeclaresCounter: true } => Variables(node),
            _ => null,
        },
        () => node.ForEachPart(Visit));

    private static IEnumerable<string> Entries(Declaration declaration) => declaration switch
    {
        TypeDeclaration d => [$"{d.Name.Text}, type, {Definition(d.Definition)}"],
        FunctionDeclaration d => [$"{d.Name.Text}, func, {(d.Result is null ? "null" : d.Name.Symbol!.Type.Name)}"],
        _ => Variables(declaration),
    };

    private static IEnumerable<string> Variables(Node node)
    {
        var kind = (node as VariableDeclaration)?.Keyword ?? "var";
        return node.DeclaredVariables().Select(name => $"{name.Text}, {kind}, {name.Symbol!.Type.Name}");
    }

    private static string Definition(TypeSyntax type) => type switch
    {
        ArrayTypeSyntax array =>
            $"array {string.Concat(array.Lengths.Select(each => $"[{each.Value}]"))} of {array.Element.Text}",
        NamedTypeSyntax named => named.Name.Text,
        _ => "record",
    };

    private void Visit(AppelTree.Node node) => Within(
        node switch
        {
            AppelTree.LetExp let => let.Declarations.SelectMany(Entries),
            AppelTree.FunctionDec function =>
                function.Parameters.Select(each => $"{each.Name.Text}, var, {each.TypeName.Text}"),
            AppelTree.ClassDec type => type.Members.SelectMany(Entries),
            AppelTree.ForExp loop => [$"{loop.Counter.Text}, var, int"],
            _ => null,
        },
        () => AppelTree.Tree.Children(node).ToList().ForEach(Visit));

    private static IEnumerable<string> Entries(AppelTree.Node declaration) => declaration switch
    {
        AppelTree.VarDec d => [$"{d.Name.Text}, var, {d.TypeName?.Text ?? d.Value.Type!.Name}"],
        AppelTree.FunctionDec d => [$"{d.Name.Text}, func, {d.Result?.Text ?? "null"}"],
        AppelTree.AliasDec d => [$"{d.Name.Text}, type, {d.Target.Text}"],
        AppelTree.ArrayDec d => [$"{d.Name.Text}, type, array of {d.Element.Text}"],
        AppelTree.ClassDec d => [$"{d.Name.Text}, type, class extends {d.Parent?.Text ?? "Object"}"],
        AppelTree.RecordDec d => [$"{d.Name.Text}, type, record"],
        _ => AppelTree.Tree.Children(declaration).SelectMany(Entries),
    };

    /// <param name="entries">Null for a node that is no scope.</param>
    private void Within(IEnumerable<string>? entries, Action visitParts)
    {
        var outer = depth;
        if (entries is not null)
        {
            text.Append(' ', 4 * depth++).Append($"scope {++scopes}:\n");
            foreach (var entry in entries)
                text.Append(' ', 4 * depth).Append(entry).Append('\n');
        }
        visitParts();
        depth = outer;
    }
}
