namespace Tiger.Backend;

/// <summary>Frame layout with a frame pointer: gives each of the allocator's slots a word below $fp.</summary>
/// <remarks>
/// <code>
/// AllocatedMips:  spill  $t0, [0]      FramedMips:  sw $t0, -12($fp)    # spill n
///                 reload $t0, [0]                   lw $t0, -12($fp)    # reload n
/// </code>
/// The size of the frame is not yet known, and with a frame pointer no offset depends on it.
/// </remarks>
internal sealed class PlaceSpills()
    : Pass<AllocatedMips, FramedMips>("lay-out-frames", "Frame layout: gives slots their place below the frame pointer")
{
    private const string Unnamed = "a temporary";

    public override FramedMips Run(AllocatedMips input) =>
        new(input.Program with { Functions = [.. input.Functions.Zip(input.Colourings, Place)] });

    /// <param name="colouring">The same instructions on temporaries, which still have their names.</param>
    private static MachineFunction Place(MachineFunction function, Colouring colouring)
    {
        var frame = function.Frame!;
        List<(int Slot, string Name)> kept = [];
        var placed = function.Rewritten((block, code) =>
        {
            foreach (var (instr, onTemps) in function.Blocks[block].Code.Zip(colouring.Function.Blocks[block].Code))
                code.Add(instr.Op is Op.Spill or Op.Reload ? InFrame(instr, onTemps) : instr);
        });
        var names = kept.Distinct().ToLookup(each => each.Slot, each => each.Name);
        var spills = Enumerable.Range(0, function.SlotCount).Select(slot => string.Join(", ", names[slot]));
        return placed with { Frame = frame with { Spills = [.. spills] }, SlotCount = 0, Unallocated = null };

        Instr InFrame(Instr instr, Instr onTemps)
        {
            var isSpill = instr.Op == Op.Spill;
            var name = colouring.Function.InfoOf(isSpill ? onTemps.T : onTemps.D).Name;
            name = name == "" ? Unnamed : name;
            kept.Add((instr.Imm, name));
            return instr with
            {
                Op = isSpill ? Op.Sw : Op.Lw,
                S = Reg.Fp,
                Imm = frame.OffsetOfSpill(instr.Imm),
                Detail = new Remark($"{(isSpill ? "spill" : "reload")} {name}"),
            };
        }
    }
}
