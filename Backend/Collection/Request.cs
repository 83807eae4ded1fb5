namespace Tiger.Backend;

/// <summary>What an <see cref="Op.Allocate"/> asks for.</summary>
/// <param name="Bytes">The size, if it is a constant. Otherwise S holds it, and T holds it plus $gp.</param>
internal sealed record Request(Contents Contents, int? Bytes) : Detail
{
    /// <summary>Whether the limit of its class is to be kept in $k1. See <see cref="PinLimit"/>.</summary>
    public bool IsPinned { get; init; }
}

/// <summary>Marks an instruction that runs once for each allocation, so that the simulator can add up bytes.</summary>
/// <param name="Bytes">The size, if it is a constant. Otherwise the instruction is an <c>sltiu</c> of the size.</param>
internal sealed record AllocationCounter(int? Bytes) : Detail;
