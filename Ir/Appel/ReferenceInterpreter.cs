using System.Diagnostics;
using System.Text;

namespace Tiger.Ir.Appel;

/// <summary>What a program means. Every later language is tested against it, so it shares no logic with them.</summary>
/// <remarks>
/// A value is an <c>int</c>, a <c>string</c> of bytes, or an <c>object?[]</c> for a record or an array. Null is both
/// nil and no value.
/// </remarks>
internal sealed class ReferenceInterpreter(Host host)
{
    private int openCalls;
    private long heapBytes;

    public void Run(Exp program) => EvaluateUnlessBroken(program, new Frame(null));

    private object? Evaluate(Exp exp, Frame frame)
    {
        host.Step();
        return exp switch
        {
            NilExp => null,
            IntExp e => e.Value,
            StringExp e => e.Bytes,
            VarExp e => frame.OwnerOf(e.Name).Values[e.Name.Symbol!],
            FieldExp or IndexExp => Locate(exp, frame).Value,
            CallExp e => Call(e, EvaluateAll(e.Arguments, frame), frame),
            NegateExp e => -Number(e.Operand, frame),
            InfixExp { Operator: Infix.And } e => Number(e.Left, frame) != 0 ? Number(e.Right, frame) : 0,
            InfixExp { Operator: Infix.Or } e => Number(e.Left, frame) != 0 ? 1 : Number(e.Right, frame),
            InfixExp e => Operate(e, Evaluate(e.Left, frame), Evaluate(e.Right, frame)),
            RecordExp e => NewRecord(e, frame),
            ArrayExp e => NewArray(Number(e.Length, frame), Evaluate(e.Value, frame), e.Site),
            AssignExp e => Assign(e, frame),
            IfExp e => (Number(e.Test, frame) != 0 ? e.Then : e.Else) is { } branch ? Evaluate(branch, frame) : null,
            WhileExp e => While(e, frame),
            ForExp e => For(e, frame),
            BreakExp => throw new BreakException(),
            SeqExp e => EvaluateAll(e.Items, frame).LastOrDefault(),
            LetExp e => Let(e, frame),
            _ => throw new UnreachableException(),
        };
    }

    private int Number(Exp exp, Frame frame) => (int)Evaluate(exp, frame)!;

    private object?[] EvaluateAll(ImmutableArray<Exp> items, Frame frame)
    {
        var values = new object?[items.Length];
        for (var index = 0; index < values.Length; index++)
            values[index] = Evaluate(items[index], frame);
        return values;
    }

    private int Operate(InfixExp exp, object? left, object? right) => (exp.Operator, left, right) switch
    {
        (Infix.Plus, int a, int b) => a + b,
        (Infix.Minus, int a, int b) => a - b,
        (Infix.Times, int a, int b) => a * b,
        (Infix.Divide, _, 0) => throw host.Fail(Fault.Division, exp.Site),
        (Infix.Divide, int a, int b) => (int)((long)a / b),
        (Infix.Equal, _, _) => Equals(left, right) ? 1 : 0,
        (Infix.NotEqual, _, _) => Equals(left, right) ? 0 : 1,
        (_, string a, string b) => Operate(exp, string.CompareOrdinal(a, b), 0),
        (Infix.Less, int a, int b) => a < b ? 1 : 0,
        (Infix.LessOrEqual, int a, int b) => a <= b ? 1 : 0,
        (Infix.Greater, int a, int b) => a > b ? 1 : 0,
        (Infix.GreaterOrEqual, int a, int b) => a >= b ? 1 : 0,
        _ => throw new UnreachableException(),
    };

    private Slot Locate(Exp place, Frame frame)
    {
        if (place is FieldExp field)
        {
            var record = (object?[]?)Evaluate(field.Record, frame) ?? throw host.Fail(Fault.NilRecord, field.Site);
            return new(record, ((RecordType)field.Record.Type!).Fields.IndexOf(field.Field.Text));
        }
        var element = (IndexExp)place;
        var array = (object?[])Evaluate(element.Array, frame)!;
        var index = Number(element.Index, frame);
        return index >= 0 && index < array.Length
            ? new(array, index)
            : throw host.Fail(Fault.Index, element.Site, index, array.Length);
    }

    private object? Assign(AssignExp exp, Frame frame)
    {
        if (exp.Target is VarExp { Name: var name })
            frame.OwnerOf(name).Values[name.Symbol!] = Evaluate(exp.Value, frame);
        else
            Locate(exp.Target, frame).Store(Evaluate(exp.Value, frame));
        return null;
    }

    private object?[] NewRecord(RecordExp exp, Frame frame)
    {
        var record = EvaluateAll(exp.Fields.Select(field => field.Value).ToImmutableArray(), frame);
        Allocate(4 * Math.Max(1, record.Length), exp.Site);
        return record;
    }

