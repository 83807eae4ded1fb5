using System.Diagnostics;
using System.Text.Json;
using Tiger.Driver;

namespace Tiger.Tests;

/// <summary>Programs of more than one file: imports, and <c>--prelude</c>.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class SeveralFilesTests : IDisposable
{
    private const string Halving = "/* a library */\n\nfunction share(n: int): int = 12 / n\n";
    private const string Sharing = "let import \"lib.tih\"\nin print_int(share(size(getchar()))) end";
    private const string Failure = "lib.tih:3: runtime error: division by zero\n";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Test]
    public void ARunTimeErrorNamesItsFileInEveryInterpreter(
        [Values("check-types", "lower-objects", "elaborate", "build-cfg", "emit")] string pass) =>
        Assert.That(Run(Sharing, Halving, "--run", $"--stop-after={pass}").Errors, Is.EqualTo(Failure));

    // A large literal puts the names of the files beyond the reach of one instruction.
    [Test]
    public void ARunTimeErrorNamesItsFileOnSpim([Values(1, 70_000)] int padding, [Values] bool failsInMain)
    {
        var program = $"let import \"lib.tih\" var n := size(getchar())\nin print(\"{new string('.', padding)}\");\n"
            + "print_int(if n then 1 / (n - 1) else share(n)) end";
        var result = Spim.Run(Run(program, Halving, "-o", "-").Output, failsInMain ? [1] : []);
        var expected = failsInMain ? "main.tig:3: runtime error: division by zero\n" : Failure;
        Assert.That((result.Status, result.Errors), Is.EqualTo((120, folder.PathOf(expected))));
    }

    [Test]
    public void TheAssemblyAndTheProfileNameTheFile()
    {
        const string Line = "lib.tih:3: function share(n: int): int = 12 / n";
        Assert.That(Run(Sharing, Halving, "-o", "-").Output, Does.Contain($"# {folder.PathOf(Line)}"));
        Assert.That(Run(Sharing, Halving, "--run", "--profile").Errors, Does.Contain(Line));
    }

    [Test]
    public void TheExplorerShowsEveryFile()
    {
        Assert.That(Run(Sharing, Halving, "--run", $"--explore={folder.PathOf("a.html")}").Status, Is.EqualTo(120));
        Assert.That(File.ReadAllText(folder.PathOf("a.html")), Does.Contain("lib.tih\",2]").And.Contain("12 / n"));
    }

    [Test]
    public void JsonNamesTheFileOfAnErrorAndOfEachNote()
    {
        var json = Run("import \"lib.tih\" var s := share(\"a\")", Halving, "--error-format=json").Errors;
        var error = JsonDocument.Parse(json).RootElement;
        JsonElement[] places = [error, error.GetProperty("notes")[0]];
        Assert.That(
            places.Select(at => $"{at.GetProperty("file")}:{at.GetProperty("line")}"),
            Is.EqualTo(["main.tig:1", "lib.tih:3"]));
    }

    [TestCase("import \"none.tih\" var", "", 1)]
    [TestCase("var import \"none.tih\"", "", 3)]
    [TestCase("import \"none.tih\" #", "", 2)]
    [TestCase("import \"lib.tih\" var", "#", 2)]
    [TestCase("import \"lib.tih\" import \"none.tih\"", "var", 3)]
    [TestCase("import \"lib.tih\" import \"lib.tih\"", "function f() = ()", 0)]
    [TestCase("function g() = f() import \"lib.tih\"", "function f() = ()", 4)]
    [TestCase("import \"lib.tih\"", "", 0)]
    [TestCase("import \"a\\000b\"", "", 1)]
    [TestCase("import \"\"", "", 1)]
    [TestCase("let import \"lib.tih\" in end", "import \"./main.tig\"", 1)]
    public void TheFirstFailureDecides(string program, string library, int status) =>
        Assert.That(Run(program, library, "--dialect=epita", "--check").Status, Is.EqualTo(status));

    [Test]
    public void AnImportIsFoundFromTheImportingFile()
    {
        Directory.CreateDirectory(folder.PathOf("sub"));
        folder.Write("sub/a.tih", "import \"lib.tih\"");
        folder.Write("sub/lib.tih", "var n := 2");
        Assert.That(Run("let import \"sub/a.tih\" in print_int(n) end", "var n := 1", "--run").Output, Is.EqualTo("2"));
    }

    [TestCase("pipe", "it is not a regular file")]
    [TestCase("/dev/zero", "it is not a regular file")]
    [TestCase(".", "it is a folder")]
    [Platform("Linux")]
    public void OnlyARegularFileIsImported(string path, string reason)
    {
        using (var mkfifo = Process.Start("mkfifo", [folder.PathOf("pipe")]))
            mkfifo.WaitForExit();
        var result = Run($"import \"{path}\"", "", "--check");
        Assert.That(result.Errors, Does.StartWith("main.tig:1:8: error: cannot read").And.Contain(reason));
        Assert.That(result.Status, Is.EqualTo(1));
    }

    [Test]
    public void NeitherAnImportNorThePreludeIsWrittenOver([Values] bool isPrelude)
    {
        string[] output = ["-o", folder.PathOf("lib.tih")];
        var result = isPrelude ? Run("()", Halving, [Prelude, .. output]) : Run(Sharing, Halving, output);
        Assert.That(result.Errors, Does.Contain("it is a source file"));
        Assert.That(File.ReadAllText(folder.PathOf("lib.tih")), Is.EqualTo(Halving));
    }

    [Test]
    public void AShortProgramMayHaveADeepLibrary([Values] bool isPrelude)
    {
        var library = $"var n := 0{LargePrograms.Repeat("+1", 20_000)}";
        var result = isPrelude
            ? Run("print_int(n)", library, Prelude, "--run")
            : Run("let import \"lib.tih\" in print_int(n) end", library, "--run");
        Assert.That(result.Output, Is.EqualTo("20000"), result.Errors);
    }

    [TestCase("prints(\"a\")", "<a>")]
    [TestCase("let function prints(s: string) = print(s) in prints(\"a\") end", "a")]
    [TestCase("function _main() = prints(\"a\")", "<a>")]
    [TestCase("printi(2 & 3)", "3")]
    public void ThePreludeIsInScopeAroundTheProgram(string program, string output)
    {
        const string Library = "var unused := 0 function prints(s: string) = (print(\"<\"); print(s); print(\">\"))";
        var result = Run(program, Library, Prelude, "--run", "--verify-each");
        Assert.That((result.Output, result.Errors), Is.EqualTo((output, "")));
    }

    [Test]
    public void ErrorsInThePreludeNameIt()
    {
        Assert.That(Run("printi(share(0))", Halving, Prelude, "--run").Errors, Is.EqualTo(Failure));
        Assert.That(Run("()", "\nvar a := b", Prelude).Errors, Does.StartWith("lib.tih:2:10: error: "));
        Assert.That(Run("()", "\nvar a := #", Prelude).Errors, Does.StartWith("lib.tih:2:10: error: "));
    }

    [Test]
    public void ACourseDialectTakesNoPrelude() => Assert.That(
        Run("main let in begin printi(1); end", Halving, Prelude).Errors,
        Is.EqualTo("tiger: error: a prelude is for appel and epita, but main.tig is read as gt-float\n"));

    [Test]
    public void TheLibraryTakesAPreludeAndAReader()
    {
        var compiler = new Compiler { Prelude = "var n := 0", ReadImport = path => path == "lib.tih" ? Halving : null };
        Assert.That(Outcome(compiler, "let import \"lib.tih\" in share(n) end"), Is.EqualTo(Failure));
        Assert.That(Outcome(compiler, "import \"other.tih\""), Does.Contain("'other.tih': no such file"));
        Assert.That(Outcome(new(), "import \"lib.tih\""), Does.Contain("no way to read files"));

        static string Outcome(Compiler compiler, string text) =>
            compiler.Compile(text).Match(program => program.Run().Errors, failure => failure.Message);
    }

    private string Prelude => $"--prelude={folder.PathOf("lib.tih")}";

    private CliResult Run(string program, string library, params string[] options)
    {
        folder.Write("lib.tih", library);
        return folder.Run([.. options, folder.Write("main.tig", program)]);
    }
}
