using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Tiger.Driver;

/// <summary>Stores each line, function and graph once, however many passes leave it as it was.</summary>
/// <remarks>Each method gives an index into the pool. <c>Page/data.js</c> reads what is written here.</remarks>
internal sealed class Pool(SourceFile source)
{
    private const int LongestLine = 300;

    private readonly Dictionary<string, int> indexes = [];
    private readonly Dictionary<(string, int, int), int> lineIndexes = [];

    public JsonArray Items { get; } = [];

    public static JsonArray Array<T>(IEnumerable<T> all, Func<T, JsonNode?> convert) => new([.. all.Select(convert)]);

    public static string Clip(string line) =>
        line.Length <= LongestLine ? line : $"{line[..LongestLine]}… ({line.Length - LongestLine} more characters)";

    public JsonArray Lines(IEnumerable<ListingLine> lines) => Array(lines, line => Line(line));

    /// <summary>A listing, as runs of lines that belong to one function.</summary>
    public JsonArray Parts(IReadOnlyList<ListingLine> lines)
    {
        var starts = lines.FunctionStarts();
        return Array(
            starts.Zip(starts.Skip(1)),
            part => Add(new JsonArray(lines[part.First].Function, Lines(lines.Take(part.First..part.Second)))));
    }

    public int Drawing(Drawing drawing) => Add(new JsonObject
    {
        ["title"] = drawing.Title,
        ["kind"] = drawing.Kind.Word(),
        ["nodes"] = Array(drawing.Nodes, node => Node(node)),
        ["edges"] = Array(drawing.Edges, edge => edge is { Label: "", Kind: EdgeKind.Plain }
            ? new JsonArray(edge.From, edge.To)
            : new JsonArray(edge.From, edge.To, edge.Label, edge.Kind.Word())),
    });

    public int Numbers(long[] numbers) => Add(Array(numbers, number => number));

    /// <summary>The pool as JSON, gzipped and in base 64, which makes it a quarter of the size.</summary>
    public string Packed()
    {
        using var bytes = new MemoryStream();
        using (var zip = new GZipStream(bytes, CompressionLevel.Optimal))
        using (var json = new Utf8JsonWriter(zip))
            Items.WriteTo(json);
        return Convert.ToBase64String(bytes.ToArray());
    }

    private int Node(DrawnNode node) => Add(node.Lines.Count == 0
        ? new JsonArray(Clip(node.Label))
        : new JsonArray(node.Label, node.LoopDepth, Lines(node.Lines), Names(node.LiveIn), Names(node.LiveOut)));

    private int Names(IReadOnlyList<string> names) => Add(Clip(string.Join(' ', names)));

    private int Line(ListingLine line)
    {
        var first = source.Map.RunningLineAt(line.Span.Start);
        var key = (Text: Clip(line.Text), First: first, Last: source.Map.RunningLineAt(line.Span.End - 1));
        if (!lineIndexes.TryGetValue(key, out var index))
            lineIndexes[key] = index = Append(new JsonArray(key.Text, key.First, key.Last));
        return index;
    }

    private int Add(JsonNode item)
    {
        var key = item.ToJsonString();
        if (!indexes.TryGetValue(key, out var index))
            indexes[key] = index = Append(item);
        return index;
    }

    private int Append(JsonNode item)
    {
        Items.Add(item);
        return Items.Count - 1;
    }
}
