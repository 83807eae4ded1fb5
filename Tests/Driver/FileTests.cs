using System.Runtime.Versioning;

namespace Tiger.Tests;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.Children)]
internal sealed class FileTests : IDisposable
{
    private const string Program = "printi(42)";

    private readonly TemporaryFolder folder = new();
    private readonly string source;

    public FileTests() => source = folder.Write("a.tig", Program);

    private IEnumerable<string?> Files => Directory.GetFiles(folder.Root).Select(Path.GetFileName);

    public void Dispose() => folder.Dispose();

    [TestCase("b.tig", "b.s")]
    [TestCase("b.tiger", "b.s")]
    [TestCase("mon élève.v2.tig", "mon élève.v2.s")]
    [TestCase("bare", "bare.s")]
    public void TheOutputLiesBesideTheSource(string name, string output)
    {
        Assert.That(Cli.Run(folder.Write(name, Program)).Status, Is.Zero);
        Assert.That(Files, Is.EquivalentTo(["a.tig", name, output]));
    }

    [TestCase("--check")]
    [TestCase("--run")]
    [TestCase("--bisect")]
    [TestCase("--stop-after=parse")]
    [TestCase("--emit=tokens")]
    public void OtherJobsWriteNoFile(string option)
    {
        Assert.That(Cli.Run(option, source).Status, Is.Zero);
        Assert.That(Files, Has.One.Items);
    }

    [Test]
    public void StandardInputIsCompiledToStandardOutput() =>
        Assert.That(Cli.RunWithInput("printi(42)"u8.ToArray(), "-").Output, Does.Contain("syscall"));

    [Test]
    public void AnErrorLeavesTheOldOutputAlone()
    {
        var output = folder.Write("b.s", "old");
        Assert.That(Cli.Run(folder.Write("b.tig", "printi(x)")).Status, Is.EqualTo(4));
        Assert.That(File.ReadAllText(output), Is.EqualTo("old"));
    }

    [TestCase(0)]
    [TestCase(100_000)]
    public void AnOldOutputIsReplacedWhole(int length)
    {
        var output = folder.Write("a.s", new string('x', length));
        Cli.Run(source);
        Assert.That(File.ReadAllText(output), Is.EqualTo(Cli.Run(source, "-o", "-").Output));
        Assert.That(Files, Has.Exactly(2).Items);
    }

    [Test]
    public void UnfitSourcesGetOneLine()
    {
        Cli.Run(folder.PathOf("none.tig")).AssertRefused("none.tig': no such file");
        Cli.Run(folder.Root).AssertRefused("it is a folder");
        Cli.Run(folder.Write("empty.tig", "")).AssertRefused("empty.tig is empty");
        Cli.Run("").AssertRefused("not the name of a file");
    }

    [Test]
    public void UnfitOutputsGetOneLine()
    {
        Cli.Run(source, "-o", folder.PathOf("none/a.s")).AssertRefused("a.s': no such folder");
        Cli.Run(source, "-o", folder.Root).AssertRefused("it is a folder");
        Cli.Run(source, $"--dump-dir={source}").AssertRefused("it is a file");
    }

    [Test]
    public void NoSourceIsOverwritten()
    {
        Cli.Run(source, "-o", Path.Join(folder.Root, ".", "a.tig")).AssertRefused("it is a source file");
        Cli.Run(source, $"--explore={source}").AssertRefused("it is a source file");
        Cli.Run(folder.Write("a.s", Program)).AssertRefused("it is a source file");
        Assert.That(Cli.Run(source, folder.PathOf("a.s")).Status, Is.EqualTo(1));
        Assert.That(Directory.GetFiles(folder.Root).Select(File.ReadAllText), Has.All.EqualTo(Program));
    }

    [Test, Platform("Linux")]
    public void NoSourceIsOverwrittenThroughALink()
    {
        File.CreateSymbolicLink(folder.PathOf("a.s"), "a.tig");
        Directory.CreateSymbolicLink(folder.PathOf("here"), folder.Root);
        Cli.Run(source).AssertRefused("it is a source file");
        Cli.Run(source, "-o", folder.PathOf("here/here/a.tig")).AssertRefused("it is a source file");
        Assert.That(File.ReadAllText(source), Is.EqualTo(Program));
    }

    [Test, Platform("Linux")]
    public void TwoDotsAfterALinkGoUpFromWhereItLeads()
    {
        Directory.CreateDirectory(folder.PathOf("far/inner"));
        Directory.CreateSymbolicLink(folder.PathOf("link"), "far/inner");
        folder.Write("far/a.tig", "printi(7)");
        var beside = $"{folder.Root}/link/..";
        Assert.That(Cli.Run("--run", $"{beside}/a.tig").Output, Is.EqualTo("7"));
        Cli.Run($"{beside}/a.tig");
        Cli.Run(source, "-o", $"{beside}/b.s");
        var written = Directory.GetFiles(folder.PathOf("far")).Select(Path.GetFileName);
        Assert.That(written, Is.EquivalentTo(["a.tig", "a.s", "b.s"]));
        Cli.Run($"{beside}/a.tig", "-o", folder.PathOf("far/a.tig")).AssertRefused("it is a source file");
        Cli.Run($"{folder.Root}/none/../a.tig").AssertRefused("no such folder");
    }

    [Test, Platform("Linux"), SupportedOSPlatform("linux")]
    public void AnOutputKeepsItsLinkAndItsMode()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var real = folder.Write("real.s", "old");
        File.SetUnixFileMode(real, Private);
        File.CreateSymbolicLink(folder.PathOf("a.s"), "real.s");
        Cli.Run(source);
        Assert.That(File.ReadAllText(real), Does.Contain("syscall"));
        Assert.That(File.GetUnixFileMode(real), Is.EqualTo(Private));
    }

    [Test, Platform("Linux")]
    public void DevicesAreUsedAsTheyAre()
    {
        Assert.That(Cli.Run(source, "-o", "/dev/null").Status, Is.Zero);
        Assert.That(File.ReadAllText("/dev/null"), Is.Empty);
        Assert.That(Cli.Run(source, "-o", "/dev/stdout").Output, Does.Contain("syscall"));
        Cli.Run(source, "-o", "/dev/full").AssertRefused("cannot write '/dev/full': No space left on device");
        Cli.Run("--check", "/dev/zero").AssertRefused("larger than the limit");
    }

    [Test]
    public void ManyFilesGiveTheirMessagesInOrderAndTheWorstStatus()
    {
        string[] texts = ["printi(x)", Program, "printi(", "printi(#)"];
        var paths = Enumerable.Range(0, 24).Select(at => folder.Write($"{at}.tig", texts[at % 4])).ToList();
        var result = Cli.Run([.. paths]);
        Assert.That(Directory.GetFiles(folder.Root, "*.s"), Has.Length.EqualTo(6));
        Assert.That(result.Errors, Is.EqualTo(string.Concat(paths.Select(path => Cli.Run(path).Errors))));
        Assert.That(result.Status, Is.EqualTo(4));
    }

    [Test]
    public void AMissingFileDoesNotStopTheOthers()
    {
        Cli.Run(folder.PathOf("none.tig"), source).AssertRefused("no such file");
        Assert.That(Files, Has.Member("a.s"));
    }

    [Test]
    public void TwoFilesMayNotShareAnOutput() =>
        Cli.Run(source, folder.Write("a.tiger", Program)).AssertRefused("would be compiled to the same file");
}
