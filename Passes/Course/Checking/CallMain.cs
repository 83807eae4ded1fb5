using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>Desugaring: gives a program that has only functions a body, which calls <c>main</c>.</summary>
/// <remarks>
/// <code>
/// before:  program p let … begin function main() : int … end
/// after:   the same, and then:  let var status : int; begin status := main(); exit(status); end
/// </code>
/// From here on it is a program like those of the other dialects, and <c>main</c> a function like any other.
/// </remarks>
internal sealed class CallMain(DiagnosticBag diagnostics)
    : Pass<CourseBound, CourseBound>("call-main", "Desugaring: starts the program at its function main")
{
    public override bool RunsDespiteErrors => true;

    public override CourseBound Run(CourseBound input)
    {
        var program = input.Program;
        var main = MainOf(program);
        if (Fault(main, program) is { } error)
        {
            diagnostics.Add(error);
            return input;
        }
        return new(program with { Body = [Start(main!.Name.Symbol!, input.Rules)] }, input.Rules);
    }

    public static FunctionDeclaration? MainOf(Scope program) =>
        program.Declarations.OfType<FunctionDeclaration>().FirstOrDefault(function => function.Name.Text == "main");

    /// <summary>Calls the library's <c>exit</c>, though the program may have one of its own.</summary>
    public static CallStatement Exit(Expression status, Span span, CourseRules rules) =>
        new(new Build(span).Call(Library.Function("exit", Routine.Exit, rules), status), span);

    private static Statement Start(Symbol main, CourseRules rules)
    {
        var build = new Build(main.Span);
        if (main.Type.Basis == Basis.Void)
            return new CallStatement(build.Call(main), main.Span);
        var status = build.Temporary(ScalarType.Int, "status");
        var exit = Exit(build.Use(status), main.Span, rules);
        return build.Let([status], build.Assign(status, build.Call(main)), exit);
    }

    private static Diagnostic? Fault(FunctionDeclaration? main, Scope program) => main switch
    {
        null => Error(
            program.Span with { Start = program.Span.End - "end".Length }, "there is no function named `main`"),
        { Parameters: [var first, ..] } => Error(first.Span, "`main` cannot have parameters"),
        { Name.Symbol.Type.Basis: Basis.Real or Basis.Array } =>
            Error(main.Result!.Span, "`main` must give an `int`, or nothing"),
        _ => null,
    };

    private static Diagnostic Error(Span span, string message) =>
        new(Category.Semantic, span, message) { Help = "the program starts at `function main() : int`" };
}
