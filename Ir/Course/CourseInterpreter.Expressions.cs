using static Tiger.Ir.Course.CourseValue;

namespace Tiger.Ir.Course;

/// <summary>The reference meaning of the course dialects: their expressions.</summary>
internal sealed partial class CourseInterpreter
{
    private CourseValue Evaluate(Expression expression) => expression switch
    {
        ConstantValue e => ValueOf(e.Value),
        NoValue => Nothing.Instance,
        Negation e => new IntValue(host.Wrap(-(long)Int(e.Operand))),
        Promotion e => new RealValue(Int(e.Operand)),
        CheckedIndex e => new IntValue(Index(e.Index, e.Length, e.Span)),
        Operation { Infix: Infix.And } e => Truth(Int(e.Left) != 0 && Int(e.Right) != 0),
        Operation { Infix: Infix.Or } e => Truth(Int(e.Left) != 0 || Int(e.Right) != 0),
        Operation { Infix: Infix.Power } e => Power(Evaluate(e.Left), Int(e.Right), e.At),
        Operation e when e.Infix.IsComparison() => Truth(Compare(e.Infix, Evaluate(e.Left), Evaluate(e.Right))),
        Operation e => Calculate(e.Infix, Evaluate(e.Left), Evaluate(e.Right), e.At),
        FunctionCall e => Call(e),
        _ => Load(expression),
    };

    private static CourseValue ValueOf(Constant constant) => constant switch
    {
        Integer number => new IntValue(number.Value),
        Real number => new RealValue(number.Value),
        Text text => new StringValue(text.Bytes),
        _ => Nothing.Instance,
    };

    private static IntValue Truth(bool holds) => new(holds ? 1 : 0);

    private int Int(Expression expression) => ((IntValue)Evaluate(expression)).Number;

    private CourseValue[] PartsOf(Expression aggregate) =>
        Evaluate(aggregate) is Aggregate(var parts) ? parts : throw host.Fail(Fault.NilArray, aggregate.Span);

    private CourseValue Load(Expression place)
    {
        var (cells, position) = Locate(place);
        return cells[position];
    }

    private void Store(Expression target, CourseValue value)
    {
        var (cells, position) = Locate(target);
        cells[position] = value;
    }

    private (CourseValue[] Cells, int Position) Locate(Expression place) => place switch
    {
        Field e => (PartsOf(e.Record), ((RecordType)e.Record.Type).PositionOf(e.Name.Text)),
        Slot e => (PartsOf(e.Array), Int(e.Offset)),
        Element e => (PartsOf(e.Array), Offset(e)),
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
    private CourseValue Fit(CourseValue value, CourseType type, bool copies)
    {
        if (value is not Aggregate(var parts) || !copies || rules.WholeArrays == WholeArrays.Shared)
            return value is IntValue(var number) && type.Basis == Basis.Real ? new RealValue(number) : value;
        host.Fuel -= parts.Length / ElementsPerStep;
        return new Aggregate([.. parts]);
    }

    private static float Number(CourseValue value) =>
        value is IntValue(var number) ? number : ((RealValue)value).Number;

    private CourseValue Calculate(Infix infix, CourseValue left, CourseValue right, Span span) =>
        (left, right) is (IntValue(var a), IntValue(var b))
            ? new IntValue(Calculate(infix, a, b, span))
            : new RealValue(Calculate(infix, Number(left), Number(right)));

    private int Calculate(Infix infix, int left, int right, Span span) => infix switch
    {
        Infix.Plus => host.Wrap((long)left + right),
        Infix.Minus => host.Wrap((long)left - right),
        Infix.Times => host.Wrap((long)left * right),
        _ => right == 0 ? throw host.Fail(Fault.Division, span) : host.Divide(left, right),
    };

    private static float Calculate(Infix infix, float left, float right) => infix switch
    {
        Infix.Plus => left + right,
        Infix.Minus => left - right,
        Infix.Times => left * right,
        _ => left / right,
    };

    private CourseValue Power(CourseValue number, int exponent, Span span)
    {
        if (number is IntValue && exponent < 0)
            throw host.Fail(Fault.NegativeExponent, span, exponent);
        CourseValue product = number is IntValue ? new IntValue(1) : new RealValue(1);
        for (var left = Math.Abs((long)exponent); left > 0; left--)
        {
            host.Step();
            product = Calculate(Infix.Times, product, number, span);
        }
        return exponent < 0 ? new RealValue(1 / Number(product)) : product;
    }

    private static bool Compare(Infix infix, CourseValue left, CourseValue right) => (left, right) switch
    {
        (IntValue(var a), IntValue(var b)) => Order(infix, a, b),
        (StringValue(var a), StringValue(var b)) => Order(infix, string.CompareOrdinal(a, b), 0),
        (IntValue or RealValue, _) => Order(infix, Number(left), Number(right)),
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
}
