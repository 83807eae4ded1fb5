using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>Escape analysis: which variables are used by functions nested in the one that declares them.</summary>
/// <remarks>Functions are numbered as they are met; 0 is the main expression.</remarks>
internal sealed class Captures
{
    private readonly Dictionary<Procedure, int> numbers = [];
    private readonly List<List<int>> callees = [[]];
    private readonly Dictionary<Variable, int> owners = [];
    private readonly Func<Expr, Expr> visit;
    private readonly bool[] isRecursive;
    private int current;

    public Captures(Expr program)
    {
        visit = Visit;
        Visit(program);
        var calls = new CallGraph([.. callees.Select(called => called.ToArray())]);
        isRecursive = [.. callees.Select((_, function) => calls.IsReachable(function) && calls.IsRecursive(function))];
    }

    /// <summary>The variables that a nested function mentions.</summary>
    public HashSet<Variable> Variables { get; } = [];

    public int NumberOf(Procedure procedure)
    {
        if (!numbers.TryGetValue(procedure, out var number))
        {
            number = callees.Count;
            numbers[procedure] = number;
            callees.Add([]);
        }
        return number;
    }

    public int OwnerOf(Variable variable) => owners[variable];

    /// <summary>Whether several calls of its owner, each with its own copy of it, can be open at once.</summary>
    public bool HasManyCopies(Variable variable) => isRecursive[owners[variable]];

    private Expr Visit(Expr expr)
    {
        var outer = current;
        switch (expr)
        {
            case Declare declare: owners[declare.Variable] = current; break;
            case Read read: Use(read.Variable); break;
            case Apply call: callees[current].Add(NumberOf(call.Procedure)); break;
            case Assign assign: Use(assign.Variable); break;
            case Define function:
                current = NumberOf(function.Procedure);
                foreach (var parameter in function.Parameters)
                    owners[parameter] = current;
                break;
        }
        expr.MapParts(visit);
        current = outer;
        return expr;
    }

    private void Use(Variable variable)
    {
        if (owners[variable] != current)
            Variables.Add(variable);
    }
}
