using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>Desugaring: gives each assignment one target.</summary>
/// <remarks>
/// <code>
/// CourseTyped:  x := a[i] := n := 5;
/// Unchained:    n := 5;  let var t1 : int; in t1 := n; a[i] := t1; x := t1; end;
/// </code>
/// An element hands its value on through a temporary, because the store may have changed its own index.
/// </remarks>
internal sealed class SplitChainedAssignments()
    : Pass<CourseTyped, Unchained>("split-chained-assignments", "Desugaring: gives each assignment one target")
{
    public override Unchained Run(CourseTyped input) => new(
        input.Program.RewriteBottomUp(
            node => node is AssignStatement { Targets.Length: > 1 } chain ? Split(chain) : node),
        input.Rules);

    private static Scope Split(AssignStatement chain)
    {
        var build = new Build(chain.Span);
        List<Symbol> temporaries = [];
        List<Statement> steps = [];
        var value = chain.Value;
        for (var position = chain.Targets.Length - 1; position > 0; position--)
        {
            var target = chain.Targets[position];
            if (target is Element)
            {
                temporaries.Add(build.Temporary(target.Type));
                steps.Add(build.Assign(temporaries[^1], value));
                value = build.Use(temporaries[^1]);
            }
            steps.Add(build.Assign(target, value));
            value = target is Element ? value : target;
        }
        return build.Let([.. temporaries], [.. steps, build.Assign(chain.Targets[0], value)]);
    }
}
