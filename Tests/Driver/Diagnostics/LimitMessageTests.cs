using Tiger.Driver;
using static Tiger.Tests.LargePrograms;

namespace Tiger.Tests;

/// <summary>The messages about what is too much for something, whose programs are made here, not kept.</summary>
[Category("Snapshot")]
internal sealed class LimitMessageTests
{
    private const string Folder = "fixtures/errors/limits";

    private static readonly Dictionary<string, (Func<string> Text, string Options)> Cases = new()
    {
        ["nesting"] = (() => Repeat("(\n", Limits.Nesting + 1), "--check"),
        ["depth"] = (() => $"1{Repeat("\n+ 1", Limits.TreeDepth + 1)}", "--check"),
        ["text"] = (() => $"({Repeat("printi(1);", 6000)} ())", "-O0"),
        ["no_newline_as_static_quads"] = (() => "printi(1)", "--emit=quads --quad-format=static"),
        ["strings_as_quads"] = (() => "print(getchar())", "--emit=quads"),
        ["globals_as_quads"] = (
            () => "main let var x : int;\nfunction f() begin x := 1; end;\nin begin f(); printi(x); end",
            "--emit=quads --quad-format=2020"),
    };

    private static string[] Names() => [.. Cases.Keys];

    [TestCaseSource(nameof(Names))]
    public void SaysWhatItsSnapshotSays(string name)
    {
        var errors = Cli.RunSource(Cases[name].Text(), Cases[name].Options.Split(' ')).Errors;
        Assert.That(errors, Is.Not.Empty);
        Repository.AssertSnapshot($"{Folder}/{name}.stderr", errors);
    }

    // ProcessTests provokes it, under a limit that only a process of its own can have.
    [Test]
    public void AStackThatIsTooSmallIsExplained() => Repository.AssertSnapshot(
        $"{Folder}/memory.stderr",
        DiagnosticRenderer.Render(new("test.tig", "(((1)))"), [Limits.TooDeepForMemory(new(2, 3))]));

    // The playground's tests provoke it.
    [Test]
    public void TheStackOfABrowserIsExplained() => Repository.AssertSnapshot(
        $"{Folder}/browser.stderr",
        DiagnosticRenderer.Render(new("test.tig", "(((1)))"), [Limits.TooDeepForBrowser(new(2, 3))]));
}
