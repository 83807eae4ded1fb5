namespace Tiger.Ir.Course;

/// <summary>The outline of a program.</summary>
internal enum Shape
{
    /// <summary><c>let … in … end</c>, with no scopes inside but the functions.</summary>
    OneLet,

    /// <summary>Types, functions and <c>void main()</c>, whose bodies are <c>begin … end;</c> blocks.</summary>
    Blocks,

    /// <summary><c>main let … in begin … end</c>, in which <c>let</c> is a statement too.</summary>
    NestedLets,

    /// <summary><c>program p let … begin</c> functions <c>end</c>, which starts at its function <c>main</c>.</summary>
    Functions,
}

/// <summary>What becomes of an array that is passed, returned or assigned whole.</summary>
internal enum WholeArrays
{
    Shared,
    Copied,
    CopiedButNeverAssigned,
}

/// <summary>All that differs between the dialects of Georgia Tech's courses.</summary>
internal sealed record CourseRules(string Name, Shape Shape, WholeArrays WholeArrays)
{
    public static CourseRules String { get; } = new("gt-string", Shape.OneLet, WholeArrays.Shared)
    {
        MoreTokens = ["let", "in", "nil", "<>"],
        HasStringLiterals = true,
        AllowsLeadingZeros = true,
        HasNegation = true,
        ChainsComparisons = true,
        Dimensions = int.MaxValue,
        HasArraysOfArrays = true,
        TypesHaveOwnNameSpace = true,
        RenamingKeepsType = true,
        ForExcludesBound = true,
    };

    public static CourseRules Fixed { get; } = new("gt-fixed", Shape.Blocks, WholeArrays.Copied)
    {
        MoreTokens = ["void", "main", "int", "fixedpt", "<>"],
        Real = ScalarType.FixedPoint,
        FractionDigits = (1, 3),
        ChainsComparisons = true,
        AndOrShareLevel = true,
        Dimensions = 2,
        HasSimpleIndexes = true,
        HasBooleans = true,
        DemandsReturn = true,
        MoreLibrary =
        [
            ("Print_int", Routine.PrintInt), ("Print_float", Routine.PrintReal),
            ("Read_int", Routine.ReadInt), ("Read_float", Routine.ReadReal),
        ],
    };

    public static CourseRules Float { get; } = new("gt-float", Shape.NestedLets, WholeArrays.CopiedButNeverAssigned)
    {
        MoreTokens = ["let", "in", "main", "record", "**", "==", "!=", "<>", "."],
        Real = ScalarType.Float,
        FractionDigits = (0, int.MaxValue),
        RealsAllowLeadingZeros = true,
        HasArraysInPlace = true,
        ChainsAssignments = true,
        MoreLibrary = [("prints", Routine.Print), ("printc", Routine.PrintByte)],
        HasSpellingsOf2016 = true,
    };

    public static CourseRules Static { get; } = new("gt-static", Shape.Functions, WholeArrays.Copied)
    {
        MoreTokens = ["program", "let", "static", "int", "float", "**", "==", "!="],
        Real = ScalarType.Float,
        FractionDigits = (0, int.MaxValue),
        ZeroEndsNumber = true,
        ChainsComparisons = true,
        HasStrictComparisons = true,
        ChainsAssignments = true,
        HasArraysInPlace = true,
        RenamingKeepsType = true,
        DeclaresBeforeUse = true,
        DemandsStatements = true,
        DemandsReturn = true,
        HasBareReturn = true,
        WholeLibrary = ["printi", "printf", "not", "exit"],
        PrintsLines = true,
    };

    /// <summary>The keywords and symbols beyond those that all have.</summary>
    public ImmutableArray<string> MoreTokens { get; private init; }

    public ScalarType? Real { get; private init; }

    /// <summary>How many digits may follow the point of a real literal.</summary>
    public (int Least, int Most) FractionDigits { get; private init; }

    public bool HasStringLiterals { get; private init; }

    public bool AllowsLeadingZeros { get; private init; }

    public bool RealsAllowLeadingZeros { get; private init; }

    /// <summary>Whether <c>007</c> is three tokens, and so an error of syntax.</summary>
    public bool ZeroEndsNumber { get; private init; }

    /// <summary>Whether <c>func</c> may stand for <c>function</c>, and <c>type t :=</c> for <c>type t =</c>.</summary>
    public bool HasSpellingsOf2016 { get; private init; }

    /// <summary>Whether a body must hold at least one statement.</summary>
    public bool DemandsStatements { get; private init; }

    /// <summary>Whether a procedure may <c>return</c>, without a value.</summary>
    public bool HasBareReturn { get; private init; }

    public bool HasNegation { get; private init; }

    /// <summary>Whether <c>a &lt; b &lt; c</c> parses.</summary>
    public bool ChainsComparisons { get; private init; }

    /// <summary>Whether a chain of comparisons, and one of an integer with a real, are semantic errors.</summary>
    public bool HasStrictComparisons { get; private init; }

    public bool ChainsAssignments { get; private init; }

    public bool AndOrShareLevel { get; private init; }

    /// <summary>The most dimensions that an array may have.</summary>
    public int Dimensions { get; private init; } = 1;

    /// <summary>Whether an index holds only names, integers and <c>+ - *</c>.</summary>
    public bool HasSimpleIndexes { get; private init; }

    public bool HasArraysOfArrays { get; private init; }

    /// <summary>Whether <c>array [n] of t</c> parses wherever a type's name does.</summary>
    public bool HasArraysInPlace { get; private init; }

    /// <summary>
    /// Whether a name is visible only from its declaration on, and a <c>for</c> declares none. A type's name then
    /// just abbreviates its definition, so types are structural.
    /// </summary>
    public bool DeclaresBeforeUse { get; private init; }

    public bool TypesHaveOwnNameSpace { get; private init; }

    /// <summary>Whether <c>type a = b</c> gives another name for <c>b</c>, and not a new type.</summary>
    public bool RenamingKeepsType { get; private init; }

    /// <summary>Whether comparisons give a boolean, and not an integer.</summary>
    public bool HasBooleans { get; private init; }

    /// <summary>Whether a function with a result must hold a <c>return</c>.</summary>
    public bool DemandsReturn { get; private init; }

    public bool ForExcludesBound { get; private init; }

    /// <summary>The library functions that only this dialect has.</summary>
    public ImmutableArray<(string Name, Routine Routine)> MoreLibrary { get; private init; } = [];

    /// <summary>The few library functions of a dialect that has no strings and no input; otherwise null.</summary>
    public ImmutableArray<string>? WholeLibrary { get; private init; }

    /// <summary>Whether the library ends the line after each number that it prints.</summary>
    public bool PrintsLines { get; private init; }

    /// <summary>The type of a condition.</summary>
    public ScalarType Truth => HasBooleans ? ScalarType.Boolean : ScalarType.Int;

    public bool Has(string token) => MoreTokens.Contains(token);
}
