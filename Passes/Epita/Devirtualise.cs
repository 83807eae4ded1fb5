using Tiger.Ir.Appel;

namespace Tiger.Passes.Epita;

/// <summary>Devirtualisation: makes a method call direct when only one version of the method can answer it.</summary>
/// <remarks>
/// <code>
/// before:  var s: Shape := new Circle ... s.area()            other.name()
/// after:   var s: Shape := new Circle ... s.Circle::area()    other.Shape::name()
/// </code>
/// Either the receiver's class is known, since it is a variable that starts as a new object and is never assigned;
/// or class hierarchy analysis finds one version for all the classes that it can have. A direct call can be inlined.
/// </remarks>
internal sealed class Devirtualise() : Pass<NoValueless, NoValueless>(
    "devirtualise", "Devirtualisation by class hierarchy analysis (CHA): makes a method call direct")
{
    public override NoValueless Run(NoValueless input)
    {
        var hierarchy = new ClassHierarchy(input.Program);
        var exactClasses = FindExactClasses(input.Program);
        var hasChanged = false;
        var program = input.Program.RewriteBottomUp(node =>
        {
            if (node is not MethodCallExp call || OnlyTarget(call, hierarchy, exactClasses) is not { } target)
                return node;
            hasChanged = true;
            return call with { Target = target };
        });
        return hasChanged ? new(program) : input;
    }

    private static Method? OnlyTarget(
        MethodCallExp call, ClassHierarchy hierarchy, Dictionary<Symbol, ClassType> exactClasses)
    {
        if (ExactClassOf(call.Receiver, exactClasses) is { } exact)
            return exact.FindMethod(call.Method.Text);
        return hierarchy.CasesOf((ClassType)call.Receiver.Type!, call.Method.Text) is [var only] ? only.Method : null;
    }

    /// <summary>The variables whose object is always of one known class.</summary>
    private static Dictionary<Symbol, ClassType> FindExactClasses(Exp program)
    {
        var assigned = program.AssignedVariables();
        Dictionary<Symbol, ClassType> exactClasses = [];
        program.ForEachNode(node =>
        {
            if (node is VarDec { Name.Symbol: { Role: Role.Variable } variable } declaration
                && !assigned.Contains(variable)
                && ExactClassOf(declaration.Value.Last(), exactClasses) is { } exact)
            {
                exactClasses[variable] = exact;
            }
        });
        return exactClasses;
    }

    private static ClassType? ExactClassOf(Exp exp, Dictionary<Symbol, ClassType> exactClasses) => exp switch
    {
        NewExp => (ClassType)exp.Type!,
        VarExp use => exactClasses.GetValueOrDefault(use.Name.Symbol!),
        _ => null,
    };
}
