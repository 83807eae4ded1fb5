using System.Diagnostics;

namespace Tiger.Ir.Appel;

/// <summary>What a program means. Every later language is tested against it, so it shares no logic with them.</summary>
internal sealed partial class ReferenceInterpreter(Host host, AppelRules rules)
{
    private int openCalls;
    private long heapBytes;

    public void Run(Exp program) => EvaluateUnlessBroken(program, new Frame(null));

    private static Number Truth(bool holds) => new(holds ? 1 : 0);

    /// <returns>Null both for nil and for no value.</returns>
    private Value? Evaluate(Exp exp, Frame frame)
    {
        host.Step();
        return exp switch
        {
            NilExp => null,
            IntExp e => new Number(e.Value),
            StringExp e => new Bytes(e.Bytes),
            VarExp e => frame.OwnerOf(e.Name.Symbol!).Values[e.Name.Symbol!],
            FieldExp or IndexExp => Locate(exp, frame).Value,
            CallExp e => Call(e, EvaluateAll(e.Arguments, frame), frame),
            NegateExp e => new Number(host.Wrap(-(long)IntOf(e.Operand, frame))),
            InfixExp { Operator: Infix.And } e => IntOf(e.Left, frame) != 0 ? Decide(e.Right, frame) : Truth(false),
            InfixExp { Operator: Infix.Or } e => IntOf(e.Left, frame) != 0 ? Truth(true) : Decide(e.Right, frame),
            InfixExp e => Operate(e, Evaluate(e.Left, frame), Evaluate(e.Right, frame)),
            RecordExp e => NewRecord(e, frame),
            ArrayExp e => NewArray(IntOf(e.Length, frame), Evaluate(e.Value, frame), e.Site),
            AssignExp e => Assign(e, frame),
            IfExp e => (IntOf(e.Test, frame) != 0 ? e.Then : e.Else) is { } branch ? Evaluate(branch, frame) : null,
            WhileExp e => While(e, frame),
            ForExp e => For(e, frame),
            BreakExp => throw new BreakException(),
            SeqExp e => EvaluateAll(e.Items, frame).LastOrDefault(),
            LetExp e => Let(e, frame),
            NewExp e => NewObject(e, frame),
            MethodCallExp e => CallMethod(e, frame),
            RequireExp e => Require(e, Evaluate(e.Value, frame), Evaluate(e.Limit, frame)),
            FailExp e => throw host.Fail(e.Fault, e.Site),
            DowncastExp e => Evaluate(e.Record, frame),
            _ => throw new UnreachableException(),
        };
    }

    private int IntOf(Exp exp, Frame frame) => ((Number)Evaluate(exp, frame)!).Int;

    /// <summary>The value of an <c>&amp;</c> or an <c>|</c> that is left to its right operand.</summary>
    private Value? Decide(Exp right, Frame frame) =>
        rules.LogicIsBoolean ? Truth(IntOf(right, frame) != 0) : Evaluate(right, frame);

    private Value?[] EvaluateAll(ImmutableArray<Exp> items, Frame frame)
    {
        var values = new Value?[items.Length];
        for (var index = 0; index < values.Length; index++)
            values[index] = Evaluate(items[index], frame);
        return values;
    }

    private Number Operate(InfixExp exp, Value? left, Value? right) => (left, right) switch
    {
        (Number a, Number b) => Operate(exp, a.Int, b.Int),
        (Bytes a, Bytes b) => Operate(exp, string.CompareOrdinal(a.Text, b.Text), 0),
        _ => Truth(ReferenceEquals(left, right) == (exp.Operator == Infix.Equal)),
    };

    private Number Operate(InfixExp exp, int a, int b) => exp.Operator switch
    {
        Infix.Plus => new(host.Wrap((long)a + b)),
        Infix.Minus => new(host.Wrap((long)a - b)),
        Infix.Times => new(host.Wrap((long)a * b)),
        Infix.Divide => b != 0 ? new(host.Divide(a, b)) : throw host.Fail(Fault.Division, exp.Site),
        Infix.Equal => Truth(a == b),
        Infix.NotEqual => Truth(a != b),
        Infix.Less => Truth(a < b),
        Infix.LessOrEqual => Truth(a <= b),
        Infix.Greater => Truth(a > b),
        Infix.GreaterOrEqual => Truth(a >= b),
        _ => throw new UnreachableException(),
    };

    private Value? Require(RequireExp check, Value? value, Value? limit)
    {
        var holds = (value, limit) is (Number a, Number b)
            ? check.Fault.UsualDemand().IsMetBy(a.Int, b.Int)
            : !ReferenceEquals(value, limit);
        return holds ? null : throw host.Fail(check.Fault, check.Site);
    }

