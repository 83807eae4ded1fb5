namespace Tiger.Backend;

/// <summary>
/// Start-up code: starts the program with code that sets $gp and, if the program asks, finds out where it runs.
/// </summary>
/// <remarks>
/// <code>
/// before:  main: ...          after:  main: lui $gp, 4096
///                                           ori $gp, $gp, 32768
///                                           li  $t0, -1
///                                           beq $ra, $zero, start.found
///                                           ...
/// </code>
/// MARS alone does not call <c>main</c>, so $ra is zero there. QtSpim and SPIM differ in where their heaps start.
/// QtSpim's Clear Registers zeroes $gp but keeps the memory, and with it the heap. So the word that holds the answer
/// starts as <see cref="Platform.Spim"/> and is only ever set to another, and a second run finds the first's answer.
/// </remarks>
internal sealed class AddStartUp() : Pass<GuardedMips, GuardedMips>(
    "add-start-up", "Start-up code: sets $gp, and finds out which simulator runs the program")
{
    /// <summary>A bound on the size of the start-up code.</summary>
    public const int MostInstructions = 20;

    private const int Answer = Reg.T0;

    public override GuardedMips Run(GuardedMips input)
    {
        var (functions, data) = input.Program;
        if (data.Items.IsEmpty)
            return input;
        List<Instr> code = [Li(Reg.Gp, StaticData.GlobalPointer)];
        if (data.Size > Segments.WindowedDataBytes)
            code.AddRange(SkipStaticData(data.Size - Segments.WindowedDataBytes));
        if (data.Items.FirstOrDefault(datum => datum.Kind == DatumKind.Platform) is { } platform)
            code.AddRange(FindPlatform(platform));

        // After the label.
        var main = functions[0] with { Code = functions[0].Code.InsertRange(1, code) };
        return new(new(functions.SetItem(0, main), data));
    }

    /// <summary>MARS's heap starts at one address, however much static data there is, so take the overlap.</summary>
    private static Instr[] SkipStaticData(int overlap)
    {
        var clear = new CodeLabel("start.clear");
        return [Branch(Op.Bne, Reg.Ra, Reg.Zero, clear), .. Sbrk(overlap), Instr.Label(clear)];
    }

    private static Instr[] FindPlatform(Datum platform)
    {
        var (found, done) = (new CodeLabel("start.found"), new CodeLabel("start.done"));
        return
        [
            Li(Answer, (int)Platform.Mars),
            Branch(Op.Beq, Reg.Ra, Reg.Zero, found),
            .. Sbrk(0),
            Li(Answer, StaticData.Start + Segments.WindowedDataBytes),
            Branch(Op.Bne, Reg.V0, Answer, done),
            Li(Answer, (int)Platform.QtSpim),
            Instr.Label(found),
            new(Op.Sw, Reg.Zero, Reg.Gp, Answer, platform.Offset, Span.None) { Detail = platform },
            Instr.Label(done),
        ];
    }

    private static Instr[] Sbrk(int bytes) =>
        [Li(Reg.A0, bytes), Li(Reg.V0, (int)Service.Allocate), new(Op.Syscall, 0, 0, 0, 0, Span.None)];

    private static Instr Li(int target, int value) => Instr.Li(target, value, Span.None);

    private static Instr Branch(Op op, int s, int t, CodeLabel to) =>
        new(op, Reg.Zero, s, t, 0, Span.None) { Detail = to };
}
