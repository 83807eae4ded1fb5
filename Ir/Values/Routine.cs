namespace Tiger.Ir;

/// <summary>A function that the compiler provides.</summary>
public enum Routine : byte
{
    // SPIM's system calls. Where other simulators differ, the run-time library has a portable version.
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
    BitAnd,
    ShiftRight,

    /// <summary>The remainder of a division by a positive number.</summary>
    Remainder,
    OnSpim,
    OnQtSpim,
    OnMars,

    /// <summary>Does nothing, but marks its block as one that hardly ever runs.</summary>
    Unlikely,

    /// <summary>Written in Tiger, for the library's own use: reads a line into the scratch bytes.</summary>
    ReadLine,

    /// <summary>Written in Tiger, for the library's own use: a string of so many of the scratch bytes.</summary>
    StringOfScratch,

    // Written in Tiger too: printline, printiline and getline.
    PrintLine,
    PrintIntLine,

    /// <summary>The next line without its LF or CR LF, or the empty string at the end of the input.</summary>
    GetLine,

    // The rest reach the back end, as the system calls do.

    /// <summary>Prints a literal that every simulator prints alike: see <see cref="Routines.IsPlainText"/>.</summary>
    PrintPlain,

    /// <summary>Prints a string from one index up to another. There must be no zero byte between them.</summary>
    PrintPiece,

    /// <summary>As <see cref="ReadByte"/>, by the system call that reads from QtSpim's window.</summary>
    ReadKey,

    /// <summary>The <see cref="Ir.Platform"/> that the program runs on.</summary>
    Platform,
    BitsOfReal,
    RealOfBits,

    /// <summary>Emits nothing, but keeps its second argument alive, which is the base of its first.</summary>
    Keep,

    // For the garbage collector, whose addresses are ints. A load or a store adds a constant to its address.
    Load,
    Store,
    ShiftLeft,

    /// <summary>Extends the simulator's heap by so many bytes, and gives its old end.</summary>
    Sbrk,

    /// <summary>One of the static bytes in which the library works on the digits of a number.</summary>
    ScratchAt,
    SetScratch,

    /// <summary>Writes a string to standard error.</summary>
    PrintError,

    /// <summary>The address of the running function's frame, which is good until that call returns.</summary>
    Frame,
}

internal static class Routines
{
    /// <summary>Room for a line of input, and for the digits that its number has while it is halved.</summary>
    public const int ScratchBytes = 768;

    /// <summary>QtSpim prints no more of a string at once.</summary>
    private const int LongestPlainText = 9999;

    /// <summary>Whether the back end selects instructions for it.</summary>
    public static bool IsSystemCall(this Routine routine) => routine is <= Routine.Allocate or >= Routine.PrintPlain;

    /// <summary>Whether it is a system call of SPIM's that does something else on QtSpim or on MARS.</summary>
    public static bool VariesByPlatform(this Routine routine) => routine is Routine.Print or Routine.PrintReal
        or Routine.PrintByte or Routine.ReadByte or Routine.ReadInt or Routine.ReadReal;

    /// <summary>Whether it is a literal of ASCII, without a zero byte and not too long.</summary>
    public static bool IsPlainText(Operand operand) => operand is Text { Bytes.Length: <= LongestPlainText } text
        && !text.Bytes.AsSpan().ContainsAnyExceptInRange('\x01', '\x7f');

    public static Kind Result(this Routine routine) => routine switch
    {
        Routine.Print or Routine.PrintInt or Routine.PrintReal or Routine.PrintByte or Routine.Flush or Routine.Exit
            or Routine.SetLength or Routine.SetByte or Routine.SetWord or Routine.SetAlignedWord
            or Routine.Unlikely or Routine.PrintPlain or Routine.PrintPiece or Routine.SetScratch
            or Routine.PrintLine or Routine.PrintIntLine or Routine.PrintError => Kind.None,
        Routine.Keep or Routine.Store => Kind.None,
        Routine.ReadReal or Routine.RealOfBits => Kind.Real,
        Routine.Frame => Kind.Reference,
        Routine.Allocate or Routine.GetChar or Routine.Chr or Routine.Substring or Routine.Concat
            or Routine.Character or Routine.StringOfScratch or Routine.GetLine => Kind.Reference,
        _ => Kind.Int,
    };

    public static ImmutableArray<Kind> Parameters(this Routine routine) => routine switch
    {
        Routine.ReadByte or Routine.ReadInt or Routine.ReadReal or Routine.Flush or Routine.GetChar
            or Routine.OnSpim or Routine.OnQtSpim or Routine.OnMars or Routine.Unlikely or Routine.ReadLine
            or Routine.ReadKey or Routine.Platform or Routine.GetLine or Routine.Frame => [],
        Routine.PrintInt or Routine.PrintByte or Routine.Allocate or Routine.Chr or Routine.Not or Routine.Exit
            or Routine.Character or Routine.RoundToWords or Routine.RealOfBits or Routine.ScratchAt
            or Routine.StringOfScratch or Routine.PrintIntLine => [Kind.Int],
        Routine.BitAnd or Routine.SetScratch or Routine.ShiftLeft or Routine.ShiftRight or Routine.Remainder
            or Routine.Load => [Kind.Int, Kind.Int],
        Routine.Sbrk => [Kind.Int],
        Routine.Store => [Kind.Int, Kind.Int, Kind.Int],
        Routine.Keep => [Kind.Interior, Kind.Reference],
        Routine.PrintReal or Routine.BitsOfReal => [Kind.Real],
        Routine.Print or Routine.PrintPlain or Routine.Ord or Routine.Size or Routine.LengthOf
            or Routine.PrintLine or Routine.PrintError => [Kind.Reference],
        Routine.SetLength or Routine.ByteAt or Routine.WordAt or Routine.AlignedWordAt => [Kind.Reference, Kind.Int],
        Routine.Substring or Routine.SetByte or Routine.SetWord or Routine.SetAlignedWord or Routine.PrintPiece =>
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
