using static Tiger.Ir.Course.CourseValue;

namespace Tiger.Ir.Course;

/// <summary>The reference meaning of the course dialects: their statements.</summary>
internal sealed partial class CourseInterpreter(CourseFamily language, Host host)
{
    /// <summary>Filling or copying so many elements uses the fuel of one statement.</summary>
    private const int ElementsPerStep = 16;

    private readonly CourseRules rules = language.Rules;
    private readonly Dictionary<Symbol, Stack<Aggregate>> released = [];
    private Activation current = new(null);
    private int calls;
    private long words;

    private enum Completion
    {
        Next,
        Break,
        Return,
    }

    public void Run() => Execute(language.Program);

    private Completion Execute(ImmutableArray<Statement> statements)
    {
        foreach (var statement in statements)
        {
            if (Execute(statement) is var completion and not Completion.Next)
                return completion;
        }
        return Completion.Next;
    }

    private Completion Execute(Statement statement)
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
                return Completion.Break;
            case ReturnStatement leaving:
                current.Result = Evaluate(leaving.Value);
                return Completion.Return;
            case AssignStatement assignment:
                Assign(assignment);
                break;
            case ArrayCopy copy:
                PartsOf(copy.Source).CopyTo(PartsOf(copy.Target), 0);
                break;
            case Release release:
                released[release.Variable.Symbol!].Push((Aggregate)current.Find(release.Variable)[0]);
                break;
            default:
                Evaluate(((CallStatement)statement).Call);
                break;
        }
        return Completion.Next;
    }

    private void Assign(AssignStatement assignment)
    {
        var value = Evaluate(assignment.Value);
        for (var i = assignment.Targets.Length - 1; i >= 0; i--)
        {
            value = Fit(value, assignment.Targets[i].Type, copies: true);
            Store(assignment.Targets[i], value);
        }
    }

    private Completion Enter(Scope scope)
    {
        var before = words;
        foreach (var declaration in scope.Declarations)
        {
            if (declaration is FunctionDeclaration function)
                current.Bind(function.Name, new Closure(function, current));
            if (declaration is VariableDeclaration variables)
                Declare(variables);
        }
        var completion = Execute(scope.Body);
        words = before;
        return completion;
    }

    private void Declare(VariableDeclaration variables)
    {
        foreach (var name in variables.Names)
        {
            var old = variables.Borrows ? Borrow(name.Symbol!) : null;
            var initial = variables.Initial is null ? null : Evaluate(variables.Initial);
            var isNil = variables.Initial is ConstantValue { Value: Nil };
            current.Bind(name, isNil ? Nothing.Instance : Make(name.Symbol!.Type, initial, old, name.Span));
        }
    }

    private Aggregate? Borrow(Symbol variable)
    {
        released.TryAdd(variable, []);
        return released[variable].TryPop(out var array) ? array : null;
    }

    /// <summary>
    /// A value of the type, filled with the initial value or zero, in the old storage if there is any.
    /// </summary>
    private CourseValue Make(CourseType type, CourseValue? initial, Aggregate? old, Span span)
    {
        if (type is RecordType record)
            return new Aggregate([.. record.Fields.Select(field => Make(field.Type, null, null, span))]);
        if (type is not ArrayType array)
            return Fit(initial ?? Zero(type), type, copies: false);
        if (array.Count >= ElementRegion.LengthLimit)
            throw host.Fail(Fault.HugeSize, span, array.Count);
        words += array.Count + 1;
        if (words > Host.HeapLimit / 4)
            throw host.OutOfHeap(span);
        var elements = old?.Parts ?? new CourseValue[array.Count];
        if (initial is Aggregate(var original))
            original.CopyTo(elements, 0);
        else if (array.Element is not ArrayType)
            Array.Fill(elements, Make(array.Element, initial, null, span));
        for (var i = 0; array.Element is ArrayType && i < elements.Length; i++)
            elements[i] = Make(array.Element, initial, null, span);
        host.Fuel -= elements.Length / ElementsPerStep;
        return new Aggregate(elements);
    }

    private static CourseValue Zero(CourseType scalar) =>
        scalar.Basis == Basis.String ? new StringValue("") : new IntValue(0);

    private Completion Count(
        LoopStatement loop, Name counter, bool declares, Expression low, Expression high, bool excludesBound)
    {
        var first = Int(low);
        var last = Int(high) - (excludesBound ? 1L : 0L);
        if (declares)
            current.Bind(counter, Nothing.Instance);
        var cell = current.Find(counter);
        cell[0] = new IntValue(first);
        return Repeat(loop, () => Counter() <= last, Advance);

        int Counter() => ((IntValue)cell[0]).Number;

        bool Advance()
        {
            if (Counter() == int.MaxValue)
                return false;
            cell[0] = new IntValue(Counter() + 1);
            return true;
        }
    }

    private Completion Repeat(LoopStatement loop, Func<bool> before, Func<bool> advance)
    {
        while (before())
        {
            var completion = Execute(loop.Body);
            if (completion == Completion.Return)
                return completion;
            var goesOn = completion == Completion.Next && advance();
            if (!goesOn)
                break;
            host.Step();
        }
        return Completion.Next;
    }

    private CourseValue Call(FunctionCall call)
    {
        var callee = call.Name.Symbol!;
        var copies = language.Stage < Stage.ExplicitCopies;
        var arguments =
            call.Arguments.Select((each, i) => Fit(Evaluate(each), callee.Parameters[i].Type, copies)).ToArray();
        if (callee.Routine is { } routine)
            return CallLibrary(callee, routine, arguments, call.Span);
        if (!Host.HasRoomForCall(calls))
            throw host.OutOfStack(call.Span);
        calls++;

        var (function, home) = (Closure)current.Find(call.Name)[0];
        var (caller, before) = (current, words);
        current = new(home);
        for (var i = 0; i < arguments.Length; i++)
            current.Bind(function.Parameters[i].Name, arguments[i]);
        var result = Execute(function.Body) == Completion.Return
            ? current.Result
            : Make(callee.Type, null, null, call.Span);
        (current, words) = (caller, before);
        calls--;
        return Fit(result, callee.Type, copies: false);
    }

    private sealed record Closure(FunctionDeclaration Function, Activation Home) : CourseValue;

    /// <summary>The variables and functions of one call. Each lives in an array of one, like an element.</summary>
    private sealed class Activation(Activation? outer)
    {
        private readonly Dictionary<Symbol, CourseValue[]> cells = [];

        public CourseValue Result { get; set; } = Nothing.Instance;

        public void Bind(Name name, CourseValue value) => cells[name.Symbol!] = [value];

        public CourseValue[] Find(Name name) =>
            cells.TryGetValue(name.Symbol!, out var cell) ? cell : outer!.Find(name);
    }
}
