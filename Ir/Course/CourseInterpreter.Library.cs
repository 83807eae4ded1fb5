using System.Text;
using static Tiger.Ir.Course.CourseValue;

namespace Tiger.Ir.Course;

/// <summary>The reference meaning of the course dialects: their library.</summary>
internal sealed partial class CourseInterpreter
{
    private CourseValue CallLibrary(Symbol callee, Routine routine, CourseValue[] arguments, Span span)
    {
        if (routine.Result() != Kind.None)
            return CallFunction(routine, arguments, span);
        CallProcedure(routine, arguments);
        if (callee.EndsLine)
            host.WriteByte('\n');
        return Nothing.Instance;
    }

    private void CallProcedure(Routine routine, CourseValue[] arguments)
    {
        switch (routine, arguments)
        {
            case (Routine.Print, [StringValue(var text)]): host.Write(Encoding.Latin1.GetBytes(text)); break;
            case (Routine.PrintInt, [IntValue(var number)]): host.WriteInt(number); break;
            case (Routine.PrintReal, [RealValue(var number)]): host.WriteReal(number); break;
            case (Routine.PrintByte, [IntValue(var code)]): host.WriteByte(code); break;
            case (Routine.Flush, []): host.Flush(); break;
            case (Routine.Exit, [IntValue(var status)]): throw Host.Exit(status);
            default: throw NoSuchRoutine(routine);
        }
    }

    private CourseValue CallFunction(Routine routine, CourseValue[] arguments, Span span) => (routine, arguments) switch
    {
        (Routine.ReadInt, []) => new IntValue(host.ReadInt()),
        (Routine.ReadReal, []) => new RealValue(host.ReadReal()),
        (Routine.GetChar, []) => Character(host.ReadByte()),
        (Routine.Ord, [StringValue(var text)]) => new IntValue(text == "" ? -1 : text[0]),
        (Routine.Chr, [IntValue(var code)]) =>
            code is >= 0 and <= byte.MaxValue
                ? new StringValue(host.Character(code))
                : throw host.Fail(Fault.Chr, span, code),
        (Routine.Size, [StringValue(var text)]) => new IntValue(text.Length),
        (Routine.Concat, [StringValue(var a), StringValue(var b)]) =>
            (long)a.Length + b.Length < Host.HeapLimit / 2 ? new StringValue(a + b) : throw host.OutOfHeap(span),
        (Routine.Substring, [StringValue(var text), IntValue(var first), IntValue(var count)]) =>
            first >= 0 && count >= 0 && count <= text.Length - first
                ? new StringValue(text.Substring(first, count))
                : throw host.Fail(Fault.Substring, span),
        (Routine.Not, [IntValue(var truth)]) => Truth(truth == 0),
        _ => throw NoSuchRoutine(routine),
    };

    /// <summary>The string of one byte, or the empty one for the end of the input.</summary>
    private static StringValue Character(int code) => new(code < 0 ? "" : $"{(char)code}");

    private static ArgumentException NoSuchRoutine(Routine routine) =>
        new($"The course library has no {routine} of these arguments.", nameof(routine));
}
