using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Tiger.Driver;

/// <summary>A diagnostic as one line of JSON.</summary>
internal static class JsonDiagnostic
{
    public static string Of(SourceFile source, Diagnostic diagnostic)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteString("file", source.Map.FileOf(diagnostic.Span).Name);
            WritePlace(json, source, diagnostic.Span);
            json.WriteString("severity", DiagnosticRenderer.Severity(diagnostic));
            json.WriteString("kind", diagnostic.Category.ToString().ToLowerInvariant());
            json.WriteString("message", diagnostic.Message);
            json.WriteString("label", diagnostic.Label);
            json.WriteString("help", diagnostic.Help);
            WriteNotes(json, "notes", source, diagnostic.Notes);
            if (diagnostic.Category == Category.Runtime)
                WriteNotes(json, "calls", source, diagnostic.Calls);
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(bytes.WrittenSpan) + "\n";
    }

    private static void WriteNotes(Utf8JsonWriter json, string name, SourceFile source, IEnumerable<Note> notes)
    {
        json.WriteStartArray(name);
        foreach (var note in notes.Where(note => !note.Span.IsNone))
        {
            json.WriteStartObject();
            json.WriteString("file", source.Map.FileOf(note.Span).Name);
            WritePlace(json, source, note.Span);
            json.WriteString("message", note.Text);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WritePlace(Utf8JsonWriter json, SourceFile source, Span span)
    {
        var start = DiagnosticRenderer.Locate(source, Math.Max(0, span.Start));
        var end = DiagnosticRenderer.Locate(source, Math.Max(0, span.End));
        json.WriteNumber("line", start.Line);
        json.WriteNumber("column", start.Column);
        json.WriteNumber("endLine", end.Line);
        json.WriteNumber("endColumn", end.Column);
    }
}
