namespace Tiger.Backend;

/// <summary>
/// Register promotion: keeps the hottest globals in registers, as hidden arguments and results of what uses them.
/// </summary>
/// <remarks>
/// <code>
/// before:  lw    %t1, seed            after:  move  %seed, $fp
///          addiu %t2, %t1, 1                  addiu %t2, %seed, 1
///          sw    %t2, seed                    move  %seed, %t2
///          jr    %return                      move  $fp, %seed
///                                             jr    %return
/// </code>
/// Such a global is said to be pinned to its register. Coalescing removes the moves. Within a function the global is a
/// temporary like any other, so a loop that needs every register can still spill it, and a function that never reaches
/// the global is free to use its register. A constant that a recursion needs is pinned in the same way.
/// </remarks>
internal sealed class PinGlobals()
    : Pass<VirtualMips, VirtualMips>("pin-globals", "Register promotion: keeps the hottest globals in registers")
{
    /// <summary>Each pin adds two moves to each call, which is too much work for a larger program.</summary>
    private const int LargestProgram = 20_000;

    public override VirtualMips Run(VirtualMips input)
    {
        if (input.Size > LargestProgram)
            return input;
        var pins = new Pins(input.Program);
        if (pins.Registers.Count == 0)
            return input;
        var pinned = input.Functions.Select((function, index) => Pin(function, index, pins));
        return new(input.Program with { Functions = [.. pinned] });
    }

    private static MachineFunction Pin(MachineFunction function, int index, Pins pins)
    {
        var temps = function.Temps.ToBuilder();
        var tempOf = new int[Reg.FirstTemp];
        var carried = pins.Registers.Where(pin => pins.Carried[index].Has(pin.Value)).ToList();
        foreach (var (word, register) in carried)
        {
            tempOf[register] = Reg.FirstTemp + temps.Count;
            temps.Add(new(word.Global?.Label ?? "", Kind.Int));
        }
        function = function with { Temps = temps.ToImmutable() };

        // While a global does not change, what is loaded from it is just another name for it.
        var names = function.SameNames();
        foreach (var load in function.SoleDefinitions().OfType<Instr>())
        {
            if (pins.Of(load, index) is { } register && !pins.Changed[index].Has(register))
                names[load.D] = tempOf[register];
        }
        return function.Rewritten((block, code) =>
        {
            if (block == 0)
                TakeOver(code);
            foreach (var instr in function.Blocks[block].Code.Where(instr => names[instr.D] == instr.D))
                Rewrite(instr.Renamed(names), code);
        });

        // The main function gives the words their first values. Any other gets them from its caller.
        void TakeOver(List<Instr> code)
        {
            foreach (var (word, register) in carried.OrderBy(pin => pin.Value))
            {
                var temp = tempOf[register];
                code.Add(index == 0 ? word.Initialise(temp) : Instr.Move(temp, register, Span.None));
            }
        }

        void Rewrite(Instr instr, List<Instr> code)
        {
            if (pins.Of(instr, index) is { } loaded && instr.Op != Op.Sw)
                code.Add(Instr.Move(instr.D, tempOf[loaded], instr.Span));
            else if (pins.Of(instr, index) is { } stored)
                code.Add(Instr.Move(tempOf[stored], instr.T, instr.Span));
            else if (instr.Op.IsCall() || instr.Op == Op.Jr)
                HandOver(instr, pins.Carried[instr.Op == Op.Jr ? index : instr.Callee], tempOf, code);
            else
                code.Add(instr);
        }
    }

    /// <summary>Adds a call or a return that hands over the pinned registers; a call also takes them back.</summary>
    private static void HandOver(Instr instr, ulong handed, int[] tempOf, List<Instr> code)
    {
        var returned = instr.Op == Op.Jal ? handed : 0;
        var linkage = (Linkage)instr.Detail!;
        linkage = linkage with { Reads = linkage.Reads | handed, Writes = linkage.Writes | returned };
        code.AddRange(handed.Members().Select(register => Instr.Move(register, tempOf[register], instr.Span)));
        code.Add(instr with { Detail = linkage });
        code.AddRange(returned.Members().Select(register => Instr.Move(tempOf[register], register, instr.Span)));
    }
}
