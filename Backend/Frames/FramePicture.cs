namespace Tiger.Backend;

/// <summary>Draws a frame, for the comment above its function. The highest address comes first.</summary>
internal static class FramePicture
{
    private const int AddressWidth = 10, LeastWidth = 24, GreatestWidth = 60;

    public static ImmutableArray<string> Of(StackFrame frame, Convention convention)
    {
        var size = frame.Size(convention);
        var incoming = Incoming(frame).Reverse().ToList();
        var own = Own(frame, size).OrderByDescending(word => word.Offset).ToList();
        var longest = incoming.Concat(own).Select(word => word.Text.Length).DefaultIfEmpty().Max();
        var width = Math.Clamp(longest, LeastWidth, GreatestWidth);
        var rule = $"{"",2 * AddressWidth} +{new string('-', width + 2)}+";
        List<string> lines = [Title(frame, size)];
        if (incoming.Count > 0)
            lines.AddRange([rule, .. incoming.Select(Row)]);
        if (own.Count > 0)
            lines.AddRange([$"{rule} <- $fp", .. own.Select(Row)]);
        if (lines.Count > 1)
            lines.Add($"{rule} <- $sp");
        return [.. lines.Select(Names.Printable)];

        string Row(Word word)
        {
            var text = word.Text.Length <= width ? word.Text.PadRight(width) : $"{word.Text[..(width - 3)]}...";
            return $"{$"{word.Offset}($fp)",AddressWidth}{$"{size + word.Offset}($sp)",AddressWidth} | {text} |";
        }
    }

    /// <summary>What the saved copy of a register is.</summary>
    public static string Saved(int register) =>
        register == Reg.Ra ? "the return address" : $"the caller's {Reg.Name(register)}";

    /// <summary>What an access to a slot reads or writes.</summary>
    public static string Describe(SlotRegion slot) => slot.IsLink
        ? $"static link of {slot.Owner.Name}: the frame of {slot.Owner.Parent!.Name}"
        : $"{NameOf(slot)}, in the frame of {slot.Owner.Name}";

    private static string NameOf(SlotRegion slot) => slot.Name == "" ? "a variable of the compiler's" : slot.Name;

    private static string Title(StackFrame frame, int size)
    {
        var nesting = frame.Procedure.Level is { } level ? $", nested in {level.Parent!.Name}" : "";
        return $"{frame.Procedure.Name}({string.Join(", ", frame.Parameters)}){nesting}: a frame of {size} bytes";
    }

    private static IEnumerable<Word> Incoming(StackFrame frame)
    {
        var slots = frame.Slots.ToDictionary(slot => slot.Offset);
        return frame.Parameters.Select((name, position) =>
        {
            var offset = SlotRegion.OffsetOfParameter(position);
            return new Word(offset, slots.GetValueOrDefault(offset) switch
            {
                null => $"argument {position + 1}: {name}",
                { IsLink: true } => $"argument {position + 1}: static link",
                _ => $"argument {position + 1}: {name}, which escapes",
            });
        });
    }

    private static IEnumerable<Word> Own(StackFrame frame, int size)
    {
        var paddingWords = (size - frame.UsedBytes - frame.OutgoingBytes) / StackFrame.WordBytes;
        return
        [
            .. frame.Slots.Where(slot => slot.Offset < 0)
                .Select(slot => new Word(slot.Offset, $"{NameOf(slot)}, which escapes")),
            .. frame.Saves.Select(save => new Word(save.Offset, Saved(save.Register))),
            .. frame.Spills.Select((names, slot) => new Word(frame.OffsetOfSpill(slot), $"spilled: {names}")),
            .. Enumerable.Range(1, paddingWords)
                .Select(word => new Word(-frame.UsedBytes - (StackFrame.WordBytes * word), "padding")),
            .. Enumerable.Range(0, frame.OutgoingBytes / StackFrame.WordBytes)
                .Select(word => new Word((StackFrame.WordBytes * word) - size, $"outgoing argument {word + 1}")),
        ];
    }

    /// <param name="Offset">From $fp.</param>
    private readonly record struct Word(int Offset, string Text);
}
