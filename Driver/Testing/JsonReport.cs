using System.Text.Encodings.Web;
using System.Text.Json;

namespace Tiger.Driver;

/// <summary>The report of <c>--test --json</c>: one object, for a grader.</summary>
internal static class JsonReport
{
    public static byte[] Of(List<TestRecord> results, List<SavedFinding> findings)
    {
        using var bytes = new MemoryStream();
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, Indented = true };
        using (var json = new Utf8JsonWriter(bytes, options))
        {
            json.WriteStartObject();
            json.WriteNumber("passed", results.Count(result => !result.HasFailed && !result.IsLeftOut));
            json.WriteNumber("failed", results.Count(result => result.HasFailed));
            json.WriteNumber("leftOut", results.Count(result => result.IsLeftOut));
            WriteObjects(json, "features", FeatureRow.Table(results, findings), Write);
            WriteObjects(json, "failures", findings, Write);
            WriteObjects(json, "programs", results, Write);
            json.WriteEndObject();
        }
        return [.. bytes.ToArray(), (byte)'\n'];
    }

    private static void Write(Utf8JsonWriter json, FeatureRow row)
    {
        json.WriteString("name", row.Name);
        json.WriteNumber("passed", row.Passed);
        json.WriteNumber("failed", row.Failed);
        json.WriteString("verdict", row.Judgement.ToLowerInvariant());
    }

    private static void Write(Utf8JsonWriter json, SavedFinding saved)
    {
        var (origin, program, verdict, isRepeatable) = saved.Finding;
        json.WriteString("kind", verdict.Outcome.Word());
        json.WriteString("message", verdict.Detail);
        json.WriteString("program", program.Text);
        json.WriteString("input", program.Input);
        json.WriteString("expectedOutput", program.Reference.Behaviour?.Output);
        json.WritePropertyName("expectedStatus");
        json.WriteRawValue(program.Reference.Behaviour is { } expected ? $"{expected.Ending.Status}" : "null");
        json.WriteString("actualOutput", verdict.Result.Output);
        json.WriteNumber("actualStatus", verdict.Result.Status);
        json.WriteString("actualErrors", verdict.Result.Errors);
        json.WriteBoolean("repeatable", isRepeatable);
        WriteStrings(json, "features", program.Features.Names());
        WriteStrings(json, "from", saved.Finding.Duplicates.Prepend(origin.Name));
        json.WriteString("folder", saved.Folder);
        json.WriteString("repeat", saved.Repeat);
    }

    private static void Write(Utf8JsonWriter json, TestRecord result)
    {
        json.WriteString("name", result.Name);
        json.WriteString("result", result.IsLeftOut ? "left-out" : result.Outcome.Word());
        json.WriteString("message", result.HasFailed ? result.Detail : result.Remark);
        WriteStrings(json, "features", result.Features.Names());
    }

    private static void WriteObjects<T>(
        Utf8JsonWriter json, string name, List<T> items, Action<Utf8JsonWriter, T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            write(json, item);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteStrings(Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
            json.WriteStringValue(item);
        json.WriteEndArray();
    }
}
