using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using Tiger.Syntax;

namespace Tiger.Playground;

/// <summary>What <c>Page/worker.js</c> may call. Every answer is JSON.</summary>
[SupportedOSPlatform("browser")]
internal static partial class Exports
{
    /// <summary>The last program that compiled. The page asks about it only once there is one.</summary>
    private static Session? session;

    /// <summary>The runtime needs an entry point, but the worker never calls it.</summary>
    public static void Main()
    {
    }

    [JSExport]
    public static string Describe() => Choices.ToJson().ToJsonString();

    /// <summary>Decodes a file as the command does.</summary>
    [JSExport]
    public static string Decode(string name, byte[] bytes) => SourceDecoder.Decode(name, bytes, mayBeEmpty: true)
        .Match(source => new JsonObject { ["text"] = source.Text }, Refuse)
        .ToJsonString();

    [JSExport]
    public static string Compile(string work) => Work.Read(work).Match(CompileWith, Refuse).ToJsonString();

    [JSExport]
    public static string Changed(int first, int count) => session!.Explorer.Changed(first, count).ToJsonString();

    [JSExport]
    public static string Contents(int pass, string view) =>
        session!.Explorer.Contents(pass, Enum.Parse<PassViews>(view, ignoreCase: true)).ToJsonString();

    [JSExport]
    public static string Assembly() => JsonValue.Create(session!.Assembly.ToString()).ToJsonString();

    /// <param name="print">Gets the output as it is written, so that a run which is stopped has shown it.</param>
    [JSExport]
    public static string Run(string input, [JSMarshalAs<JSType.Function<JSType.String>>] Action<string> print) =>
        session!.Run(input, print).ToJsonString();

    /// <summary>How often each source line ran in the last run. From now on, the contents have counts too.</summary>
    [JSExport]
    public static string Count() => session!.Count()?.ToJsonString() ?? "null";

    private static JsonObject CompileWith(Settings settings)
    {
        var (compiled, answer) = Session.Start(settings);
        session = compiled ?? session;
        return answer;
    }

    private static JsonObject Refuse(Refusal refusal) => new() { ["refusal"] = refusal.Message };
}
