namespace Tiger.Ir;

/// <summary>The identity of a function, which calls refer to. Two may have the same name.</summary>
public sealed class Procedure
{
    internal Procedure(string name, Kind result) => (Name, Result) = (name, result);

    public string Name { get; }

    public Kind Result { get; }

    /// <summary>Its place among nested functions, if it takes a static link.</summary>
    internal NestingLevel? Level { get; init; }

    /// <summary>Whether code outside the program may call it, so that it must stay, with all its parameters.</summary>
    internal bool IsExported { get; init; }

    /// <summary>
    /// Whether its code is outside the program, and its body only a stand-in. It may read and write any memory that
    /// can change, and call any exported function.
    /// </summary>
    internal bool IsExternal { get; init; }
}
