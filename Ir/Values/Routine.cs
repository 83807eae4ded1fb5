namespace Tiger.Ir;

/// <summary>A function that the compiler provides.</summary>
public enum Routine : byte
{
    // System calls: the only routines that reach the back end.
    Print,
    PrintInt,
    PrintReal,

    /// <summary>Writes the low byte of an int.</summary>
    PrintByte,

    /// <summary>The next byte of input, or -1 at its end.</summary>
    ReadByte,
    ReadInt,
    ReadReal,

    /// <summary>So many bytes of new memory, all zero. The count is a positive multiple of four.</summary>
    Allocate,

    // Written in Tiger, in the run-time library.
    Flush,
    GetChar,
    Ord,

    /// <summary>In the core language it stops the program outside 0 to 255; later that check is explicit.</summary>
    Chr,
    Size,

    /// <summary>Gives the empty string when the range does not lie within the string.</summary>
    Substring,
    Concat,
    Not,

    /// <summary>Negative, zero or positive, as the first string is before, equal to or after the second.</summary>
    CompareStrings,
    EqualStrings,

    /// <summary>Ends the program; among quads it is a terminator.</summary>
    Exit,

    // What the run-time library is written over. Each is one instruction of the quads.
    LengthOf,
    SetLength,
    ByteAt,
    SetByte,
    WordAt,
    SetWord,
    AlignedWordAt,
    SetAlignedWord,
    Character,
    SameObject,
    RoundToWords,
}

internal static class Routines
{
    public static bool IsSystemCall(this Routine routine) => routine <= Routine.Allocate;

    public static Kind Result(this Routine routine) => routine switch
    {
        Routine.Print or Routine.PrintInt or Routine.PrintReal or Routine.PrintByte or Routine.Flush or Routine.Exit
            or Routine.SetLength or Routine.SetByte or Routine.SetWord or Routine.SetAlignedWord => Kind.None,
        Routine.ReadReal => Kind.Real,
        Routine.Allocate or Routine.GetChar or Routine.Chr or Routine.Substring or Routine.Concat
            or Routine.Character => Kind.Reference,
        _ => Kind.Int,
    };

    public static ImmutableArray<Kind> Parameters(this Routine routine) => routine switch
    {
        Routine.ReadByte or Routine.ReadInt or Routine.ReadReal or Routine.Flush or Routine.GetChar => [],
        Routine.PrintInt or Routine.PrintByte or Routine.Allocate or Routine.Chr or Routine.Not or Routine.Exit
            or Routine.Character or Routine.RoundToWords => [Kind.Int],
        Routine.PrintReal => [Kind.Real],
        Routine.Print or Routine.Ord or Routine.Size or Routine.LengthOf => [Kind.Reference],
        Routine.SetLength or Routine.ByteAt or Routine.WordAt or Routine.AlignedWordAt => [Kind.Reference, Kind.Int],
        Routine.Substring or Routine.SetByte or Routine.SetWord or Routine.SetAlignedWord =>
            [Kind.Reference, Kind.Int, Kind.Int],
        Routine.Concat or Routine.CompareStrings or Routine.EqualStrings or Routine.SameObject =>
            [Kind.Reference, Kind.Reference],
    };

    /// <summary>The part of a string that a primitive reads or writes, if it does.</summary>
    public static Region? Accessed(this Routine routine) => routine switch
    {
        Routine.LengthOf or Routine.SetLength => LengthRegion.OfStrings,
        Routine.ByteAt or Routine.SetByte => StringRegion.Byte,
        Routine.WordAt or Routine.SetWord => StringRegion.Word,
        Routine.AlignedWordAt or Routine.SetAlignedWord => StringRegion.AlignedWord,
        _ => null,
    };

    /// <summary>The name in listings and in the run-time library's source: <c>printInt</c>.</summary>
    public static string Name(this Routine routine)
    {
        var name = routine.ToString();
        return char.ToLowerInvariant(name[0]) + name[1..];
    }
}
