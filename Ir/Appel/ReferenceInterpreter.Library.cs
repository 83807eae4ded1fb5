using System.Diagnostics;
using System.Text;

namespace Tiger.Ir.Appel;

// What the functions of the library mean.
internal sealed partial class ReferenceInterpreter
{
    private Value? CallLibrary(Routine routine, Value?[] arguments, Span site)
    {
        if (routine.Result() != Kind.None)
            return Compute(routine, arguments, site);
        switch (routine, arguments)
        {
            case (Routine.Print, [Bytes(var text)]): host.Write(Encoding.Latin1.GetBytes(text)); break;
            case (Routine.PrintError, [Bytes(var text)]): host.WriteError(Encoding.Latin1.GetBytes(text)); break;
            case (Routine.PrintInt, [Number(var number)]): host.WriteInt(number); break;
            case (Routine.PrintLine, [Bytes(var text)]): host.Write(Encoding.Latin1.GetBytes($"{text}\n")); break;
            case (Routine.PrintIntLine, [Number(var number)]):
                host.WriteInt(number);
                host.WriteByte('\n');
                break;
            case (Routine.Flush, _): host.Flush(); break;
            case (Routine.Exit, [Number(var status)]): throw Host.Exit(status);
            default: throw new UnreachableException();
        }
        return null;
    }

    private Value Compute(Routine routine, Value?[] arguments, Span site) => (routine, arguments) switch
    {
        (Routine.GetChar, _) => new Bytes(host.ReadByte() is >= 0 and var next ? $"{(char)next}" : ""),
        (Routine.GetLine, _) => NewString(Encoding.Latin1.GetString(host.ReadTextLine()), "", site),
        (Routine.Ord, [Bytes(var text)]) => new Number(text == "" ? -1 : text[0]),
        (Routine.Chr, [Number(var code and >= 0 and <= 255)]) => new Bytes(host.Character(code)),
        (Routine.Chr, [Number(var code)]) =>
            throw host.Fail(rules.LibraryIsStrict ? Fault.CharacterRange : Fault.Chr, site, code),
        (Routine.Size, [Bytes(var text)]) => new Number(text.Length),
        (Routine.Substring, [Bytes(var text), Number(var first), Number(var count)]) =>
            Substring(text, first, count, site),
        (Routine.Concat, [Bytes(var first), Bytes(var second)]) => NewString(first, second, site),
        (Routine.Not, [Number(var number)]) => Truth(number == 0),
        (Routine.EqualStrings, [Bytes(var first), Bytes(var second)]) => Truth(first == second),
        (Routine.CompareStrings, [Bytes(var first), Bytes(var second)]) =>
            new Number(Math.Sign(string.CompareOrdinal(first, second))),
        _ => throw new UnreachableException(),
    };

    private Bytes Substring(string text, int first, int count, Span site)
    {
        if (first < 0 || count < 0 || (long)first + count > text.Length)
        {
            if (rules.LibraryIsStrict)
                throw host.Fail(Fault.SubstringBounds, site);
            host.Reliances |= Reliance.LenientLibrary;
            return new("");
        }
        return count == 1 ? new($"{text[first]}") : NewString(text.Substring(first, count), "", site);
    }

    private Bytes NewString(string first, string second, Span site)
    {
        Allocate(4L + first.Length + second.Length, site);
        return new(first + second);
    }
}
