using Tiger.Ir.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>Collects the new lines of a function of a quad file, and makes variables and labels for them.</summary>
internal sealed class LineBuilder(FileNames names)
{
    private readonly UniqueNames fresh = new([]);
    private readonly List<Item> temporaries = [];
    private readonly List<Line> lines = [];

    /// <summary>The span that the next lines and words get.</summary>
    public Span Span { get; set; }

    public Line? Last => lines.LastOrDefault();

    public FileFunction Finish() =>
        names.Function with { Variables = [.. names.Function.Variables, .. temporaries], Lines = [.. lines] };

    public void Add(Opcode opcode, params ImmutableArray<Word> operands) => lines.Add(new(opcode, operands, Span));

    public Word Int(int value) => Word.Of(new Integer(value), Span);

    public Word NewTemporary(Kind kind)
    {
        var name = Unused("", OperandRole.Value);
        temporaries.Add(new(name, new(kind)));
        return name;
    }

    public Word NewLabel(string purpose) => Unused($"{names.Function.Name.Text}_{purpose}", OperandRole.Label);

    private Word Unused(string wanted, OperandRole role)
    {
        while (true)
        {
            var word = new Word(fresh.Take(wanted), Span);
            if (!names.Knows(word, role))
                return word;
        }
    }
}
