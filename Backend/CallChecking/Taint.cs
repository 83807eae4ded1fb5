namespace Tiger.Backend;

/// <summary>Which bits of a word are garbage, and why. The default is a word that is sound throughout.</summary>
/// <remarks>It is kept by the bit, so that the written half of a word can be picked out of it.</remarks>
internal readonly record struct Taint(int Bits, TaintOrigin? Origin)
{
    public bool IsSound => Bits == 0;

    /// <summary>All of it, if any of it.</summary>
    public Taint Spread => IsSound ? default : this with { Bits = -1 };

    public static Taint Whole(TaintOrigin origin) => new(-1, origin);

    public Taint Within(int mask) => this with { Bits = Bits & mask };

    /// <summary>The bits of both. The first to have any gives the origin.</summary>
    public Taint With(Taint other) => IsSound ? other : this with { Bits = Bits | other.Bits };

    /// <summary>Moved toward the upper end by a positive count, and toward the lower by a negative one.</summary>
    public Taint Shifted(int count) => this with { Bits = count >= 0 ? Bits << count : Bits >>> -count };

    /// <summary>Notes the first instruction to read the garbage.</summary>
    public Taint ReadBy(int instruction) =>
        IsSound || Origin!.Reader is not null ? this : this with { Origin = Origin with { Reader = instruction } };

    /// <summary>Garbage that comes back to its own register was only saved and restored, which is no read.</summary>
    public Taint CopiedTo(int register) => !IsSound && Origin!.Register == register
        ? this with { Origin = Origin with { Reader = null } }
        : this;
}

internal enum TaintCause
{
    UnwrittenRegister,
    UnwrittenStack,

    /// <summary>A caller-saved register that a call changed.</summary>
    Clobbered,

    /// <summary>A word in the frame of a call that has returned.</summary>
    DeadFrame,
}

/// <summary>Where garbage comes from. Instructions are given by their index.</summary>
internal sealed record TaintOrigin(TaintCause Cause)
{
    public int Register { get; init; } = Reg.None;

    /// <summary>The instruction that overwrote the register or the word.</summary>
    public int Writer { get; init; }

    /// <summary>The call during which it did so.</summary>
    public CallRecord? Call { get; init; }

    public int? Reader { get; init; }
}
