namespace Tiger.Ir;

/// <summary>What a word holds. It is all that is left of types after the front end.</summary>
public enum Kind : byte
{
    /// <summary>No value: the kind of a statement.</summary>
    None,
    Int,

    /// <summary>An IEEE single-precision number.</summary>
    Real,

    /// <summary>The address of a string, an array or a record, or nil.</summary>
    Reference,

    /// <summary>An address computed from a reference, such as a pointer that walks an array.</summary>
    Interior,
}
