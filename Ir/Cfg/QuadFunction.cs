namespace Tiger.Ir.Cfg;

/// <summary>A function as a list of quads.</summary>
/// <remarks>Control falls into a label from the quad before it, and the last quad is a terminator.</remarks>
internal sealed record QuadFunction(
    Procedure Procedure, ImmutableArray<Temp> Parameters, ImmutableArray<Instruction> Quads, int TempCount);
