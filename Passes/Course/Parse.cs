using Tiger.Ir.Course;
using Tiger.Syntax;
using Tiger.Syntax.Course;

namespace Tiger.Passes.Course;

/// <summary>Parsing: builds the tree of a course program; see <see cref="CourseGrammar"/>.</summary>
/// <remarks>
/// <code>
/// Tokens:         x  :=  1  +  2  *  y  ;
/// CourseSurface:  AssignStatement(x, Operation(+, 1, Operation(*, 2, y)))
/// </code>
/// </remarks>
internal sealed class Parse(CourseRules rules, DiagnosticBag diagnostics)
    : Pass<Tokens, CourseSurface>("parse", "Parsing: builds the tree")
{
    public override bool RunsDespiteErrors => true;

    public override CourseSurface Run(Tokens input) => new(CourseGrammar.Parse(input, rules, diagnostics), rules);
}
