using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>
/// Semantic analysis: reports the declarations that the grammar of a <see cref="Shape.Functions"/> program lets by.
/// </summary>
/// <remarks>
/// <code>
/// refused:  var n : int;                in the program's own let, which takes static
/// refused:  var a : array [4] of int;   an array type without a name
/// refused:  function f(a : row)         an array as a parameter or a result
/// </code>
/// The course counts these as semantic errors, so <c>Restrictions</c> cannot report them.
/// </remarks>
internal sealed class CheckDeclarations(DiagnosticBag diagnostics) : Pass<CourseBound, CourseBound>(
    "check-declarations", "Semantic analysis: checks storage classes and the uses of array types")
{
    public override bool RunsDespiteErrors => true;

    public override CourseBound Run(CourseBound input)
    {
        input.Program.ForEachNode((node, function) =>
        {
            if (node is VariableDeclaration variables)
                CheckVariables(variables, isGlobal: function is null);
            if (node is FunctionDeclaration declaration)
                CheckSignature(declaration);
        });
        return input;
    }

    private void CheckVariables(VariableDeclaration variables, bool isGlobal)
    {
        if (variables.IsStatic != isGlobal)
            diagnostics.Add(WrongStorageClass(variables));
        if (variables.Type is ArrayTypeSyntax array)
            diagnostics.Add(UnnamedArray(array.Span));
    }

    private void CheckSignature(FunctionDeclaration function)
    {
        foreach (var parameter in function.Parameters.Where(each => each.Name.Symbol!.Type is ArrayType))
            diagnostics.Add(PassedArray(parameter.Type.Span, "a parameter"));
        if (function.Name.Symbol!.Type is ArrayType)
            diagnostics.Add(PassedArray(function.Result!.Span, "a result"));
    }

    private static Diagnostic WrongStorageClass(VariableDeclaration variables)
    {
        var (place, wanted) = variables.IsStatic ? ("a `let` statement", "var") : ("the program's `let`", "static");
        var keyword = variables.Span with { End = variables.Span.Start + variables.Keyword.Length };
        return new(Category.Semantic, keyword, $"a variable of {place} cannot be `{variables.Keyword}`")
        {
            Help = $"write `{wanted}`",
        };
    }

    private static Diagnostic UnnamedArray(Span span) =>
        new(Category.Semantic, span, "an array type can be written only in a `type` declaration")
        {
            Help = "name it first: `type row = array [...] of ...;`",
        };

    private static Diagnostic PassedArray(Span span, string role) =>
        new(Category.Semantic, span, $"{role} cannot be an array")
        {
            Help = "share the array as a `static` variable of the program",
        };
}
