using Tiger.Ir.Cfg;
using Tiger.Ir.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>The work of <see cref="TranslateQuadFile"/> on one function: its instructions.</summary>
/// <remarks>A label's number is its position among the lines, and new labels are numbered after those.</remarks>
internal sealed partial class FunctionTranslator(FileNames names, SharedStorage shared, bool isChecked)
{
    private readonly FileFunction function = names.Function;
    private readonly ImmutableArray<Instruction>.Builder quads = ImmutableArray.CreateBuilder<Instruction>();
    private readonly Dictionary<Item, Temp> temps = [];
    private int tempCount;
    private int labelCount = names.Function.Lines.Length;
    private Span span = names.Function.Name.Span;

    public QuadFunction Translate()
    {
        ImmutableArray<Temp> parameters = [.. function.Parameters.Select(TempOf)];
        MakeVariables();
        foreach (var line in function.Lines)
        {
            span = line.Span;
            Translate(line, line.Operands);
        }
        Leave(null);
        return new(shared.Procedures[function.Name.Text], parameters, quads.DrainToImmutable(), tempCount);
    }

    private void Translate(Line line, ImmutableArray<Word> operands)
    {
        switch (line.Opcode)
        {
            case Opcode.Label:
                quads.Add(new Label(LabelOf(operands[0]), span));
                break;
            case Opcode.Goto:
                quads.Add(new Jump(LabelOf(operands[0]), span));
                StartBlock();
                break;
            case Opcode.Return:
                Leave(operands.FirstOrDefault());
                StartBlock();
                break;
            case Opcode.Assign:
                Write(operands[0], Read(operands[1]));
                break;
            case Opcode.Fill:
                var (type, count) = (TypeOf(operands[0]), Read(operands[1]));
                Require(Fault.FillCount, count, unchecked(type.Length + 1));
                Fill(type, Read(operands[0]), count, Read(operands[2], type.Kind));
                break;
            case Opcode.ArrayStore:
                quads.Add(
                    new Store(Element(operands[0], operands[1]), Read(operands[2], TypeOf(operands[0]).Kind), span));
                break;
            case Opcode.ArrayLoad:
                Write(operands[0], Fetch(Element(operands[1], operands[2])));
                break;
            case Opcode.Call:
                Call(operands[0], operands[1..]);
                break;
            case Opcode.Callr:
                Write(operands[0], Call(operands[1], operands[2..])!);
                break;
            default:
                Operate(line, names.KindOfWork(line));
                break;
        }
    }

    private void Operate(Line line, Kind kind)
    {
        var (left, right) = (Read(line.Operands[1], kind), Read(line.Operands[2], kind));
        if (line.Opcode.IsBranch())
        {
            JumpIf(line.Opcode.Relation(), left, right, LabelOf(line.Operands[0]));
            return;
        }
        if ((line.Opcode, kind) == (Opcode.Div, Kind.Int))
            Require(Fault.Division, right, 0);
        Write(
            line.Operands[0],
            Compute(kind, result => new Binary(result, line.Opcode.Operator(kind), left, right, span)));
    }

    private Temp? Call(Word callee, ImmutableArray<Word> words)
    {
        var (kind, parameters) = names.Signature(callee)!.Value;
        var arguments = words.Zip(parameters.Select(SharedStorage.KindOf), Read).ToImmutableArray();
        var result = kind == Kind.None ? null : NewTemp(kind);
        quads.Add(names.RoutineOf(callee) switch
        {
            null => new Call(result, shared.Procedures[callee.Text], arguments, span),
            Routine.Exit => new Halt(arguments[0], span),
            { } routine => new Invoke(result, routine, arguments, span),
        });
        if (quads[^1] is Halt)
            StartBlock();
        return result;
    }

    private void Leave(Word? word)
    {
        var kind = shared.Procedures[function.Name.Text].Result;
        var value = kind == Kind.None ? null : word is null ? Constant.ZeroOf(kind) : Read(word, kind);
        GiveBackArrays();
        quads.Add(new Return(value, span));
    }

    private Place Element(Word array, Word word)
    {
        var index = Read(word);
        Require(Fault.Index, index, TypeOf(array).Length);
        return new(shared.RegionOf(TypeOf(array)), Read(array), index);
    }

    private void Require(Fault fault, Operand value, int limit)
    {
        if (isChecked)
            quads.Add(new Check(fault, fault.UsualDemand(), value, new Integer(limit), span));
    }

    private void JumpIf(Relation relation, Operand left, Operand right, int target)
    {
        quads.Add(new Branch(relation, left, right, target, labelCount, span));
        StartBlock();
    }

    private void StartBlock() => quads.Add(new Label(labelCount++, span));

    private int LabelOf(Word name) => names.Label(name)!.Value;

    private ItemType TypeOf(Word word) => names.TypeOf(word)!.Value;
}