    private Slot Locate(Exp place, Frame frame)
    {
        if (place is FieldExp field)
        {
            return Evaluate(field.Record, frame) switch
            {
                Block record => new(record.Items, ((RecordType)field.Record.Type!).PositionOf(field.Field.Text)),
                Instance instance => instance.Attributes[field.Field.Text],
                _ => throw host.Fail(Fault.NilRecord, field.Site),
            };
        }
        var element = (IndexExp)place;
        var array = ((Block)Evaluate(element.Array, frame)!).Items;
        var index = IntOf(element.Index, frame);
        return index >= 0 && index < array.Length
            ? new(array, index)
            : throw host.Fail(Fault.Index, element.Site, index, array.Length);
    }

    private Value? Assign(AssignExp exp, Frame frame)
    {
        if (exp.Target is VarExp { Name.Symbol: { } variable })
            frame.OwnerOf(variable).Values[variable] = Evaluate(exp.Value, frame);
        else
            Locate(exp.Target, frame).Store(Evaluate(exp.Value, frame));
        return null;
    }

    private Block NewRecord(RecordExp exp, Frame frame)
    {
        var fields = EvaluateAll([.. exp.Fields.Select(field => field.Value)], frame);
        Allocate(4 * Math.Max(1, fields.Length), exp.Site);
        return new(fields);
    }

    private Block NewArray(int length, Value? value, Span site)
    {
        if (length is < 0 or >= ElementRegion.LengthLimit)
            throw host.Fail(length < 0 ? Fault.NegativeSize : Fault.HugeSize, site, length);
        Allocate(4 + (4 * length), site);
        var elements = new Value?[length];
        Array.Fill(elements, value);
        return new(elements);
    }

    private void Allocate(long bytes, Span site)
    {
        // An object here is several times its size on the machine, so now and then the real memory is checked too.
        var isNewMegabyte = heapBytes >> 20 != (heapBytes + bytes) >> 20;
        heapBytes += bytes;
        if (heapBytes > Host.HeapLimit || (isNewMegabyte && GC.GetTotalMemory(false) > 2L * Host.HeapLimit))
            throw host.OutOfHeap(site);
    }

    // Each iteration has variables of its own, which an object that outlives it goes on seeing.
    private Value? While(WhileExp loop, Frame frame)
    {
        var goesOn = true;
        while (goesOn)
        {
            var iteration = new Frame(frame);
            goesOn = IntOf(loop.Test, iteration) != 0 && EvaluateUnlessBroken(loop.Body, iteration);
        }
        return null;
    }

    private Value? For(ForExp loop, Frame frame)
    {
        var low = IntOf(loop.Low, frame);
        var high = IntOf(loop.High, frame);
        var goesOn = true;
        for (long counter = low; goesOn && counter <= high; counter++)
        {
            var iteration = new Frame(frame);
            iteration.Values[loop.Counter.Symbol!] = new Number((int)counter);
            goesOn = EvaluateUnlessBroken(loop.Body, iteration);
        }
        return null;
    }

    private bool EvaluateUnlessBroken(Exp body, Frame frame)
    {
        try
        {
            Evaluate(body, frame);
            return true;
        }
        catch (BreakException)
        {
            return false;
        }
    }

    /// <summary>Functions and classes are defined first, since lifted ones are used ahead of their place.</summary>
    private Value? Let(LetExp let, Frame frame)
    {
        foreach (var (name, by) in let.Declarations.Where(each => each is not VarDec).SelectMany(Tree.Declared))
            frame.Values[name.Symbol!] = new Closure(by, frame);
        foreach (var variable in let.Declarations.OfType<VarDec>())
            frame.Values[variable.Name.Symbol!] = Evaluate(variable.Value, frame);
        return EvaluateAll(let.Body, frame).LastOrDefault();
    }

    private Value? Call(CallExp call, Value?[] arguments, Frame frame)
    {
        if (call.Function.Symbol!.Routine is { } routine)
            return CallLibrary(routine, arguments, call.Site);
        if (call.Function.Symbol.IsExternal)
            throw host.Fail(Fault.MissingPrimitive, call.Site);
        var (declaration, home) = frame.ClosureOf(call.Function.Symbol);
        var function = (FunctionDec)declaration;
        return function.Body switch
        {
            PrimitiveExp { Library.Routine: { } supplied } => CallLibrary(supplied, arguments, call.Site),
            PrimitiveExp => throw host.Fail(Fault.MissingPrimitive, call.Site),
            var body => EvaluateAsCall(body, new Frame(home, function.Parameters, arguments), call.Site),
        };
    }

    private Value? EvaluateAsCall(Exp body, Frame callee, Span site)
    {
        if (!Host.HasRoomForCall(openCalls))
            throw host.OutOfStack(site);
        openCalls++;
        var result = Evaluate(body, callee);
        openCalls--;
        return result;
    }

    private sealed class BreakException : Exception;
}
