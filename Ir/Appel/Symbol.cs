namespace Tiger.Ir.Appel;

/// <summary>What a name was declared as.</summary>
internal enum Role : byte
{
    Variable,
    Parameter,

    /// <summary>The variable of a <c>for</c> loop.</summary>
    Counter,
    Function,
    Type,

    /// <summary>The object that a method is called on.</summary>
    Self,

    // Members are in no scope: they are found through a class.
    Attribute,
    Method,
}

/// <summary>One declaration, compared by identity. Every use of its name points to it.</summary>
/// <param name="span">Where the name is declared; nowhere, for what is built in.</param>
internal sealed class Symbol(string name, Role role, Span span)
{
    public static Symbol Int { get; } = new("int", Role.Type, Span.None);

    public static Symbol String { get; } = new("string", Role.Type, Span.None);

    /// <summary>Only the run-time library has it in scope.</summary>
    public static Symbol Real { get; } = new("real", Role.Type, Span.None);

    public static Symbol Object { get; } = new("Object", Role.Type, Span.None);

    public string Name => name;

    public Role Role => role;

    public Span Span => span;

    /// <summary>For a function of the library, which one it is.</summary>
    public Routine? Routine { get; private init; }

    /// <summary>Whether it is a function that assembly must supply.</summary>
    public bool IsExternal { get; init; }

    public bool IsVariable => role is Role.Variable or Role.Parameter or Role.Counter or Role.Self;

    public static Symbol Of(string name, Routine routine) => new(name, Role.Function, Span.None) { Routine = routine };
}
