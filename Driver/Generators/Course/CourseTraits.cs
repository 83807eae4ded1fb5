namespace Tiger.Generators;

/// <summary>How the course's dialects differ, as far as a generator cares. It is written from their manuals.</summary>
/// <param name="RealName">The name of the real type, in a dialect that has one.</param>
internal sealed record CourseTraits(string? RealName)
{
    public static CourseTraits GtString { get; } = new(RealName: null)
    {
        HasStrings = true,
        HasNegation = true,
        HasMatrices = true,
        AssignsArrays = true,
        ExcludesUpperBound = true,
        Space = "print(\" \");",
    };

    public static CourseTraits GtFixed { get; } = new("fixedpt")
    {
        IsBlockStructured = true,
        HasBooleans = true,
        HasMatrices = true,
        AssignsArrays = true,
    };

    public static CourseTraits GtFloat { get; } = new("float")
    {
        HasLet = true,
        NestsFunctions = true,
        HasRecords = true,
        HasPower = true,
        ChainsAssignments = true,
        Opening = "main let",
        Middle = "in\nbegin",
        Space = "printc(32);",
    };

    public static CourseTraits GtStatic { get; } = new("float")
    {
        IsStatic = true,
        HasLet = true,
        HasPower = true,
        AssignsArrays = true,
        ChainsAssignments = true,
        Space = "",
    };

    /// <summary>
    /// Whether a program is statics and functions, with no input, no array parameters, no empty bodies, no undeclared
    /// counters and no comparison of an integer with a real.
    /// </summary>
    public bool IsStatic { get; private init; }

    public bool NestsFunctions { get; private init; }

    public bool HasReals => RealName is not null;

    public bool HasStrings { get; private init; }

    public bool HasNegation { get; private init; }

    public bool HasMatrices { get; private init; }

    public bool HasRecords { get; private init; }

    public bool HasPower { get; private init; }

    /// <summary>Whether <c>let</c> is a statement.</summary>
    public bool HasLet { get; private init; }

    /// <summary>Whether bodies are <c>begin</c> blocks, and there are no globals.</summary>
    public bool IsBlockStructured { get; private init; }

    /// <summary>Whether a condition and an integer are different types.</summary>
    public bool HasBooleans { get; private init; }

    public bool AssignsArrays { get; private init; }

    public bool ChainsAssignments { get; private init; }

    public bool ExcludesUpperBound { get; private init; }

    public string Opening { get; private init; } = "let";

    public string Middle { get; private init; } = "in";

    /// <summary>The statement that prints a space, where one can.</summary>
    public string? Space { get; private init; }
}
