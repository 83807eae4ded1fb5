namespace Tiger.Syntax;

/// <param name="faults">Where the lexer dropped or mended something, in order.</param>
[Invariant("The words, literals and symbols of the program, without comments and white space.")]
internal sealed class Tokens(SourceFile file, ImmutableArray<Token> items, ImmutableArray<Span> faults) : Il
{
    public SourceFile File => file;

    /// <summary>The last, and only the last, is <see cref="TokenKind.EndOfFile"/>.</summary>
    public ImmutableArray<Token> Items => items;

    public ImmutableArray<Span> Faults => faults;

    public override int Size => items.Length - 1;

    public override void Print(Listing listing)
    {
        foreach (var (kind, span, text, _) in items[..^1])
        {
            var line = file.LineOf(span);
            var place = $"{line}:{span.Start - file.Line(line).Start + 1}";
            listing.Add($"{place,-8} {kind,-15} {(kind == TokenKind.StringLiteral ? new Text(text) : text)}", span);
        }
    }

    public override IEnumerable<Violation> Check()
    {
        for (var index = 0; index < items.Length; index++)
        {
            if (items[index].Kind == TokenKind.EndOfFile != (index == items.Length - 1))
                yield return new("main", "the end of the file must be the last token, and no other");
            if (index > 0 && items[index].Span.Start < items[index - 1].Span.End)
                yield return new("main", $"token {index} overlaps the one before it");
        }
    }
}
