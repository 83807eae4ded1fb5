using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Which strings and arrays of a function are real objects from the moment that they are computed.</summary>
/// <remarks>
/// A type that has no nil does not prove this. <c>character(n)</c> is only address arithmetic, so it may have been
/// hoisted above the check of <c>n</c>, and may then point anywhere. The proof therefore follows a value back through
/// its copies and phis to its origins, each of which must be a literal, an allocation, or a value that was passed,
/// returned or stored. No pass speculates a call or a store, so those hand on only what the source program did.
/// </remarks>
internal sealed class KnownObjects(ValueGraph values)
{
    /// <summary>The copies and phis that may have a doubtful origin. Found when first asked for.</summary>
    private HashSet<Value>? doubtfulCopies;

    /// <summary>Whether the source language lets the objects of a region be nil.</summary>
    public static bool AllowsNil(Region region) =>
        region is FieldRegion or LengthRegion { CanBeNil: true } or ElementRegion { Length.CanBeNil: true };

    /// <summary>Whether the base of a load is an object wherever it is available, with no test for nil.</summary>
    public bool HasObjectAsBase(Value load)
    {
        var (region, reference) = (((Load)load.Instruction!).Place.Region, load.Inputs[0]);
        if (AllowsNil(region) || IsDoubtfulOrigin(reference))
            return false;
        if (!IsCopyOfReference(reference))
            return true;
        doubtfulCopies ??= FindDoubtfulCopies();
        return !doubtfulCopies.Contains(reference);
    }

    private HashSet<Value> FindDoubtfulCopies()
    {
        var copies = values.Phis.Concat(values.Instructions).SelectMany(block => block).Where(IsCopyOfReference);
        var copiesOf = copies.SelectMany(copy => copy.Inputs, (copy, source) => (copy, source))
            .ToLookup(edge => edge.source, edge => edge.copy);
        HashSet<Value> doubtful = [];
        Stack<Value> pending = new(copiesOf.Select(group => group.Key).Where(IsDoubtfulOrigin));
        while (pending.TryPop(out var source))
        {
            foreach (var copy in copiesOf[source])
            {
                var isNew = doubtful.Add(copy);
                if (isNew)
                    pending.Push(copy);
            }
        }
        return doubtful;
    }

    private static bool IsCopyOfReference(Value value) =>
        value.Operand?.Kind == Kind.Reference && (value.IsPhi || value.Instruction is Move);

    private static bool IsDoubtfulOrigin(Value value) =>
        value.Operand is not { Kind: Kind.Reference } or Nil || value.Instruction is Unary;
}
