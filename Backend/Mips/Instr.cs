using System.Runtime.CompilerServices;

namespace Tiger.Backend;

/// <summary>One instruction. It writes D and reads S and T; a register that it has no use for is $zero.</summary>
/// <remarks>A store writes T to <c>Imm(S)</c>.</remarks>
internal sealed record Instr(Op Op, int D, int S, int T, int Imm, Span Span)
{
    public Detail? Detail { get; init; }

    /// <summary>Whether the allocator added it, so that the unallocated program has nothing in its place.</summary>
    public bool IsInserted { get; init; }

    /// <summary>The registers that it names and reads.</summary>
    public Sources Sources
    {
        get
        {
            var sources = default(Sources);
            (sources[0], sources[1], sources[2]) = (S, T, Op.ReadsTarget() ? D : Reg.Zero);
            return sources;
        }
    }

    /// <summary>The machine registers that it reads, named or not.</summary>
    public ulong MachineReads =>
        Reg.Bit(S) | Reg.Bit(T) | (Op.ReadsTarget() ? Reg.Bit(D) : 0) | (Detail is Linkage linkage ? linkage.Reads : 0);

    /// <summary>The machine registers that it writes, apart from those that a callee clobbers.</summary>
    public ulong MachineWrites => (Reg.Bit(D) | (Detail is Linkage linkage ? linkage.Writes : 0)) & ~Reg.Bit(Reg.Zero);

    /// <summary>The index of the function that it calls, or -1.</summary>
    public int Callee => Detail is Linkage linkage ? linkage.Callee : -1;

    /// <summary>Whether it gives the same value wherever it stands, so that it can be moved or done again.</summary>
    public bool IsConstant => Op switch
    {
        Op.Li => true,
        Op.Addiu => S == Reg.Gp,
        Op.Mtc1 => S == Reg.Zero,
        Op.Lw => Detail is Datum { IsVariable: false },
        _ => false,
    };

    public static Instr Move(int target, int source, Span span) => new(Op.Move, target, source, 0, 0, span);

    public static Instr Li(int target, int value, Span span) => new(Op.Li, target, 0, 0, value, span);

    public static Instr Jump(Span span) => new(Op.J, 0, 0, 0, 0, span);

    public static Instr Jump(CodeLabel to, Span span) => new(Op.J, 0, 0, 0, 0, span) { Detail = to };

    public static Instr Label(CodeLabel symbol) => new(Op.Label, 0, 0, 0, 0, Span.None) { Detail = symbol };

    public static Instr Spill(int source, int slot, Span span) =>
        new(Op.Spill, 0, 0, source, slot, span) { IsInserted = true };

    public static Instr Reload(int target, int slot, Span span) =>
        new(Op.Reload, target, 0, 0, slot, span) { IsInserted = true };

    public bool Reads(int register) => S == register || T == register || (D == register && Op.ReadsTarget());

    /// <summary>The same instruction on other registers. An unchanged one is not copied.</summary>
    public Instr On(int d, int s, int t) => d == D && s == S && t == T ? this : this with { D = d, S = s, T = t };

    /// <summary>The same instruction with each register replaced by its entry in the table.</summary>
    public Instr Renamed(int[] names) => On(names[D], names[S], names[T]);
}

[InlineArray(3)]
internal struct Sources
{
    private int register;
}

/// <summary>What an instruction needs to know beyond its registers and its immediate.</summary>
internal abstract record Detail;

/// <summary>The registers that a call, a system call or a return reads and writes without naming them.</summary>
/// <param name="Callee">The index of the function that is called, or -1.</param>
internal sealed record Linkage(ulong Reads, ulong Writes = 0, int Callee = -1) : Detail;

/// <summary>What a check demands. Its value is in S and its limit in T, unless they are given here.</summary>
internal sealed record Guard(Fault Fault, Demand Demand, int? Value, int? Limit) : Detail;

/// <summary>Which operands of an ordered comparison of reals must first be tested for a NaN.</summary>
internal sealed record MaybeNaN(bool S, bool T) : Detail;

/// <summary>A label of the assembly text. No two in a program have the same name.</summary>
internal sealed record CodeLabel(string Name) : Detail
{
    /// <summary>Whether it is for other assembly to define.</summary>
    public bool IsExternal { get; init; }
}

/// <summary>A comment for the reader of the assembly.</summary>
internal sealed record Remark(string Text) : Detail;
