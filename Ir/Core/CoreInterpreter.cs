namespace Tiger.Ir.Core;

/// <summary>Runs any language of the core family.</summary>
internal sealed class CoreInterpreter
{
    private readonly Host host;
    private readonly Heap heap;
    private readonly RoutineRunner routines;
    private Frame frame = new(null, 0);
    private Transfer transfer;
    private int result;

    public CoreInterpreter(Host host)
    {
        this.host = host;
        heap = new(host);
        routines = new(host, heap);
    }

    /// <summary>A jump that is under way. Until it arrives, nothing else is evaluated.</summary>
    private enum Transfer
    {
        None,
        Break,
        Leave,
    }

    public int Evaluate(Expr expr)
    {
        if (transfer != Transfer.None)
            return 0;
        host.Step();
        return expr switch
        {
            Read read => frame.Owning(read.Variable).Variables[read.Variable],
            Literal literal => heap.ValueOf(literal.Value),
            Sequence sequence => Run(sequence),
            If e => Evaluate(Evaluate(e.Test) != 0 ? e.Then : e.Else),
            And e => Evaluate(e.Left) != 0 ? Evaluate(e.Right) : 0,
            Or e => Evaluate(e.Left) != 0 ? 1 : Evaluate(e.Right),
            While loop => Loop(() => Evaluate(loop.Test) != 0, () => Evaluate(loop.Body)),
            Repeat loop => Run(loop),
            For loop => Run(loop),
            Set set => Run(set),
            Define => 0,
            Declare e => Complete(e, [Evaluate(e.Value)]),
            Assign e => Complete(e, [Evaluate(e.Value)]),
            Arithmetic e => Complete(e, [Evaluate(e.Left), Evaluate(e.Right)]),
            Comparison e => Complete(e, [Evaluate(e.Left), Evaluate(e.Right)]),
            _ => Complete(expr, [.. expr.Parts().Select(Evaluate)]),
        };
    }

    /// <summary>Does what is left of a form once its parts have the given values.</summary>
    private int Complete(Expr expr, ReadOnlySpan<int> values)
    {
        if (transfer != Transfer.None)
            return 0;
        switch (expr)
        {
            case Declare e: return frame.Variables[e.Variable] = values[0];
            case Assign e: return frame.Owning(e.Variable).Variables[e.Variable] = values[0];
            case Arithmetic { Operator: Operator.Divide } when values[1] == 0:
                throw host.Fail(Fault.Division, expr.Span);
            case Arithmetic e: return e.Operator.Apply(values[0], values[1]);
            case Converted e: return heap.Convert(e.Conversion, values[0]);
            case Comparison e: return e.Relation.Holds(values[0], values[1], e.Left.Kind) ? 1 : 0;
            case StringOrder e: return e.Relation.Holds(routines.Compare(values[0], values[1], e.Span), 0) ? 1 : 0;
            case Apply { Procedure.IsExternal: true }: throw host.Fail(Fault.MissingPrimitive, expr.Span);
            case Apply call: return Call(call, values);
            case ApplyRoutine { Routine: Routine.Frame }: return heap.Frames.Open(frame.Depth);
            case ApplyRoutine call: return routines.Run(call.Routine, values, call.Span);
            case NewRecord record: return Make(record, values);
            case NewArray array: return Make(array, values[0], values[1]);
            case UncheckedGet e: return heap.Load(e.Region, values[0], values[1], e.Span);
            case Get e:
                CheckAccess(e.Region, values[0], values[1], e.Span);
                return heap.Load(e.Region, values[0], values[1], e.Span);
            case UncheckedSet e: heap.Store(e.Region, values[0], values[1], values[2], e.Span); break;
            case Require e: Check(e.Fault, values[0], values[1], e.Span); break;
            case Leave: (transfer, result) = (Transfer.Leave, values[0]); break;
            case Break: transfer = Transfer.Break; break;
        }
        return 0;
    }

