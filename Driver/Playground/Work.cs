using System.Text.Json.Nodes;
using OneOf;

namespace Tiger.Playground;

/// <summary>Reads a program and its options, in the form that <c>Page/work.js</c> gives them.</summary>
internal static class Work
{
    public static OneOf<Settings, Refusal> Read(string json)
    {
        var work = JsonNode.Parse(json)!;
        var dialectWord = (string)work["dialect"]!;
        var allocatorWord = (string)work["allocator"]!;

        // A link may come from a later version, which has more of either.
        var dialect = Member<Dialect>(dialectWord);
        if (dialect is null && dialectWord != "")
            return new Refusal($"this playground has no dialect '{dialectWord}'; choose another");
        if (Member<Allocator>(allocatorWord) is not { } allocator)
            return new Refusal($"this playground has no allocator '{allocatorWord}'; choose another");

        var source = new SourceFile(
            (string)work["name"]!, (string)work["text"]!, reader: path => Import(work["imports"]!.AsArray(), path));
        var settings = new Settings(source, new DiagnosticBag(), Level: (int)work["level"]!, Allocator: allocator)
        {
            Textbook = (bool)work["textbook"]!,
        };
        return dialect is { } chosen ? settings with { Dialect = chosen } : DialectDetection.Detect(settings);
    }

    private static T? Member<T>(string word)
        where T : struct, Enum => Enum.GetValues<T>().Where(each => each.Word() == word).Cast<T?>().FirstOrDefault();

    private static OneOf<SourceFile, Refusal> Import(JsonArray imports, string path) =>
        imports.FirstOrDefault(file => (string)file!["name"]! == Path.GetFileName(path)) is { } found
            ? new SourceFile((string)found["name"]!, (string)found["text"]!)
            : new Refusal($"cannot read '{path}': open it first, as a file that ends in .tih");
}
