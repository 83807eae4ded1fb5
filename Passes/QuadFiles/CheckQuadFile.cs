using Tiger.Ir.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>
/// Type checking: checks the names and types in a quad file, and warns of unused variables and certain run-time errors.
/// </summary>
/// <remarks>
/// <code>
/// refused:  goto, nowhere       with no such label
/// refused:  assign, n, 1.5      where n is an int
/// </code>
/// </remarks>
internal sealed class CheckQuadFile(DiagnosticBag diagnostics)
    : Pass<ParsedQuadFile, CheckedQuadFile>("check-types", "Type checking: checks every name and operand")
{
    public override CheckedQuadFile Run(ParsedQuadFile input)
    {
        var file = input.File;
        var main = file.Functions.FirstOrDefault(function => function.IsMain);
        if (main is not { Parameters: [] })
            diagnostics.Add(FileErrors.NoMain(main, file));
        if (file.Format == QuadFormat.Static)
            CheckStaticFormat(file, main);
        CheckDistinct(file.Functions.Select(function => function.Name), "function");

        HashSet<Item> used = new(ReferenceEqualityComparer.Instance);
        foreach (var names in FileNames.Of(file))
        {
            CheckDeclarations(names.Function);
            var checker = new LineChecker(names, file, diagnostics);
            foreach (var line in names.Function.Lines)
            {
                checker.Check(line);
                used.UnionWith(line.Data.Select(names.Variable).OfType<Item>());
            }
        }
        var unused = file.Functions.SelectMany(each => each.Locals).Concat(file.Statics)
            .Where(each => !used.Contains(each));
        foreach (var (name, _) in diagnostics.HasErrors ? [] : unused)
            diagnostics.Add(Warnings.Unused(name.Text, name.Span, isAssigned: false));
        return new(file);
    }

    private void CheckStaticFormat(QuadFile file, FileFunction? main)
    {
        CheckDistinct(file.Statics.Select(each => each.Name), "variable");
        if (main is { Result: Kind.Real })
            diagnostics.Add(FileErrors.RealMain(main));
        foreach (var array in file.Functions.SelectMany(each => each.Parameters).Where(each => each.Type.IsArray))
            diagnostics.Add(FileErrors.ArrayParameter(array));
    }

    private void CheckDeclarations(FileFunction function)
    {
        // A parameter may be listed once more, with the same type.
        var again = function.Parameters.Select(each => (each.Name.Text, each.Type)).ToHashSet();
        var listed = function.Variables.Where(each => !again.Remove((each.Name.Text, each.Type)));
        CheckDistinct(function.Parameters.Concat(listed).Select(each => each.Name), "variable");
        CheckDistinct(
            function.Lines.Where(line => line.Opcode == Opcode.Label).Select(line => line.Operands[0]), "label");
    }

    private void CheckDistinct(IEnumerable<Word> names, string noun)
    {
        Dictionary<string, Word> first = [];
        foreach (var name in names.Where(each => !first.TryAdd(each.Text, each)))
            diagnostics.Add(FileErrors.DeclaredTwice(noun, name, first[name.Text]));
    }
}
