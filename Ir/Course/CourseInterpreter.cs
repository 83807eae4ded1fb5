namespace Tiger.Ir.Course;

/// <summary>The reference meaning of the course dialects: their statements.</summary>
/// <remarks>
/// A value is an int, a float, a string, null for nil, or an array of values for an array or a record.
/// </remarks>
internal sealed partial class CourseInterpreter(CourseFamily language, Host host)
{
    private readonly CourseRules rules = language.Rules;
    private readonly Dictionary<Symbol, Stack<object?[]>> released = [];
    private Activation current = new(null);
    private int calls;
    private long words;

    private enum Outcome
    {
        Next,
        Break,
        Return,
    }

    public void Run() => Execute(language.Program);

    private Outcome Execute(ImmutableArray<Statement> statements)
    {
        foreach (var statement in statements)
        {
            if (Execute(statement) is var outcome and not Outcome.Next)
                return outcome;
        }
        return Outcome.Next;
    }

    private Outcome Execute(Statement statement)
    {
        host.Step();
        switch (statement)
        {
            case Scope scope:
                return Enter(scope);
            case IfStatement choice:
                return Execute(Int(choice.Test) != 0 ? choice.Then : choice.Else);
            case WhileLoop loop:
                return Repeat(loop, () => Int(loop.Test) != 0, () => true);
            case ForLoop loop:
                return Count(loop, loop.Counter, loop.DeclaresCounter, loop.Low, loop.High, rules.ForExcludesBound);
            case CountedLoop loop:
                return Count(loop, loop.Counter, declares: true, loop.Low, loop.High, excludesBound: false);
            case BreakStatement:
                return Outcome.Break;
            case ReturnStatement leaving:
                current.Result = Evaluate(leaving.Value);
                return Outcome.Return;
            case Assignment assignment:
                var value = Evaluate(assignment.Value);
                for (var i = assignment.Targets.Length - 1; i >= 0; i--)
                    Store(assignment.Targets[i], value = Fit(value, assignment.Targets[i].Type, copies: true));
                break;
            case ArrayCopy copy:
                Aggregate(copy.Source).CopyTo(Aggregate(copy.Target), 0);
                break;
            case Release release:
                released[release.Variable.Symbol!].Push((object?[])current.Find(release.Variable)[0]!);
                break;
            default:
                Evaluate(((CallStatement)statement).Call);
                break;
        }
        return Outcome.Next;
    }

    private Outcome Enter(Scope scope)
    {
        var before = words;
        foreach (var declaration in scope.Declarations)
        {
            if (declaration is FunctionDeclaration function)
                current.Bind(function.Name, new Closure(function, current));
            if (declaration is VariableDeclaration variables)
                Declare(variables);
        }
        var outcome = Execute(scope.Body);
        words = before;
        return outcome;
    }

    private void Declare(VariableDeclaration variables)
    {
        foreach (var name in variables.Names)
        {
            var old = variables.Borrows ? Borrow(name.Symbol!) : null;
            var initial = variables.Initial is null ? null : Evaluate(variables.Initial);
            var isNil = variables.Initial is ConstantValue { Value: Nil };
            current.Bind(name, isNil ? null : Make(name.Symbol!.Type, initial, old, name.Span));
        }
    }

    private object?[]? Borrow(Symbol variable)
    {
        released.TryAdd(variable, []);
        return released[variable].TryPop(out var array) ? array : null;
    }

    /// <summary>
    /// A value of the type, filled with the initial value or zero, in the old storage if there is any.
    /// </summary>
    private object? Make(CourseType type, object? initial, object?[]? old, Span span)
    {
        if (type is RecordType record)
            return record.Fields.Select(field => Make(field.Type, null, null, span)).ToArray();
        if (type is not ArrayType array)
            return Fit(initial ?? (type.Basis == Basis.String ? "" : 0), type, copies: false);
        if (array.Count >= ElementRegion.LengthLimit)
            throw host.Fail(Fault.HugeSize, span, array.Count);
        if ((words += array.Count + 1) > Host.HeapLimit / 4)
            throw host.OutOfHeap(span);
        var elements = old ?? new object?[array.Count];
        if (initial is object?[] original)
            original.CopyTo(elements, 0);
        else if (array.Element is not ArrayType)
            Array.Fill(elements, Make(array.Element, initial, null, span));
        for (var i = 0; array.Element is ArrayType && i < elements.Length; i++)
            elements[i] = Make(array.Element, initial, null, span);
        host.Fuel -= elements.Length / 16;
        return elements;
    }

    private Outcome Count(Loop loop, Name counter, bool declares, Expression low, Expression high, bool excludesBound)
    {
        var first = Int(low);
        var last = Int(high) - (excludesBound ? 1L : 0L);
        if (declares)
            current.Bind(counter, first);
        var cell = current.Find(counter);
        cell[0] = first;
        return Repeat(loop, () => (int)cell[0]! <= last, Advance);

        bool Advance()
        {
            if (cell[0] is int.MaxValue)
                return false;
            cell[0] = (int)cell[0]! + 1;
            return true;
        }
    }

    private Outcome Repeat(Loop loop, Func<bool> before, Func<bool> after)
    {
        var outcome = Outcome.Next;
        while (before() && (outcome = Execute(loop.Body)) == Outcome.Next && after())
            host.Step();
        return outcome == Outcome.Return ? outcome : Outcome.Next;
    }

    private object? Call(FunctionCall call)
    {
        var callee = call.Name.Symbol!;
        var copies = language.Stage < Stage.ExplicitCopies;
        var arguments =
            call.Arguments.Select((each, i) => Fit(Evaluate(each), callee.Parameters[i].Type, copies)).ToArray();
        if (callee.Routine is { } routine)
            return CallLibrary(routine, arguments, call.Span);
        if (!Host.HasRoomForCall(calls))
            throw host.OutOfStack(call.Span);
        calls++;

        var (function, home) = (Closure)current.Find(call.Name)[0]!;
        var (caller, before) = (current, words);
        current = new(home);
        for (var i = 0; i < arguments.Length; i++)
            current.Bind(function.Parameters[i].Name, arguments[i]);
        var result = Execute(function.Body) == Outcome.Return
            ? current.Result
            : Make(callee.Type, null, null, call.Span);
        (current, words) = (caller, before);
        calls--;
        return Fit(result, callee.Type, copies: false);
    }

    private sealed record Closure(FunctionDeclaration Function, Activation Home);

    /// <summary>The variables and functions of one call. Each lives in an array of one, like an element.</summary>
    private sealed class Activation(Activation? outer)
    {
        private readonly Dictionary<Symbol, object?[]> cells = [];

        public object? Result { get; set; }

        public void Bind(Name name, object? value) => cells[name.Symbol!] = [value];

        public object?[] Find(Name name) => cells.TryGetValue(name.Symbol!, out var cell) ? cell : outer!.Find(name);
    }
}
