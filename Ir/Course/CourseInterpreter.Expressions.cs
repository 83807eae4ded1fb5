using System.Text;

namespace Tiger.Ir.Course;

/// <summary>The reference meaning of the course dialects: their expressions and their library.</summary>
internal sealed partial class CourseInterpreter
{
    private object? Evaluate(Expression expression) => expression switch
    {
        ConstantValue e => e.Value switch { Integer n => n.Value, Real x => x.Value, Text s => s.Bytes, _ => null },
        Negation e => -Int(e.Operand),
        Promotion e => (float)Int(e.Operand),
        CheckedIndex e => Index(e.Index, e.Length, e.Span),
        Operation { Infix: Infix.And } e => Int(e.Left) != 0 && Int(e.Right) != 0 ? 1 : 0,
        Operation { Infix: Infix.Or } e => Int(e.Left) != 0 || Int(e.Right) != 0 ? 1 : 0,
        Operation { Infix: Infix.Power } e => Power(Evaluate(e.Left), Int(e.Right), e.At),
        Operation e when e.Infix.IsComparison() => Compare(e.Infix, Evaluate(e.Left), Evaluate(e.Right)) ? 1 : 0,
        Operation e => Calculate(e.Infix, Evaluate(e.Left), Evaluate(e.Right), e.At),
        FunctionCall e => Call(e),
        _ => Locate(expression) is var (cells, position) ? cells[position] : null,
    };

    private int Int(Expression expression) => (int)Evaluate(expression)!;

    private object?[] Aggregate(Expression whole) =>
        (object?[]?)Evaluate(whole) ?? throw host.Fail(Fault.NilArray, whole.Span);

    private void Store(Expression target, object? value)
    {
        var (cells, position) = Locate(target);
        cells[position] = value;
    }

    private (object?[] Cells, int Position) Locate(Expression place) => place switch
    {
        Field e => (Aggregate(e.Record), ((RecordType)e.Record.Type).PositionOf(e.Name.Text)),
        Slot e => (Aggregate(e.Array), Int(e.Offset)),
        Element e => (Aggregate(e.Array), Offset(e)),
        _ => (current.Find(((VariableUse)place).Name), 0),
    };

    private int Offset(Element element)
    {
        var lengths = ((ArrayType)element.Array.Type).Lengths;
        var offset = 0;
        for (var i = 0; i < lengths.Length; i++)
            offset = (offset * lengths[i]) + Index(element.Indexes[i], lengths[i], element.Span);
        return offset;
    }

    private int Index(Expression index, int length, Span span) =>
        Int(index) is var value && value >= 0 && value < length
            ? value
            : throw host.Fail(Fault.Index, span, value, length);

    /// <summary>The value as a variable of the type holds it.</summary>
    private object? Fit(object? value, CourseType type, bool copies)
    {
        if (value is not object?[] parts || !copies || rules.WholeArrays == WholeArrays.Shared)
            return value is int number && type.Basis == Basis.Real ? (float)number : value;
        host.Fuel -= parts.Length / 16;
        return parts.Clone();
    }

    private static float Number(object? value) => value is int number ? number : (float)value!;

    private object Calculate(Infix infix, object? left, object? right, Span span) => (infix, left, right) switch
    {
        (Infix.Plus, int a, int b) => (object)(a + b),
        (Infix.Minus, int a, int b) => a - b,
        (Infix.Times, int a, int b) => a * b,
        (Infix.Divide, int, 0) => throw host.Fail(Fault.Division, span),
        (Infix.Divide, int a, int b) => (int)((long)a / b),
        (Infix.Plus, _, _) => Number(left) + Number(right),
        (Infix.Minus, _, _) => Number(left) - Number(right),
        (Infix.Times, _, _) => Number(left) * Number(right),
        _ => Number(left) / Number(right),
    };

    private object Power(object? number, int exponent, Span span)
    {
        if (number is int && exponent < 0)
            throw host.Fail(Fault.NegativeExponent, span, exponent);
        object product = 1;
        for (var left = Math.Abs((long)exponent); left > 0; left--)
        {
            host.Step();
            product = Calculate(Infix.Times, product, number, span);
        }
        return number is int ? product : exponent < 0 ? 1 / Number(product) : Number(product);
    }

    private static bool Compare(Infix infix, object? left, object? right) => (left, right) switch
    {
        (int a, int b) => Order(infix, a, b),
        (string a, string b) => Order(infix, string.CompareOrdinal(a, b), 0),
        (int or float, _) => Order(infix, Number(left), Number(right)),
        _ => (left == right) == (infix == Infix.Equal),
    };

    private static bool Order(Infix infix, double left, double right) => infix switch
    {
        Infix.Equal => left == right,
        Infix.NotEqual => left != right,
        Infix.Less => left < right,
        Infix.LessOrEqual => left <= right,
        Infix.Greater => left > right,
        _ => left >= right,
    };

    private object? CallLibrary(Routine routine, object?[] arguments, Span span) => (routine, arguments) switch
    {
        (Routine.Print, [string text]) => Do(() => host.Write(Encoding.Latin1.GetBytes(text))),
        (Routine.PrintInt, [int number]) => Do(() => host.WriteInt(number)),
        (Routine.PrintReal, [float number]) => Do(() => host.WriteReal(number)),
        (Routine.PrintByte, [int code]) => Do(() => host.WriteByte(code)),
        (Routine.Flush, _) => Do(host.Flush),
        (Routine.Exit, [int status]) => throw Host.Exit(status),
        (Routine.ReadInt, _) => host.ReadInt(),
        (Routine.ReadReal, _) => host.ReadReal(),
        (Routine.GetChar, _) => host.ReadByte() is var code and >= 0 ? $"{(char)code}" : "",
        (Routine.Ord, [string text]) => text == "" ? -1 : text[0],
        (Routine.Chr, [int code]) => code is >= 0 and < 256 ? $"{(char)code}" : throw host.Fail(Fault.Chr, span, code),
        (Routine.Size, [string text]) => text.Length,
        (Routine.Concat, [string a, string b]) =>
            (long)a.Length + b.Length < Host.HeapLimit / 2 ? a + b : throw host.OutOfHeap(span),
        (Routine.Substring, [string text, int first, int count]) =>
            first >= 0 && count >= 0 && count <= text.Length - first
                ? text.Substring(first, count)
                : throw host.Fail(Fault.Substring, span),
        (Routine.Not, [int truth]) => truth == 0 ? 1 : 0,
        _ => throw new ArgumentException($"The course library has no {routine} of these arguments.", nameof(routine)),
    };

    private static object? Do(Action action)
    {
        action();
        return null;
    }
}
