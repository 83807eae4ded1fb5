namespace Tiger.Ir.Appel;

/// <summary>Where the dialects of Appel's family differ, as data for the one lexer, grammar and checker.</summary>
internal sealed record AppelRules
{
    /// <summary>The language of Appel's book.</summary>
    public static AppelRules Appel { get; } = new();

    /// <summary>The language of EPITA's reference manual, with objects.</summary>
    public static AppelRules Epita { get; } = new()
    {
        HasEpitaTokens = true,
        HasObjects = true,
        ProgramMayBeDeclarations = true,
        FunctionsHaveOwnNameSpace = true,
        ComparesValueless = true,
        BranchesMayBothBeNil = false,
        BreakMayLeaveInitialiser = false,
        LogicIsBoolean = true,
        LibraryIsStrict = true,
        TypeErrors = Category.Type,
        PrintInt = "print_int",
    };

    /// <summary>EPITA's six more keywords, its escapes and the name <c>_main</c>.</summary>
    public bool HasEpitaTokens { get; init; }

    /// <summary>Classes, method calls, and the type <c>Object</c>.</summary>
    public bool HasObjects { get; init; }

    public bool ProgramMayBeDeclarations { get; init; }

    /// <summary>If not, a variable and a function of one name hide each other.</summary>
    public bool FunctionsHaveOwnNameSpace { get; init; }

    /// <summary>Whether <c>() = ()</c> is legal.</summary>
    public bool ComparesValueless { get; init; }

    public bool BranchesMayBothBeNil { get; init; } = true;

    /// <summary>Whether a <c>break</c> in a variable's initial value may leave a loop around the declaration.</summary>
    public bool BreakMayLeaveInitialiser { get; init; } = true;

    /// <summary>Whether <c>2 &amp; 3</c> is 1, and not 3.</summary>
    public bool LogicIsBoolean { get; init; }

    /// <summary>Whether a bad <c>substring</c> stops the program, and a bad <c>chr</c> has EPITA's words.</summary>
    public bool LibraryIsStrict { get; init; }

    /// <summary>The category of every semantic error that is not one of binding.</summary>
    public Category TypeErrors { get; init; } = Category.Semantic;

    /// <summary>The function that advice names for printing an integer.</summary>
    public string PrintInt { get; init; } = "printi";
}
