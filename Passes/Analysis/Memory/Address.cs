using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Where a load or store goes: two values, and all of its constants added up.</summary>
internal readonly record struct Address(Region Region, Value? Base, Value? Index, int Bytes)
{
    public static Address Of(Place place, Term owner, Term index) =>
        new(place.Region, owner.Base, index.Base, place.MovedBy(index.Offset).Displacement + owner.Offset);

    /// <summary>Whether two addresses in one region are certainly not the same.</summary>
    public bool IsApartFrom(Address other) =>
        Base == other.Base ? Index == other.Index && Bytes != other.Bytes : IsNew(Base) && IsNew(other.Base);

    private static bool IsNew(Value? owner) => owner?.Instruction is Invoke { Routine: Routine.Allocate };
}
