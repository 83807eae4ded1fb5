namespace Tiger.Ir;

/// <summary>The simulator that a compiled program runs on. One branch on the sign tests for any of them.</summary>
internal enum Platform
{
    Mars = -1,

    /// <summary>SPIM 8 or 9 in a terminal, and so also our own simulator and interpreters.</summary>
    Spim = 0,
    QtSpim = 1,
}
