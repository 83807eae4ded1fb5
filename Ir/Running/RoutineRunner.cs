namespace Tiger.Ir;

/// <summary>What each <see cref="Routine"/> means, for the core and quad interpreters.</summary>
internal sealed class RoutineRunner(Host host, Heap heap)
{
    private readonly byte[] scratch = new byte[Routines.ScratchBytes];

    public int Run(Routine routine, ReadOnlySpan<int> arguments, Span span)
    {
        int first = At(arguments, 0), second = At(arguments, 1), third = At(arguments, 2);
        if (routine.Result() == Kind.None)
        {
            Perform(routine, first, second, third, span);
            return 0;
        }
        return routine switch
        {
            Routine.ReadByte or Routine.ReadKey => host.ReadByte(),
            Routine.ReadInt => host.ReadInt(),
            Routine.ReadReal => Operators.Bits(host.ReadReal()),
            Routine.Allocate => heap.Allocate(first, span),
            Routine.GetChar => heap.StringOf(host.ReadByte() is var next and >= 0 ? [(byte)next] : [], span),
            Routine.GetLine => heap.StringOf(host.ReadTextLine(), span),
            Routine.Ord => heap.BytesOf(first, span) is [var head, ..] ? head : -1,
            Routine.Chr when (uint)first > 255 => throw host.Fail(Fault.Chr, span, first),
            Routine.Chr or Routine.Character => heap.Convert(Conversion.ToCharacter, first),
            Routine.Size or Routine.LengthOf => heap.Load(LengthRegion.OfStrings, first, 0, span),
            Routine.Substring => heap.StringOf(Slice(heap.BytesOf(first, span), second, third), span),
            Routine.Concat => heap.StringOf([.. heap.BytesOf(first, span), .. heap.BytesOf(second, span)], span),
            Routine.Not => first == 0 ? 1 : 0,
            Routine.CompareStrings => Compare(first, second, span),
            Routine.EqualStrings => Compare(first, second, span) == 0 ? 1 : 0,
            Routine.SameObject => first == second ? 1 : 0,
            Routine.RoundToWords => (first + 3) & ~3,
            Routine.Platform => (int)Platform.Spim,
            Routine.BitsOfReal or Routine.RealOfBits => first,
            Routine.ScratchAt => scratch[first],
            _ => heap.Load(routine.Accessed()!, first, second, span),
        };
    }

    public int Compare(int left, int right, Span span) =>
        heap.BytesOf(left, span).SequenceCompareTo(heap.BytesOf(right, span));

    private void Perform(Routine routine, int first, int second, int third, Span span)
    {
        switch (routine)
        {
            case Routine.Print or Routine.PrintPlain: host.Write(heap.BytesOf(first, span)); break;
            case Routine.PrintPiece: host.Write(heap.BytesOf(first, span)[second..third]); break;
            case Routine.SetScratch: scratch[first] = (byte)second; break;
            case Routine.PrintError: host.WriteError(heap.BytesOf(first, span)); break;
            case Routine.PrintInt: host.WriteInt(first); break;
            case Routine.PrintLine or Routine.PrintIntLine:
                Perform(routine == Routine.PrintLine ? Routine.Print : Routine.PrintInt, first, second, third, span);
                host.WriteByte('\n');
                break;
            case Routine.PrintReal: host.WriteReal(Operators.Number(first)); break;
            case Routine.PrintByte: host.WriteByte(first); break;
            case Routine.Keep: break;
            case Routine.Flush: host.Flush(); break;
            case Routine.Exit: throw Host.Exit(first);
            case Routine.SetLength: heap.Store(LengthRegion.OfStrings, first, 0, second, span); break;
            default: heap.Store(routine.Accessed()!, first, second, third, span); break;
        }
    }

    private static int At(ReadOnlySpan<int> arguments, int position) =>
        position < arguments.Length ? arguments[position] : 0;

    private static ReadOnlySpan<byte> Slice(ReadOnlySpan<byte> text, int first, int count) =>
        first < 0 || count < 0 || count > text.Length - first ? [] : text.Slice(first, count);
}
