using System.Text.RegularExpressions;

namespace Tiger.Tests;

/// <summary>Keeps the listings in the docs equal to what their commands print.</summary>
[Category("Snapshot")]
internal sealed partial class TranscriptTests
{
    [TestCase("docs/reading-guide.md", "fixtures/golden")]
    [TestCase("docs/assembly.md", "fixtures/assembly")]
    [TestCase("docs/textbook.md", "fixtures/textbook")]
    public void EachListingIsWhatItsCommandPrints(string page, string folder)
    {
        var text = File.ReadAllText(Repository.PathOf(page));
        Assert.That(text, Does.Match(Transcript()));
        Repository.AssertSnapshot(page, Transcript().Replace(text, found =>
        {
            var command = found.Groups["command"].Value;
            return $"```console\n$ {command}\n{OutputOf(command.Split(' '), folder)}```";
        }));
    }

    /// <param name="words"><c>cat</c> or <c>tiger</c>, then any options, and last a file of the folder.</param>
    private static string OutputOf(string[] words, string folder)
    {
        var path = Repository.PathOf($"{folder}/{words[^1]}");
        if (words[0] == "cat")
            return File.ReadAllText(path);
        var result = Cli.Run([.. words[1..^1], path]);
        return (result.Output + result.Errors).Replace(Repository.PathOf(folder) + Path.DirectorySeparatorChar, "");
    }

    [GeneratedRegex(@"```console\n\$ (?<command>(cat|tiger) [^\n]*)\n.*?```", RegexOptions.Singleline)]
    private static partial Regex Transcript();
}
