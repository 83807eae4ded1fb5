namespace Tiger.Backend;

/// <summary>The code between a program and the collector: what starts it, and what every slow path calls.</summary>
/// <remarks>
/// A slow path hands over its request in $k1, and finds its object in a static word. No register changes. Most calls
/// only find more memory, so at first just the registers that this overwrites are saved, and the rest for a collection.
/// </remarks>
internal sealed class CollectorEntry(CollectorCode collector, DataBuilder data)
{
    private const int WordBytes = 4;

    private readonly List<Instr> code = [];

    public static CodeLabel Label { get; } = CollectorCode.EntryOf("enter");

    /// <summary>A word for each integer register. A slow path saves $ra here itself, before its call.</summary>
    public Datum SavedRegisters { get; } = data.Scratch("gc.registers", WordBytes * Reg.F0);

    private Datum Result { get; } = data.Scratch("gc.result");

    public Instr LoadResult(int register, Span span) => Static(Op.Lw, register, Reg.Zero, Result, 0, span);

    public Instr Save(int register, Span span) => Static(Op.Sw, Reg.Zero, register, SavedRegisters, register, span);

    public Instr Restore(int register, Span span) => Static(Op.Lw, register, Reg.Zero, SavedRegisters, register, span);

    /// <summary>The call of the collector's <c>start</c>, for the top of the main function.</summary>
    public IEnumerable<Instr> Start(params int[] arguments)
    {
        var argumentBytes = collector.Convention.HasFrames ? WordBytes * (1 + arguments.Length) : 0;
        return
        [
            Instr.Move(Argument(0), Reg.Sp, Span.None),
            .. FromSp(Reg.Sp, -argumentBytes),
            .. arguments.SelectMany((value, index) => Pass(index + 1, value)),
            Instr.Move(Reg.K1, Reg.Ra, Span.None),
            Call("start"),
            Instr.Move(Reg.Ra, Reg.K1, Span.None),
            .. FromSp(Reg.Sp, argumentBytes),
        ];
    }

    /// <param name="slotBytes">How far below $sp a function that allocates may keep its slots.</param>
    public LinearFunction Build(int slotBytes)
    {
        var bytesBelowSp = slotBytes + collector.Convention.ArgumentAreaBytes;
        var site = data.Scratch("gc.site");
        var leave = CollectorCode.EntryOf("leave");
        var others = Bank.Integers.Set & ~Reg.Bit(Reg.Ra);
        var first = (collector.ClobberedBy("allocate") | Reg.Bit(Argument(0))) & others;
        var rest = others & ~first;

        code.Add(Instr.Label(Label));
        code.Add(Static(Op.Sw, Reg.Zero, Reg.Ra, site, 0, Span.None));
        code.AddRange(first.Members().Select(register => Save(register, Span.None)));
        AddToSp(Reg.Sp, -bytesBelowSp);
        code.Add(Instr.Move(Argument(0), Reg.K1, Span.None));
        code.Add(Call("allocate"));
        code.Add(new(Op.Bne, Reg.Zero, Reg.V0, Reg.Zero, 0, Span.None) { Detail = leave });

        code.AddRange(rest.Members().Select(register => Save(register, Span.None)));
        code.Add(Instr.Move(Argument(0), Reg.K1, Span.None));
        code.Add(Static(Op.Lw, Argument(1), Reg.Zero, site, 0, Span.None));
        AddToSp(Argument(2), bytesBelowSp);
        AddToSp(Argument(3), collector.Convention.ArgumentAreaBytes);
        code.Add(Call("collectAndAllocate"));
        code.AddRange(rest.Members().Select(register => Restore(register, Span.None)));

        code.Add(Instr.Label(leave));
        code.Add(Static(Op.Sw, Reg.Zero, Reg.V0, Result, 0, Span.None));
        AddToSp(Reg.Sp, bytesBelowSp);
        code.AddRange(first.Members().Select(register => Restore(register, Span.None)));
        code.Add(Static(Op.Lw, Reg.Ra, Reg.Zero, site, 0, Span.None));
        code.Add(new(Op.Jr, Reg.Zero, Reg.Ra, Reg.Zero, 0, Span.None));
        return new(Label.Name, [.. code]);
    }

    private static Instr Call(string function) =>
        new(Op.Jal, Reg.Zero, Reg.Zero, Reg.Zero, 0, Span.None) { Detail = CollectorCode.EntryOf(function) };

    private static Instr Static(Op op, int d, int t, Datum datum, int word, Span span) =>
        new(op, d, Reg.Gp, t, datum.Offset + (WordBytes * word), span) { Detail = datum };

    private static Instr[] FromSp(int target, int bytes) =>
        target == Reg.Sp && bytes == 0 ? [] : [new(Op.Addiu, target, Reg.Sp, Reg.Zero, bytes, Span.None)];

    private void AddToSp(int target, int bytes) => code.AddRange(FromSp(target, bytes));

    /// <summary>Every convention has registers for the first four.</summary>
    private int Argument(int position) => collector.Convention.IntegerArgument(position)!.Value;

    private Instr[] Pass(int position, int value) => collector.Convention.IntegerArgument(position) is { } register
        ? [Instr.Li(register, value, Span.None)]
        : [Instr.Li(Reg.T0, value, Span.None), new(Op.Sw, Reg.Zero, Reg.Sp, Reg.T0, WordBytes * position, Span.None)];
}
