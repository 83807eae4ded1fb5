using Tiger.Ir.Cfg;

namespace Tiger.Backend;

/// <summary>Accesses to frames, and what the function's own frame must hold.</summary>
internal sealed partial class Selector
{
    private readonly HashSet<SlotRegion> ownSlots = [];
    private int outgoingBytes;

    private StackFrame? BuildFrame() => convention.HasFrames
        ? new(function.Procedure, [.. function.Parameters.Select(each => each.Name)], [.. ownSlots], outgoingBytes)
        {
            IsMain = IsMain,
        }
        : null;

    /// <summary>A temporary that only ever holds the frame's address is just another name for $fp.</summary>
    private void FindFrameAddresses()
    {
        var writes = function.Instructions().Where(quad => quad.Target is not null)
            .ToLookup(quad => quad is Invoke { Routine: Routine.Frame }, quad => quad.Target!);
        foreach (var temp in writes[true].Except(writes[false]).Except(function.Parameters))
            registerOf[temp.Id] = Reg.Fp;
    }

    private void TakeFrameAddress(Temp? target)
    {
        if (target is not null && Register(target) != Reg.Fp)
            Emit(Op.Move, Register(target), Reg.Fp);
    }

    private void LoadSlot(Load load, SlotRegion slot)
    {
        var (frame, offset) = Address(load.Place);
        Emit(Op.Lw, Register(load.Target), frame, Reg.Zero, offset, new Remark(FramePicture.Describe(slot)));
    }

    /// <summary>A slot's first store is always its owner's, so the stores show which slots a frame needs.</summary>
    private void StoreSlot(Store store, SlotRegion slot)
    {
        var isOwn = IsMain ? slot.Owner.Parent is null : slot.Owner == function.Procedure.Level;
        if (isOwn)
            ownSlots.Add(slot);
        var (frame, offset) = Address(store.Place);
        Emit(Op.Sw, Reg.Zero, frame, Register(store.Value), offset, new Remark(FramePicture.Describe(slot)));
    }

    private void MakeRoomForArguments(int count)
    {
        var needed = Math.Max(convention.ArgumentAreaBytes, StackFrame.WordBytes * count);
        outgoingBytes = Math.Max(outgoingBytes, needed);
    }
}
