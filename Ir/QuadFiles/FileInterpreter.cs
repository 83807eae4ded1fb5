namespace Tiger.Ir.QuadFiles;

/// <summary>The reference meaning of a quad file.</summary>
/// <remarks>
/// A variable is an array of words, with one for a scalar. A word holds an int, or the bits of a float.
/// </remarks>
internal sealed class FileInterpreter(QuadFile file, Host host)
{
    private readonly Dictionary<string, FileNames> functions =
        FileNames.Of(file).ToDictionary(each => each.Function.Name.Text);
    private readonly Dictionary<string, int[]> globals = [];
    private int calls;
    private long words;

    private bool IsStatic => file.Format == QuadFormat.Static;

    public void Run()
    {
        Make(file.Statics, globals);
        var result = Run(new(functions["main"], IsStatic ? [] : globals, globals));
        if (IsStatic)
            throw Host.Exit(result);
    }

    private void Make(IEnumerable<Item> variables, Dictionary<string, int[]> storage)
    {
        foreach (var (name, type) in variables)
        {
            if (type.Length >= ElementRegion.LengthLimit)
                throw host.Fail(Fault.HugeSize, name.Span, type.Length);
            words += type.Length;
            if (words > Host.HeapLimit / 4)
                throw host.OutOfHeap(name.Span);
            storage[name.Text] = new int[Math.Max(type.Length, 1)];
        }
    }

    private int Run(Activation frame)
    {
        var (function, before) = (frame.Names.Function, words);
        Make(function.Locals, frame.Own);

        var next = 0;
        while (next < function.Lines.Length && function.Lines[next] is { Opcode: not Opcode.Return } line)
        {
            host.Step();
            next = Execute(line, frame) ? frame.Names.Label(line.Operands[0])!.Value : next + 1;
        }
        words = before;
        return function.Lines.ElementAtOrDefault(next)?.Operands is [var result]
            ? frame.Read(result, function.Result)
            : 0;
    }

    /// <returns>Whether to jump.</returns>
    private bool Execute(Line line, Activation frame)
    {
        var operands = line.Operands;
        switch (line.Opcode)
        {
            case Opcode.Label or Opcode.Goto:
                return line.Opcode == Opcode.Goto;
            case Opcode.Assign when frame.Names.TypeOf(operands[0]) is { IsArray: true }:
                frame[operands[1]].CopyTo(frame[operands[0]], 0);
                break;
            case Opcode.Assign:
                frame.Write(operands[0], frame.Read(operands[1], frame.KindOf(operands[1])), frame.KindOf(operands[1]));
                break;
            case Opcode.Fill:
                var (array, count) = (frame[operands[0]], frame.Read(operands[1], Kind.Int));
                if (count < 0 || count > array.Length)
                    throw host.Fail(Fault.FillCount, line.Span, count);
                Array.Fill(array, frame.Read(operands[2], frame.KindOf(operands[0])), 0, count);
                break;
            case Opcode.ArrayStore:
                Element(operands[0], operands[1], line, frame) = frame.Read(operands[2], frame.KindOf(operands[0]));
                break;
            case Opcode.ArrayLoad:
                frame.Write(operands[0], Element(operands[1], operands[2], line, frame), frame.KindOf(operands[1]));
                break;
            case Opcode.Call:
                Call(operands[0], operands[1..], line.Span, frame);
                break;
            case Opcode.Callr:
                frame.Write(
                    operands[0],
                    Call(operands[1], operands[2..], line.Span, frame),
                    frame.Names.Signature(operands[1])!.Value.Result);
                break;
            default:
                return Operate(line, frame);
        }
        return false;
    }

    private bool Operate(Line line, Activation frame)
    {
        var kind = frame.Names.KindOfWork(line);
        var (left, right) = (frame.Read(line.Operands[1], kind), frame.Read(line.Operands[2], kind));
        if (line.Opcode.IsBranch())
            return line.Opcode.Relation().Holds(left, right, kind);
        if ((line.Opcode, kind, right) == (Opcode.Div, Kind.Int, 0))
            throw host.Fail(Fault.Division, line.Span);
        if (IsStatic && line.Opcode is Opcode.And or Opcode.Or)
            (left, right) = (left == 0 ? 0 : 1, right == 0 ? 0 : 1);
        frame.Write(line.Operands[0], Calculate(line.Opcode.Operator(kind), left, right), kind);
        return false;
    }

    private int Calculate(Operator op, int left, int right) => op switch
    {
        Operator.Add => host.Wrap((long)left + right),
        Operator.Subtract => host.Wrap((long)left - right),
        Operator.Multiply => host.Wrap((long)left * right),
        Operator.Divide => host.Divide(left, right),
        _ => op.Apply(left, right),
    };

    private ref int Element(Word name, Word index, Line line, Activation frame)
    {
        var (array, position) = (frame[name], frame.Read(index, Kind.Int));
        if (position < 0 || position >= array.Length)
            throw host.Fail(Fault.Index, line.Span, position, array.Length);
        return ref array[position];
    }

    private int Call(Word name, ImmutableArray<Word> arguments, Span span, Activation frame)
    {
        if (frame.Names.RoutineOf(name) is { } routine)
            return CallLibrary(routine, arguments is [var only] ? frame.Read(only, routine.Parameters()[0]) : 0);
        if (!Host.HasRoomForCall(calls))
            throw host.OutOfStack(span);
        calls++;
        var callee = new Activation(functions[name.Text], [], globals);
        foreach (var ((parameter, type), argument) in callee.Names.Function.Parameters.Zip(arguments))
            callee.Own[parameter.Text] = type.IsArray ? frame[argument] : [frame.Read(argument, type.Kind)];
        var result = Run(callee);
        calls--;
        return result;
    }

    private int CallLibrary(Routine routine, int argument)
    {
        switch (routine)
        {
            case Routine.PrintInt: host.WriteInt(argument); break;
            case Routine.PrintReal: host.WriteReal(Operators.Number(argument)); break;
            case Routine.PrintByte: host.WriteByte(argument); break;
            case Routine.Flush: host.Flush(); break;
            case Routine.ReadInt: return host.ReadInt();
            case Routine.ReadReal: return Operators.Bits(host.ReadReal());
            case Routine.ReadByte: return host.ReadByte();
            case Routine.Not: return argument == 0 ? 1 : 0;
            default: throw Host.Exit(argument);
        }
        if (IsStatic)
            host.WriteByte('\n');
        return 0;
    }

    private sealed record Activation(FileNames Names, Dictionary<string, int[]> Own, Dictionary<string, int[]> Globals)
    {
        public int[] this[Word name] => Own.GetValueOrDefault(name.Text) ?? Globals[name.Text];

        public Kind KindOf(Word word) => Names.TypeOf(word)!.Value.Kind;

        public int Read(Word word, Kind wanted) => Convert(Bits(word), KindOf(word), wanted);

        public void Write(Word name, int value, Kind kind) => this[name][0] = Convert(value, kind, KindOf(name));

        private int Bits(Word word) => word.Value switch { Integer n => n.Value, Real x => x.Bits, _ => this[word][0] };

        private static int Convert(int value, Kind from, Kind to) => from == to ? value : Operators.Bits(value);
    }
}
