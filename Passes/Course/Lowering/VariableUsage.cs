using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>Which functions use and change which variables.</summary>
internal sealed class VariableUsage
{
    private readonly Dictionary<Symbol, Symbol?> owners = [];
    private readonly HashSet<Symbol> changed = [];
    private readonly HashSet<Symbol> shared = [];
    private readonly HashSet<CourseType> typesChangedFromWithin = [];
    private readonly HashSet<Symbol> changersOfOuterArrays = [];

    public VariableUsage(Scope program)
    {
        List<(Symbol Callee, Symbol Caller)> calls = [];
        program.ForEachNode((node, function) =>
        {
            foreach (var name in node.DeclaredVariables())
                owners[name.Symbol!] = (node as FunctionDeclaration)?.Name.Symbol ?? function;
            var used = ((node as VariableUse)?.Name ?? (node as ForLoop)?.Counter)?.Symbol;
            if (used is not null && owners[used] != function)
                shared.Add(used);
            if (node is AssignStatement assignment)
                NoteChange(assignment.Targets[0].Root(), function);
            if (node is FunctionCall call && function is not null)
                calls.Add((call.Name.Symbol!, function));
        });

        var callers = calls.ToLookup(call => call.Callee, call => call.Caller);
        var waiting = new Stack<Symbol>(changersOfOuterArrays);
        while (waiting.TryPop(out var callee))
        {
            foreach (var caller in callers[callee])
            {
                var isNew = changersOfOuterArrays.Add(caller);
                if (isNew)
                    waiting.Push(caller);
            }
        }
    }

    /// <summary>Whether a function other than the one that declares it uses it.</summary>
    public bool IsShared(Symbol variable) => shared.Contains(variable);

    /// <summary>
    /// Whether a copy of an array argument could be told from the original: the call may change one of them.
    /// </summary>
    public bool NeedsCopy(FunctionDeclaration function, TypedName parameter) =>
        parameter.Name.Symbol is { Type: ArrayType type } array && (changed.Contains(array)
            || (changersOfOuterArrays.Contains(function.Name.Symbol!) && typesChangedFromWithin.Contains(type)));

    private void NoteChange(Symbol variable, Symbol? function)
    {
        changed.Add(variable);
        if (variable.Type is ArrayType && owners[variable] != function)
        {
            typesChangedFromWithin.Add(variable.Type);
            changersOfOuterArrays.Add(function!);
        }
    }
}
