namespace Tiger.Ir.Course;

/// <summary>A program in one of the course dialects. Each language keeps the invariants of those before it.</summary>
internal abstract class CourseFamily(Scope program, CourseRules rules, Stage stage) : Il
{
    public Scope Program => program;

    public CourseRules Rules => rules;

    public Stage Stage => stage;

    public override int Size
    {
        get
        {
            var size = 0;
            program.ForEachNode((_, _) => size++);
            return size;
        }
    }

    public override void Print(Listing listing) => new CoursePrinter(this, listing).Print();

    public override IEnumerable<Violation> Check() => new CourseChecker(this).Check();

    public override IEnumerable<Drawing> Draw() => new CourseDrawer(rules).Draw(program);
}

internal abstract class RunnableCourse(Scope program, CourseRules rules, Stage stage)
    : CourseFamily(program, rules, stage), IRunnable
{
    public void Run(Host host) => new CourseInterpreter(this, host).Run();
}

/// <summary>The languages of the family, in order, so that the checker can ask "from here on".</summary>
internal enum Stage
{
    Surface,
    Bound,
    Typed,
    Unchained,
    Returning,
    Promoted,
    NoRecords,
    ExplicitCopies,
    FlatArrays,
    PlainLoops,
}

[Invariant("The program as it is written.")]
internal sealed class CourseSurface(Scope program, CourseRules rules) : CourseFamily(program, rules, Stage.Surface);

[Invariant("Every name is tied to its declaration, and every declaration has its type. No parentheses.")]
internal sealed class CourseBound(Scope program, CourseRules rules) : CourseFamily(program, rules, Stage.Bound);

[Invariant("Every expression has its type, and an element has one index for each dimension.")]
internal sealed class CourseTyped(Scope program, CourseRules rules) : RunnableCourse(program, rules, Stage.Typed);

[Invariant("An assignment has one target.")]
internal sealed class Unchained(Scope program, CourseRules rules) : RunnableCourse(program, rules, Stage.Unchained);

[Invariant("A function with a result never reaches its end.")]
internal sealed class Returning(Scope program, CourseRules rules) : RunnableCourse(program, rules, Stage.Returning);

[Invariant("An integer becomes a real only where the program says so.")]
internal sealed class Promoted(Scope program, CourseRules rules) : RunnableCourse(program, rules, Stage.Promoted);

[Invariant("No value is a record.")]
internal sealed class NoRecords(Scope program, CourseRules rules) : RunnableCourse(program, rules, Stage.NoRecords);

[Invariant("An array is copied only where the program says so; everywhere else it is shared.")]
internal sealed class ExplicitCopies(Scope program, CourseRules rules)
    : RunnableCourse(program, rules, Stage.ExplicitCopies);

[Invariant("An element is found by one offset, and the check of each index is explicit.")]
internal sealed class FlatArrays(Scope program, CourseRules rules) : RunnableCourse(program, rules, Stage.FlatArrays);

[Invariant("A loop is a while loop, or counts with a variable of its own that nothing assigns.")]
internal sealed class PlainLoops(Scope program, CourseRules rules) : RunnableCourse(program, rules, Stage.PlainLoops);
