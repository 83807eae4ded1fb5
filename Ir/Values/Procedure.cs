namespace Tiger.Ir;

/// <summary>The identity of a function, which calls refer to. Two may have the same name.</summary>
public sealed class Procedure
{
    internal Procedure(string name, Kind result) => (Name, Result) = (name, result);

    public string Name { get; }

    public Kind Result { get; }
}
