namespace Tiger.Backend;

/// <summary>A machine register, or a word of the frame by its offset from $sp.</summary>
internal readonly record struct Home(int Register, int Offset = 0)
{
    public bool IsSlot => Register == Reg.Sp;

    public static Home Slot(int offset) => new(Reg.Sp, offset);

    public override string ToString() => IsSlot ? $"{Offset}($sp)" : Reg.Name(Register);
}

/// <summary>What the collector must know of a frame that waits at an allocation, or at a call.</summary>
/// <param name="Live">The places whose values will be read again, apart from the return address.</param>
/// <param name="ReturnAddress">Null if the function will never return, so that its callers hold nothing alive.</param>
/// <param name="FrameBytes">How far $sp is below its value on entry.</param>
internal sealed record FrameMap(ImmutableArray<Home> Live, Home? ReturnAddress, int FrameBytes) : Detail
{
    public override string ToString() => $"{{{string.Join(", ", Live)}}}"
        + (ReturnAddress is { } place ? $", frame {FrameBytes}, return {place}" : "");
}

/// <summary>Numbers the places of a framed function: the registers, and then the words of its frame.</summary>
/// <remarks>$sp moves within a function, so a word goes by its distance from the value of $sp on entry.</remarks>
internal sealed class FramePlaces
{
    public const int None = -1;

    private const int FirstSlot = Reg.FirstTemp, SlotBytes = 4;

    private readonly MachineFunction function;
    private readonly int?[] depthAtTop;

    public FramePlaces(MachineFunction function)
    {
        this.function = function;
        depthAtTop = new int?[function.Blocks.Length];
        depthAtTop[0] = 0;
        for (Stack<int> pending = new([0]); pending.TryPop(out var block);)
        {
            var depth = depthAtTop[block] + function.Blocks[block].Code.Sum(Lowering);
            foreach (var next in function.Blocks[block].Next.Where(next => depthAtTop[next] is null))
            {
                depthAtTop[next] = depth;
                pending.Push(next);
            }
        }
    }

    /// <summary>The registers that may hold a reference.</summary>
    public static ulong Registers => Bank.Integers.Set;

    public static bool IsSlot(int place) => place >= FirstSlot;

    public static int PlaceOf(Home home, int depth) =>
        home.IsSlot ? FirstSlot + ((depth - home.Offset) / SlotBytes) : home.Register;

    public static Home HomeOf(int place, int depth) =>
        IsSlot(place) ? Home.Slot(depth - (SlotBytes * (place - FirstSlot))) : new(place);

    /// <summary>A block's instructions, each with what it does to the places.</summary>
    public Access[] AccessesOf(int block)
    {
        var code = function.Blocks[block].Code;
        var accesses = new Access[code.Length];
        var depth = depthAtTop[block]!.Value;
        for (var i = 0; i < code.Length; i++)
        {
            var instr = code[i];
            var isOnStack = instr.S == Reg.Sp && instr.Op is Op.Lw or Op.Sw;
            accesses[i] = new(instr, depth, isOnStack ? PlaceOf(Home.Slot(instr.Imm), depth) : None);
            depth += Lowering(instr);
        }
        return accesses;
    }

    private static int Lowering(Instr instr) => instr is { Op: Op.Addiu, D: Reg.Sp } ? -instr.Imm : 0;

    /// <param name="Depth">How far $sp is below its value on entry, before the instruction.</param>
    /// <param name="Slot">The word of the frame that it loads or stores, if any.</param>
    public readonly record struct Access(Instr Instr, int Depth, int Slot)
    {
        public int SlotRead => Instr.Op == Op.Lw ? Slot : None;

        public int SlotWritten => Instr.Op == Op.Sw ? Slot : None;

        /// <summary>The two places, if it only copies one to the other.</summary>
        public (int From, int To)? Copy =>
            Instr.Op == Op.Move ? (Instr.S, Instr.D)
            : SlotRead != None ? (Slot, Instr.D)
            : SlotWritten != None ? (Instr.T, Slot)
            : null;

        /// <summary>The register by which it returns to the function's caller, if it does.</summary>
        public int? Returns => Instr.Op switch { Op.Jr => Instr.S, Op.TailCall => Reg.Ra, _ => null };

        public bool Writes(int place) => place == SlotWritten || Instr.MachineWrites.Has(place);
    }
}
