namespace Tiger.Generators;

/// <summary>What a program may use, beyond integers, variables, <c>+ - *</c>, comparisons and <c>if</c>.</summary>
/// <remarks>Those that the language's text settles come first, in the order in which a course meets them.</remarks>
[Flags]
public enum Features
{
    None = 0,
    Division = 1 << 0,

    /// <summary><c>&amp;</c> and <c>|</c>, as conditions.</summary>
    Logic = 1 << 1,
    WhileLoops = 1 << 2,
    ForLoops = 1 << 3,
    Break = 1 << 4,
    Functions = 1 << 5,
    Strings = 1 << 6,
    Arrays = 1 << 7,
    Records = 1 << 8,
    Reals = 1 << 9,
    Recursion = 1 << 10,

    /// <summary>A declaration that hides one of an outer scope.</summary>
    Shadowing = 1 << 11,

    /// <summary>Constants that do not fit in 16 bits.</summary>
    LargeNumbers = 1 << 12,
    StringComparison = 1 << 13,
    NestedFunctions = 1 << 14,

    /// <summary>Functions of more than four arguments.</summary>
    ManyArguments = 1 << 15,
    Input = 1 << 16,
    Exit = 1 << 17,
    Objects = 1 << 18,

    /// <summary>In a suite, programs with one planted error, which must be refused.</summary>
    Refusals = 1 << 19,

    /// <summary>All that the language's text settles. A right compiler passes, whatever it chose elsewhere.</summary>
    Fair = (1 << 20) - 1,

    /// <summary>Appel's Tiger has no <c>printi</c> in its library, though many compilers add it.</summary>
    Printi = 1 << 20,
    RunTimeErrors = 1 << 21,
    WrapAround = 1 << 22,

    /// <summary>The value of <c>&amp;</c> or <c>|</c>, and not only its truth.</summary>
    LogicValues = 1 << 23,

    /// <summary>Operands whose effects show the order in which they are evaluated.</summary>
    OperandOrder = 1 << 24,

    /// <summary>The rounding of a negative quotient.</summary>
    NegativeQuotients = 1 << 25,

    /// <summary>Characters that are 0 or above 127.</summary>
    Bytes = 1 << 26,

    /// <summary>Whatever else this compiler decides where the text is silent, such as a bad <c>substring</c>.</summary>
    Rulings = 1 << 27,

    All = (1 << 28) - 1,
}
