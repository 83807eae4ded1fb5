using System.Text;

namespace Tiger.Ir;

/// <summary>A printed line, with the source that it came from and the function that it belongs to.</summary>
internal readonly record struct ListingLine(string Text, Span Span, string? Function);

/// <summary>A printed program that remembers where each line came from.</summary>
internal sealed class Listing
{
    private readonly List<ListingLine> lines = [];

    public IReadOnlyList<ListingLine> Lines => lines;

    /// <summary>The function that the next lines belong to.</summary>
    public string? Function { get; set; }

    public void Add(string text, Span span) => lines.Add(new(text, span, Function));

    public void Add(string text) => Add(text, Span.None);

    public override string ToString()
    {
        var text = new StringBuilder();
        foreach (var line in lines)
            text.Append(line.Text).Append('\n');
        return text.ToString();
    }
}
