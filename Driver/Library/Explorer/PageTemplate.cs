using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Tiger.Driver;

/// <summary>Makes one page of the files in <c>Page/</c>, which are embedded in the compiler, and of its data.</summary>
internal static partial class PageTemplate
{
    /// <summary>Each comes after those that it imports.</summary>
    private static readonly string[] Modules =
        ["dom", "data", "colouring", "listing", "graph", "registers", "linking", "views", "passes", "explorer", "app"];

    private static readonly JsonSerializerOptions Compact =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Fill(JsonObject data) => Hole().Replace(Read("page.html"), hole => hole.Groups[1].Value switch
    {
        "STYLE" => Read("page.css"),
        "PANES" => Read("panes.html"),
        "LAYOUT" => Read("dagre.min.js.LEGAL.txt") + Read("dagre.min.js"),
        "SCRIPT" => string.Concat(Modules.Select(name => ImportOrExport().Replace(Read($"{name}.js"), ""))),

        // Without a '<' nothing can end the script element, or open a comment in it.
        _ => data.ToJsonString(Compact).Replace("<", "\\u003c"),
    });

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(PageTemplate).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().Replace("\r\n", "\n");
    }

    [GeneratedRegex(@"(?:/\*|<!--) ([A-Z]+) (?:\*/|-->)")]
    private static partial Regex Hole();

    /// <summary>Modules in one script share its scope, so they need neither.</summary>
    [GeneratedRegex(@"^import .*\n|^export ", RegexOptions.Multiline)]
    private static partial Regex ImportOrExport();
}
