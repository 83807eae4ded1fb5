namespace Tiger.Backend;

/// <summary>Keeps the hottest globals in registers, as hidden arguments and results of the functions that use them.</summary>
/// <remarks>
/// <code>
/// before:  lw    %t1, seed            after:  move  %seed, $fp
///          addiu %t2, %t1, 1                  addiu %t2, %seed, 1
///          sw    %t2, seed                    move  %seed, %t2
///          jr    %return                      move  $fp, %seed
///                                             jr    %return
/// </code>
/// Coalescing removes the moves. Within a function the global is a temporary like any other, so a loop that needs
/// every register can still spill it, and a function that never reaches the global is free to use its register.
/// </remarks>
internal sealed class PinGlobals() : Pass<VirtualMips, VirtualMips>("pin-globals", "keep the hottest globals in registers")
{
    private const int MostPinned = 10;

    /// <summary>Each pin adds two moves to each call, which is too much work for a larger program.</summary>
    private const int LargestProgram = 20_000;

    public override VirtualMips Run(VirtualMips input)
    {
        if (input.Size > LargestProgram || Hottest(input.Program) is not { Count: > 0 } pins)
            return input;
        var carried = Spread(input.Program, pins, instr => true, downTailCalls: true);
        var changed = Spread(input.Program, pins, instr => instr.Op == Op.Sw, downTailCalls: false);
        var functions = input.Functions.Select((function, index) => Pin(function, index, pins, carried, changed[index]));
        return new(input.Program with { Functions = [.. functions] });
    }

    /// <summary>The register of each global that gets one. They come from the end of the order, before $ra.</summary>
    private static Dictionary<Datum, int> Hottest(MachineProgram program)
    {
        Dictionary<Datum, double> heat = [];
        foreach (var (function, entries) in program.Functions.Zip(program.GuessEntries()))
        {
            foreach (var (block, instr) in function.Blocks.SelectMany(block => block.Code, (block, instr) => (block, instr)))
            {
                if (instr.Detail is not Datum { Kind: DatumKind.Global } global)
                    continue;
                var isReal = function.BankOf(Math.Max(instr.D, instr.T)) == Bank.Reals;
                heat[global] = isReal ? double.NegativeInfinity : heat.GetValueOrDefault(global) + (entries * block.Frequency);
            }
        }
        return heat.Where(each => each.Value > 0).OrderByDescending(each => each.Value).Take(MostPinned)
            .Select((each, rank) => (each.Key, Bank.Integers.Order[^(rank + 2)])).ToDictionary();
    }

    /// <summary>For each function, the pins that it or its callees access in the given way.</summary>
    /// <param name="downTailCalls">Whether a function must also hand back all that its tail callers must.</param>
    private static ulong[] Spread(MachineProgram program, Dictionary<Datum, int> pins, Func<Instr, bool> counts, bool downTailCalls)
    {
        var sets = new ulong[program.Functions.Length];
        List<(int From, int To)> flows = [];
        foreach (var (index, function) in program.Functions.Index())
        {
            foreach (var instr in function.Blocks.SelectMany(block => block.Code))
            {
                if (instr.Detail is Datum datum && counts(instr))
                    sets[index] |= Reg.Bit(pins.GetValueOrDefault(datum, Reg.None));
                if (instr.Op.IsCall())
                    flows.Add((instr.Callee, index));
                if (instr.Op == Op.TailCall && downTailCalls)
                    flows.Add((index, instr.Callee));
            }
        }
        var onward = flows.ToLookup(flow => flow.From, flow => flow.To);
        for (Stack<int> pending = new(Enumerable.Range(0, sets.Length)); pending.TryPop(out var from);)
        {
            foreach (var to in onward[from].Where(to => (sets[from] & ~sets[to]) != 0))
            {
                sets[to] |= sets[from];
                pending.Push(to);
            }
        }
        return sets;
    }

    private static MachineFunction Pin(MachineFunction function, int index, Dictionary<Datum, int> pins, ulong[] carried, ulong changed)
    {
        var (temps, tempOf) = (function.Temps.ToBuilder(), new int[Reg.FirstTemp]);
        foreach (var (global, register) in pins.Where(pin => carried[index].Has(pin.Value)))
        {
            tempOf[register] = Reg.FirstTemp + temps.Count;
            temps.Add(new(global.Label, Kind.Int));
        }
        function = function with { Temps = temps.ToImmutable() };

        // While a global does not change, what is loaded from it is just another name for it.
        var names = function.SameNames();
        foreach (var load in function.SoleDefinitions())
        {
            if (load?.Detail is Datum datum && pins.TryGetValue(datum, out var register) && !changed.Has(register))
                names[load.D] = tempOf[register];
        }
        return function.Rewritten((block, code) =>
        {
            foreach (var register in block == 0 ? carried[index].Members() : [])
                code.Add(Instr.Move(tempOf[register], index == 0 ? Reg.Zero : register, Span.None));
            foreach (var instr in function.Blocks[block].Code.Where(instr => names[instr.D] == instr.D))
                Rewrite(instr.Renamed(names), code);
        });

        void Rewrite(Instr instr, List<Instr> code)
        {
            if (instr.Detail is Datum datum && pins.TryGetValue(datum, out var pin))
                code.Add(instr.Op == Op.Lw ? Instr.Move(instr.D, tempOf[pin], instr.Span) : Instr.Move(tempOf[pin], instr.T, instr.Span));
            else if (instr.Op.IsCall() || instr.Op == Op.Jr)
                HiddenArguments.Pass(instr, carried[instr.Op == Op.Jr ? index : instr.Callee], tempOf, code);
            else
                code.Add(instr);
        }
    }
}
