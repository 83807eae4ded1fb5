using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Where a load or store goes: two values, and all of its constants added up.</summary>
internal readonly record struct Address(Region Region, Value? Base, Value? Index, int Bytes)
{
    public static Address Of(Place place, Term owner, Term index) =>
        new(place.Region, owner.Base, index.Base, place.MovedBy(index.Offset).Displacement + owner.Offset);

    /// <summary>Alias analysis within a region: whether two addresses are certainly not the same.</summary>
    /// <remarks>It asks only whether they are equal, and so holds wherever they lie.</remarks>
    public bool IsApartFrom(Address other)
    {
        var differByConstant = Base == other.Base && Index == other.Index && Bytes != other.Bytes;
        var areInDifferentObjects = Base != other.Base && IsNew(Base) && IsNew(other.Base);
        return differByConstant || areInDifferentObjects;
    }

    private static bool IsNew(Value? owner) => owner?.Instruction is Invoke { Routine: Routine.Allocate };
}
