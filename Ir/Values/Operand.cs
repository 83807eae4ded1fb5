using System.Globalization;
using System.Text;

namespace Tiger.Ir;

/// <summary>What an instruction reads: a <see cref="Constant"/> or a temporary.</summary>
public abstract record Operand(Kind Kind);

public abstract record Constant(Kind Kind) : Operand(Kind)
{
    /// <summary>A value of the given kind whose bits are all zero.</summary>
    internal static Constant ZeroOf(Kind kind) => kind switch
    {
        Kind.Real => new Real(0),
        Kind.Reference or Kind.Interior => Nil.Instance,
        _ => Integer.Zero,
    };
}

public sealed record Integer(int Value) : Constant(Kind.Int)
{
    internal static Integer Zero { get; } = new(0);

    internal static Integer One { get; } = new(1);

    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}

/// <summary>A real number, kept as its bits so that 0.0 and -0.0 differ and a NaN equals itself.</summary>
public sealed record Real(int Bits) : Constant(Kind.Real)
{
    internal float Value => BitConverter.Int32BitsToSingle(Bits);

    internal static Real Of(float value) => new(BitConverter.SingleToInt32Bits(value));

    public override string ToString() => float.IsNaN(Value) ? "NaN" : RealLiteral.Of(Value);
}

public sealed record Nil() : Constant(Kind.Reference)
{
    internal static Nil Instance { get; } = new();

    public override string ToString() => "nil";
}

/// <summary>A string literal. Each character of <paramref name="Bytes"/> is one byte, from 0 to 255.</summary>
public sealed record Text(string Bytes) : Constant(Kind.Reference)
{
    /// <summary>The literal as Tiger would write it, in ASCII.</summary>
    public override string ToString()
    {
        var text = new StringBuilder("\"");
        foreach (var character in Bytes)
        {
            text.Append(character switch
            {
                '\n' => "\\n",
                '\t' => "\\t",
                '"' or '\\' => $"\\{character}",
                < ' ' or > '~' => $"\\{(int)character:D3}",
                _ => character.ToString(),
            });
        }
        return text.Append('"').ToString();
    }
}
