using System.Buffers.Binary;

namespace Tiger.Backend;

/// <summary>An instruction as the simulator runs it. A jump's Imm is the index of its target.</summary>
/// <remarks>
/// Temporaries and slots are extra registers. So a spill or a reload is a move, which frees those two opcodes to
/// push and pop the T registers from S on, around a call that may come back into the same function.
/// </remarks>
internal readonly record struct Decoded(Op Op, int D, int S, int T, int Imm);

/// <summary>A program in any MIPS language as one flat array of instructions, which starts at the first.</summary>
/// <param name="Origins">For each instruction, the one that it was made from, and that one's function.</param>
internal sealed record Executable(
    Decoded[] Code, List<(Instr Instr, int Function)> Origins, int RegisterCount, StaticData Data);

/// <summary>Turns each MIPS language into an <see cref="Executable"/>, so that one simulator runs them all.</summary>
internal sealed class Linker
{
    private readonly List<Decoded> code = [];
    private readonly List<(Instr, int)> origins = [];
    private int function;

    public static Executable Link(LinearProgram program)
    {
        var linker = new Linker();
        Dictionary<CodeLabel, int> labels = [];
        foreach (var each in program.Functions)
        {
            foreach (var instr in each.Code)
            {
                if (instr is { Op: Op.Label, Detail: CodeLabel label })
                    labels[label] = linker.code.Count;
                else if (instr.Detail is CodeLabel { IsExternal: true })
                    linker.Add(FailureOf(instr));
                else
                    linker.Add(instr);
            }
            linker.function++;
        }
        var data = program.Data with { Items = [.. program.Data.Items.Select(datum => Resolved(datum, labels))] };
        return linker.Finish(Reg.FirstTemp, data, (instr, _) => labels[(CodeLabel)instr.Detail!]);
    }

    public static Executable Link(MachineProgram program)
    {
        var (linker, calls, registerCount) = (new Linker(), program.FindCalls(), Reg.FirstTemp);

        // Until all are placed, a jump's Imm counts the blocks of the whole program.
        List<int> blockStarts = [], entries = [];
        foreach (var each in program.Functions)
        {
            var firstBlock = blockStarts.Count;
            var window = new Window(registerCount, each.Temps.Length, each.SlotCount);
            entries.Add(linker.code.Count);
            foreach (var block in each.Blocks)
            {
                blockStarts.Add(linker.code.Count);
                foreach (var instr in block.Code)
                {
                    if (instr.Op == Op.Jal && program.Functions[instr.Callee].IsExternal)
                        linker.Add(FailureOf(instr));
                    var recurs = instr.Op == Op.Jal && calls.InSameGroup(linker.function, instr.Callee);
                    linker.Add(instr, window, recurs, block.Next.Length > 0 ? firstBlock + block.Next[0] : 0);
                }
                if (block.Next is [_, var otherwise])
                    linker.Add(block.End, new(Op.J, 0, 0, 0, firstBlock + otherwise));
            }
            registerCount += window.Size;
            linker.function++;
        }
        int Resolve(Instr jump, int block) => jump.Op.IsCall() ? entries[jump.Callee] : blockStarts[block];
        return linker.Finish(registerCount, program.Data, Resolve);
    }

    /// <summary>The datum with the addresses of its labels in its bytes.</summary>
    private static Datum Resolved(Datum datum, Dictionary<CodeLabel, int> labels)
    {
        if (datum.Labels.IsEmpty)
            return datum;
        byte[] bytes = [.. datum.Bytes];
        foreach (var (word, label) in datum.Labels)
            BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(4 * word), Simulator.TextStart + (4 * labels[label]));
        return datum with { Bytes = bytes };
    }

    /// <summary>No assembly is joined to the program here, so a call of an external function stops it.</summary>
    private static Instr FailureOf(Instr call) =>
        call with { Op = Op.Check, Detail = new Guard(Fault.MissingPrimitive, Demand.Differs, Value: 0, Limit: 0) };

    private void Add(Instr instr, Window window = default, bool recurs = false, int target = 0)
    {
        var (d, s, t) = (window.Of(instr.D), window.Of(instr.S), window.Of(instr.T));
        if (recurs && window.Size > 0)
            Add(instr, new(Op.Spill, 0, window.First, window.Size, 0));
        Add(instr, instr.Op switch
        {
            Op.Spill => new(Op.Move, window.Slot(instr.Imm), t, 0, 0),
            Op.Reload => new(Op.Move, d, window.Slot(instr.Imm), 0, 0),
            Op.Sltiu when instr.Detail is AllocationCounter => new(Op.CountingSltiu, d, s, t, instr.Imm),
            _ => new Decoded(instr.Op, d, s, t, instr.Op.IsTerminator() ? target : instr.Imm),
        });
        if (recurs && window.Size > 0)
            Add(instr, new(Op.Reload, 0, window.First, window.Size, 0));
    }

    private void Add(Instr origin, Decoded decoded)
    {
        code.Add(decoded);
        origins.Add((origin, function));
    }

    private Executable Finish(int registerCount, StaticData data, Func<Instr, int, int> resolve)
    {
        var linked = code.ToArray();
        for (var i = 0; i < linked.Length; i++)
        {
            if (linked[i].Op is var op && (op.IsCall() || op.IsBranch() || op == Op.J))
                linked[i] = linked[i] with { Imm = resolve(origins[i].Item1, linked[i].Imm) };
        }
        return new(linked, origins, registerCount, data);
    }

    /// <summary>The extra registers that hold one function's temporaries and slots.</summary>
    private readonly record struct Window(int First, int Temps, int Slots)
    {
        public int Size => Temps + Slots;

        public int Of(int register) => Reg.IsTemp(register) ? First + register - Reg.FirstTemp : register;

        public int Slot(int slot) => First + Temps + slot;
    }
}