    private object?[] NewArray(int length, object? value, Span site)
    {
        if (length is < 0 or >= ElementRegion.LengthLimit)
            throw host.Fail(length < 0 ? Fault.NegativeSize : Fault.HugeSize, site, length);
        Allocate(4 + (4 * length), site);
        var array = new object?[length];
        Array.Fill(array, value);
        return array;
    }

    private string NewString(string first, string second, Span site)
    {
        Allocate(4L + first.Length + second.Length, site);
        return first + second;
    }

    private void Allocate(long bytes, Span site)
    {
        // An object here is several times its size on the machine, so now and then the real memory is checked too.
        var isNewMegabyte = heapBytes >> 20 != (heapBytes + bytes) >> 20;
        heapBytes += bytes;
        if (heapBytes > Host.HeapLimit || (isNewMegabyte && GC.GetTotalMemory(false) > 2L * Host.HeapLimit))
            throw host.OutOfHeap(site);
    }

    private object? While(WhileExp loop, Frame frame)
    {
        var goesOn = true;
        while (goesOn && Number(loop.Test, frame) != 0)
            goesOn = EvaluateUnlessBroken(loop.Body, frame);
        return null;
    }

    private object? For(ForExp loop, Frame frame)
    {
        var (low, high, goesOn) = (Number(loop.Low, frame), Number(loop.High, frame), true);
        for (long counter = low; goesOn && counter <= high; counter++)
        {
            frame.Values[loop.Counter.Symbol!] = (int)counter;
            goesOn = EvaluateUnlessBroken(loop.Body, frame);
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

    private object? Let(LetExp let, Frame frame)
    {
        foreach (var declaration in let.Declarations)
        {
            if (declaration is VarDec variable)
                frame.Values[variable.Name.Symbol!] = Evaluate(variable.Value, frame);
            foreach (var function in (declaration as FunctionBatch)?.Functions ?? [])
                frame.Values[function.Name.Symbol!] = function;
        }
        return EvaluateAll(let.Body, frame).LastOrDefault();
    }

    private object? Call(CallExp call, object?[] arguments, Frame frame)
    {
        if (call.Function.Symbol!.Routine is { } routine)
            return CallLibrary(routine, arguments, call.Site);
        if (!Host.HasRoomForCall(openCalls))
            throw host.OutOfStack(call.Site);
        openCalls++;

        var home = frame.OwnerOf(call.Function);
        var (function, callee) = ((FunctionDec)home.Values[call.Function.Symbol]!, new Frame(home));
        for (var index = 0; index < arguments.Length; index++)
            callee.Values[function.Parameters[index].Name.Symbol!] = arguments[index];
        var result = Evaluate(function.Body, callee);
        openCalls--;
        return result;
    }

    private object? CallLibrary(Routine routine, object?[] arguments, Span site)
    {
        switch (routine, arguments)
        {
            case (Routine.Print, [string text]): host.Write(Encoding.Latin1.GetBytes(text)); return null;
            case (Routine.PrintInt, [int number]): host.WriteInt(number); return null;
            case (Routine.PrintLine, [string text]): return CallLibrary(Routine.Print, [text + "\n"], site);
            case (Routine.PrintIntLine, [int number]): host.WriteInt(number); host.WriteByte('\n'); return null;
            case (Routine.GetLine, _): return NewString(Encoding.Latin1.GetString(host.ReadTextLine()), "", site);
            case (Routine.Flush, _): host.Flush(); return null;
            case (Routine.GetChar, _): return host.ReadByte() is >= 0 and var next ? $"{(char)next}" : "";
            case (Routine.Ord, [string text]): return text == "" ? -1 : (int)text[0];
            case (Routine.Chr, [int code and >= 0 and <= 255]): return $"{(char)code}";
            case (Routine.Chr, [int code]): throw host.Fail(Fault.Chr, site, code);
            case (Routine.Size, [string text]): return text.Length;
            case (Routine.Substring, [string text, int first, int count]):
                return first < 0 || count < 0 || (long)first + count > text.Length ? ""
                    : count == 1 ? $"{text[first]}"
                    : NewString(text.Substring(first, count), "", site);
            case (Routine.Concat, [string first, string second]): return NewString(first, second, site);
            case (Routine.Not, [int number]): return number == 0 ? 1 : 0;
            case (Routine.Exit, [int status]): throw Host.Exit(status);
            default: throw new UnreachableException();
        }
    }

    /// <summary>The variables and functions of one call, and the frame of the function around it.</summary>
    private sealed class Frame(Frame? outer)
    {
        public Dictionary<Symbol, object?> Values { get; } = [];

        public Frame OwnerOf(Name name) => Values.ContainsKey(name.Symbol!) ? this : outer!.OwnerOf(name);
    }

    /// <summary>A field or an element that is known to exist.</summary>
    private readonly record struct Slot(object?[] Object, int Index)
    {
        public object? Value => Object[Index];

        public void Store(object? value) => Object[Index] = value;
    }

    private sealed class BreakException : Exception;
}
