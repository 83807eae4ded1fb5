using System.Text.Json;
using Tiger.Driver;

namespace Tiger.Tests;

internal sealed class AppelMessageTests
{
    private const string Folder = "fixtures/errors/appel";
    private const string Mistyped = "let var s: string :=\n\t\"🐯\" = 1 in s end";

    [TestCaseSource(nameof(Programs))]
    [Category("Snapshot")]
    public void SaysWhatItsSnapshotSays(string name)
    {
        var result = new FrontEnd(File.ReadAllText(Repository.PathOf($"{Folder}/{name}")), name: name);
        Assert.That(result.Diagnostics, Is.Not.Empty);
        Repository.AssertSnapshot(
            $"{Folder}/{Path.ChangeExtension(name, "stderr")}",
            DiagnosticRenderer.Render(result.Source, result.Diagnostics));
    }

    [Test]
    public void TheShortFormIsOneLineEach() => Assert.That(Render(Mistyped, ErrorFormat.Short), Is.EqualTo("""
        test.tig:2:2: error: the value of `s` must have type `string`, but this has type `int`
        test.tig:2:6: error: `=` cannot compare `string` with `int`

        """));

    [Test]
    public void JsonIsOneObjectToALine()
    {
        var lines = Render(Mistyped, ErrorFormat.Json).TrimEnd().Split('\n');
        var first = JsonDocument.Parse(lines[0]).RootElement;
        string[] keys = ["file", "line", "column", "endLine", "endColumn", "severity", "kind"];
        Assert.That(lines, Has.Length.EqualTo(2));
        Assert.That(
            string.Join(' ', keys.Select(key => first.GetProperty(key))),
            Is.EqualTo("test.tig 2 2 2 9 error semantic"));
        Assert.That(first.GetProperty("notes")[0].GetProperty("column").GetInt32(), Is.EqualTo(12));
    }

    [Test]
    public void ColourAddsOnlyEscapes()
    {
        var pieces = Render(Mistyped, ErrorFormat.Human, colour: true).Split('\e');
        var plain = string.Concat(pieces.Select(piece => piece[(piece.IndexOf('m') + 1)..]));
        Assert.That(pieces, Has.Some.EqualTo("[1;31merror:"));
        Assert.That(plain, Is.EqualTo(Render(Mistyped, ErrorFormat.Human)));
    }

    [Test]
    public void TheSourceCannotSendEscapesToTheTerminal() =>
        Assert.That(Render("printi(\"\e[2J\u202E\")", ErrorFormat.Human), Does.Contain("\"<U+001B>[2J<U+202E>\""));

    private static IEnumerable<string> Programs() =>
        Directory.GetFiles(Repository.PathOf(Folder), "*.tig").Select(path => Path.GetFileName(path)).Order();

    private static string Render(string text, ErrorFormat format, bool colour = false)
    {
        var result = new FrontEnd(text);
        return DiagnosticRenderer.Render(result.Source, result.Diagnostics, format, colour);
    }
}
