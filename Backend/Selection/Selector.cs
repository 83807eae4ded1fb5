using System.Diagnostics;
using Tiger.Ir.Cfg;

namespace Tiger.Backend;

/// <summary>Selects the instructions of one function. This part has the operands and the memory accesses.</summary>
/// <param name="isCollected">Whether the program has a garbage collector.</param>
internal sealed partial class Selector(
    Function function, Dictionary<Procedure, int> indexes, DataBuilder data, Convention convention, bool isCollected)
{
    private readonly List<TempInfo> temps = [];
    private readonly int[] registerOf = new int[function.TempCount];
    private readonly List<Instr> code = [];
    private Span span = Span.None;

    public MachineFunction Select(string name)
    {
        var frequencies = function.Frequencies;
        var blocks = ImmutableArray.CreateBuilder<MachineBlock>(function.Blocks.Length);
        Enter();
        foreach (var block in function.Blocks)
        {
            foreach (var quad in block.Body)
                Select(quad);
            Select(block.End);
            var (index, next) = (blocks.Count, block.End.Successors());
            var odds = next.Length == 2 ? frequencies.OfEdge(index, next[0]) / frequencies[index] : 1;
            blocks.Add(new([.. code], next, frequencies[index], odds));
            code.Clear();
        }
        return new(name, blocks.MoveToImmutable(), [.. temps]) { Convention = convention, Frame = BuildFrame() };
    }

    private void Select(Instruction quad)
    {
        span = quad.Span;
        switch (quad)
        {
            case Move move: Put(Register(move.Target), move.Source); break;
            case Binary binary: Compute(Register(binary.Target), binary.Operator, binary.Left, binary.Right); break;
            case Unary unary: Convert(Register(unary.Target), unary.Conversion, Register(unary.Source)); break;
            case Compare test: SetTruth(Register(test.Target), test.Relation, test.Left, test.Right); break;
            case Load { Place.Region: SlotRegion slot } load: LoadSlot(load, slot); break;
            case Store { Place.Region: SlotRegion slot } store: StoreSlot(store, slot); break;
            case Invoke { Routine: Routine.Frame } invoke: TakeFrameAddress(invoke.Target); break;
            case Load load: Load(Register(load.Target), load.Place); break;
            case Store store: Store(store.Place, store.Value); break;
            case Check check: Check(check); break;
            case Invoke invoke: Invoke(invoke); break;
            case Call call: Call(call); break;
            case Jump: code.Add(Instr.Jump(span)); break;
            case Branch branch: Branch(branch.Relation, branch.Left, branch.Right); break;
            case Return leave: Return(leave.Value); break;
            case Halt halt: Halt(halt.Status); break;
            default: throw new UnreachableException($"{quad.GetType().Name} in a graph");
        }
    }

    /// <summary>The value of an operand that is a plain number, as nil is.</summary>
    private static int? Number(Operand operand) => operand switch
    {
        Integer integer => integer.Value,
        Nil => 0,
        _ => null,
    };

    private int Fresh(Kind kind = Kind.Int, string name = "")
    {
        temps.Add(new(name, kind));
        return Reg.FirstTemp + temps.Count - 1;
    }

    /// <summary>A register that holds the operand. Each use of a constant loads it anew.</summary>
    private int Register(Operand operand)
    {
        if (operand is Temp temp)
            return registerOf[temp.Id] != 0 ? registerOf[temp.Id] : registerOf[temp.Id] = Fresh(temp.Kind, temp.Name);
        return Number(operand) == 0 ? Reg.Zero : Put(Fresh(operand.Kind), operand);
    }

    private int Register(int value) => value == 0 ? Reg.Zero : Immediate(Op.Li, Fresh(), Reg.Zero, value);

    private int Put(int target, Operand source) => source switch
    {
        Temp => Emit(Op.Move, target, Register(source)),
        Text text => Static(Op.Addiu, target, Reg.Zero, data.Of(text)),
        Real { Bits: 0 } => Emit(Op.Mtc1, target, Reg.Zero),
        Real real => Static(Op.Lw, target, Reg.Zero, data.Of(real)),
        _ => Immediate(Op.Li, target, Reg.Zero, Number(source)!.Value),
    };

    private int Emit(Op op, int d, int s = Reg.Zero, int t = Reg.Zero, int immediate = 0, Detail? detail = null)
    {
        code.Add(new(op, d, s, t, immediate, span) { Detail = detail });
        return d;
    }

    private int Immediate(Op op, int d, int s, int immediate) => Emit(op, d, s, Reg.Zero, immediate);

    private int Static(Op op, int d, int t, Datum datum, int offset = 0) =>
        Emit(op, d, Reg.Gp, t, datum.Offset + offset, datum);

    private void Load(int target, Place place)
    {
        if (place.Region is Global global)
        {
            Static(Op.Lw, target, Reg.Zero, data.Of(global));
            return;
        }
        var (from, offset) = Address(place);
        if (place.Region != StringRegion.Word)
        {
            Immediate(place.Region == StringRegion.Byte ? Op.Lbu : Op.Lw, target, from, offset);
            return;
        }
        var word = Immediate(Op.Lwr, Fresh(), from, offset);
        Emit(Op.Move, target, Immediate(Op.Lwl, word, from, offset + 3));
    }

    private void Store(Place place, Operand value)
    {
        // Memory does not care which bank a word comes from.
        var source = value is Real { Bits: 0 } ? Reg.Zero : Register(value);
        if (place.Region is Global global)
        {
            Static(Op.Sw, Reg.Zero, source, data.Of(global));
            return;
        }
        var (to, offset) = Address(place);
        var op = place.Region == StringRegion.Byte ? Op.Sb : place.Region == StringRegion.Word ? Op.Swr : Op.Sw;
        Emit(op, Reg.Zero, to, source, offset);
        if (op == Op.Swr)
            Emit(Op.Swl, Reg.Zero, to, source, offset + 3);
    }

    private (int Base, int Offset) Address(Place place)
    {
        var offset = place.Region.Offset + place.Displacement;
        return place.Base is Text text ? (Reg.Gp, data.Of(text).Offset + offset) : (Register(place.Base), offset);
    }

    private void Check(Check check)
    {
        var (value, limit) = (Number(check.Value), Number(check.Limit));
        if (check.Demand == Demand.NotNegative)
            (value, limit) = (null, check.Fault.ShowsLimit() ? limit : 0);
        else if (check.Demand == Demand.Differs)
            (value, limit) = (null, null);
        else if (limit is >= 0 and <= short.MaxValue)
            value = null;
        else
            (value, limit) = (value is >= 0 and < short.MaxValue ? value : null, null);
        var s = value is null ? Register(check.Value) : Reg.Zero;
        var t = limit is null ? Register(check.Limit) : Reg.Zero;
        Emit(Op.Check, Reg.Zero, s, t, detail: new Guard(check.Fault, check.Demand, value, limit));
    }
}