    private int Run(Sequence sequence)
    {
        foreach (var item in sequence.Items)
        {
            if (item is Define function)
                frame.Functions[function.Procedure] = function;
        }
        var value = 0;
        foreach (var item in sequence.Items)
            value = Evaluate(item);
        return value;
    }

    private int Run(For loop)
    {
        long next = Evaluate(loop.Low), last = Evaluate(loop.High);
        return Loop(() => next <= last, () =>
        {
            frame.Variables[loop.Counter] = (int)next++;
            Evaluate(loop.Body);
        });
    }

    private int Run(Repeat loop)
    {
        var again = true;
        return Loop(() => again, () =>
        {
            Evaluate(loop.Body);
            again = Evaluate(loop.Test) != 0;
        });
    }

    private int Loop(Func<bool> test, Action body)
    {
        while (test() && transfer == Transfer.None)
        {
            body();
            if (transfer == Transfer.Break)
            {
                transfer = Transfer.None;
                break;
            }
        }
        return 0;
    }

    private int Run(Set set)
    {
        int owner = Evaluate(set.Base), index = Evaluate(set.Index);
        if (transfer == Transfer.None)
            CheckAccess(set.Region, owner, index, set.Span);
        var value = Evaluate(set.Value);
        if (transfer == Transfer.None)
            heap.Store(set.Region, owner, index, value, set.Span);
        return 0;
    }

    private int Call(Apply call, ReadOnlySpan<int> arguments)
    {
        var (caller, outer) = (frame, frame);
        Define? function;
        while (!outer.Functions.TryGetValue(call.Procedure, out function))
            outer = outer.Outer!;
        if (!Host.HasRoomForCall(caller.Depth))
            throw host.OutOfStack(call.Span);
        frame = new(outer, caller.Depth + 1);
        for (var i = 0; i < arguments.Length; i++)
            frame.Variables[function.Parameters[i]] = arguments[i];
        var value = Evaluate(function.Body);
        if (transfer == Transfer.Leave)
            value = result;
        heap.Frames.Close(frame.Depth);
        (frame, transfer) = (caller, Transfer.None);
        return value;
    }

    private int Make(NewRecord record, ReadOnlySpan<int> values)
    {
        var address = heap.Allocate(4 * Math.Max(values.Length, 1), record.Span);
        for (var i = 0; i < values.Length; i++)
            heap.Store(record.Fields[i], address, 0, values[i], record.Span);
        return address;
    }

    private int Make(NewArray array, int length, int value)
    {
        Check(Fault.NegativeSize, length, 0, array.Span);
        Check(Fault.HugeSize, length, ElementRegion.LengthLimit, array.Span);
        var address = heap.Allocate(4 + (4 * length), array.Span);
        heap.Store(array.Elements.Length, address, 0, length, array.Span);
        for (var index = 0; index < length; index++)
            heap.Store(array.Elements, address, index, value, array.Span);
        return address;
    }

    private void CheckAccess(Region region, int owner, int index, Span span)
    {
        Check(region is ElementRegion ? Fault.NilArray : Fault.NilRecord, owner, 0, span);
        if (region is ElementRegion elements)
            Check(Fault.Index, index, heap.Load(elements.Length, owner, 0, span), span);
    }

    private void Check(Fault fault, int value, int limit, Span span)
    {
        if (!fault.UsualDemand().IsMetBy(value, limit))
            throw host.Fail(fault, span, value, limit);
    }

    /// <summary>One call of a function. <c>Outer</c> is the static link: the call that defined the function.</summary>
    private sealed record Frame(Frame? Outer, int Depth)
    {
        public Dictionary<Variable, int> Variables { get; } = [];

        public Dictionary<Procedure, Define> Functions { get; } = [];

        public Frame Owning(Variable variable)
        {
            var owner = this;
            while (!owner.Variables.ContainsKey(variable))
                owner = owner.Outer!;
            return owner;
        }
    }
}
