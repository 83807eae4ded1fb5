namespace Tiger.Ir.Appel;

// What the interpreter computes with, and where it keeps it.
internal sealed partial class ReferenceInterpreter
{
    private abstract record Value;

    private sealed record Number(int Int) : Value;

    /// <summary>A string. Each character is one byte.</summary>
    private sealed record Bytes(string Text) : Value;

    /// <summary>A record or an array.</summary>
    private sealed record Block(Value?[] Items) : Value;

    /// <summary>An object.</summary>
    /// <param name="Methods">Every version that its class declares or inherits, the root class's first.</param>
    private sealed record Instance(Dictionary<string, Slot> Attributes, List<Closure> Methods) : Value;

    /// <summary>A function, a method or a type, and the frame in which it was declared.</summary>
    private sealed record Closure(Node Declaration, Frame Home) : Value;

    /// <summary>What one call or one iteration declares, and the frame around it in the text.</summary>
    private sealed class Frame(Frame? outer)
    {
        public Frame(Frame outer, ImmutableArray<FieldDec> parameters, ReadOnlySpan<Value?> arguments)
            : this(outer)
        {
            for (var index = 0; index < parameters.Length; index++)
                Values[parameters[index].Name.Symbol!] = arguments[index];
        }

        public Dictionary<Symbol, Value?> Values { get; } = [];

        public Frame OwnerOf(Symbol symbol) => Values.ContainsKey(symbol) ? this : outer!.OwnerOf(symbol);

        public Closure ClosureOf(Symbol symbol) => (Closure)OwnerOf(symbol).Values[symbol]!;
    }

    /// <summary>A field, an attribute or an element that is known to exist.</summary>
    private readonly record struct Slot(Value?[] Items, int Index)
    {
        public Value? Value => Items[Index];

        public void Store(Value? value) => Items[Index] = value;
    }
}
