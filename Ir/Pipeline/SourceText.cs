namespace Tiger.Ir;

[Invariant("The decoded text of the program.")]
internal sealed class SourceText(SourceFile file) : Il
{
    public SourceFile File => file;

    public override int Size => file.Text.Length;

    public override void Print(Listing listing)
    {
        for (var line = 1; line <= file.LineCount; line++)
            listing.Add(file.TextOf(file.Line(line)), file.Line(line));
    }

    public override IEnumerable<Violation> Check() => [];
}
