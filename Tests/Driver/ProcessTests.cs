using System.Diagnostics;

namespace Tiger.Tests;

/// <summary>What only a real process shows. TIGER_COMMAND may name another build, such as the native one.</summary>
[Category("Process"), Platform("Linux")]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.Children)]
internal sealed class ProcessTests : IDisposable
{
    private static readonly string? OtherBuild = Environment.GetEnvironmentVariable("TIGER_COMMAND");

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Test]
    public void AClosedPipeEndsAnEndlessProgramInSilence() => Assert.That(
        Shell("while 1 do print(\"y\\n\")", "tiger --run a.tig | head -n 1; echo ${PIPESTATUS[0]}"),
        Is.EqualTo("y\n1\n"));

    [Test]
    public void AFullDiskGetsOneLine() => Assert.That(
        Shell("printi(1)", "tiger --run a.tig >/dev/full"), Does.Match("^tiger: error: .*No space left on device\n$"));

    [Test]
    public void OutputAndErrorsKeepTheirOrderInOneFile() => Assert.That(
        Shell(
            "(print(\"a\\n\"); print(chr(ord(getchar()))))",
            "{ echo 0; tiger --run a.tig; echo $?; } >log 2>&1; cat log"),
        Does.Match("^0\na\na.tig:1: runtime error: .*\n120\n$"));

    [Test]
    public void APromptAppearsBeforeTheProgramWaits() => Assert.That(
        Shell(
            "(print(\"name?\\n\"); print(getchar()); print(\"\\n\"))",
            "mkfifo in; tiger --run a.tig <in | { exec 3>in; read -r prompt; echo $prompt; echo x >&3; cat; }"),
        Is.EqualTo("name?\nx\n"));

    // The second print overflows the buffer, so once anything can be read, the rest is waiting in it.
    [Test]
    public void CtrlCKeepsTheOutputSoFar() => Assert.That(
        Shell(
            $"let var s := \"{new string('x', 10_000)}\" in print(s); print(s); while 1 do () end",
            """
            mkfifo out; env --default-signal=INT "${TIGER[@]}" --run a.tig >out & exec <out
            read -r -N 1; kill -INT $!; wc -c; wait $!; echo $?
            """),
        Is.EqualTo("19999\n130\n"));

    [Test]
    public void AHardLinkToTheSourceIsBrokenAndNotWrittenThrough() =>
        Assert.That(Shell("printi(1)", "ln a.tig a.s; tiger a.tig; cat a.tig"), Is.EqualTo("printi(1)"));

    [Test]
    public void APipeCanBeTheSourceAndTheOutput() =>
        Assert.That(Shell("printi(1)", "tiger <(cat a.tig) -o >(grep -c '^main:'); wait $!"), Is.EqualTo("1\n"));

    [Test]
    public void ALockedSourceIsRead() =>
        Assert.That(Shell("printi(1)", "flock --exclusive a.tig \"${TIGER[@]}\" --run a.tig"), Is.EqualTo("1"));

    [TestCase("/dev/fd/1 >>log")]
    [TestCase("/dev/fd/7 7>>log")]
    [TestCase("/proc/self/fd/2 2>>log")]
    public void ADescriptorThatAppendsKeepsWhatWasThere(string output) => Assert.That(
        Shell("printi(1)", $"echo old >log; tiger a.tig -o {output}; head -n 1 log; grep -c '^main:' log"),
        Is.EqualTo("old\n1\n"));

    // Unless it is told not to, the JIT keeps its code in a file, which this limit would refuse.
    [TestCase("a.tig")]
    [TestCase("--run a.tig >out")]
    public void AWritePastTheLimitOnSizeIsReportedAsThat(string arguments) => Assert.That(
        Shell($"print(\"{new string('x', 5000)}\")", $"""
            echo old >a.s; export DOTNET_EnableWriteXorExecute=0
            (ulimit -f 1; tiger {arguments}; echo $?); cat a.s; ls -A | grep -c tmp
            """),
        Does.Match(@"^tiger: error: .*limit on a file's size \(see ulimit -f\)\n1\nold\n0\n$"));

    [TestCase("-v 1000000")]
    [TestCase("-d 300000")]
    public void ASmallMachineRunsASampleAndRefusesWhatIsTooDeep(string limit)
    {
        Assume.That(OtherBuild, Is.Not.Null, "The JIT needs more than this for itself.");
        var queens = Repository.PathOf("fixtures/samples/queens");
        Assert.That(
            Shell("", $"ulimit {limit}; tiger --run '{queens}.tig'"), Is.EqualTo(File.ReadAllText($"{queens}.out")));
        Assert.That(
            Shell(LargePrograms.AtTheLimits["the deepest chain"](), $"ulimit {limit}; tiger a.tig; echo $?"),
            Does.Match("(?s)^a.tig:1:\\d+: error: there is not enough memory for a program that is nested.*\n1\n$"));
    }

    // So many quads are optimised on all cores.
    [Test]
    public void OneCoreAndTwoGiveTheSameBytes() => Assert.That(
        Shell(LargePrograms.ManyFunctions(250), """
            for n in 1 2; do DOTNET_PROCESSOR_COUNT=$n tiger --no-warnings a.tig -o $n.s; done
            cmp 1.s 2.s && grep -c '^fn\.f[0-9]*:' 1.s
            """),
        Is.EqualTo("250\n"));

    [TestCase("--stop-a", "--stop-after=")]
    [TestCase("--stop-after = build-c", "build-cfg")]
    [TestCase("--skip-pass = inline,hoist-c", "inline,hoist-constants")]
    [TestCase("--allocator =", "naive local global")]
    [TestCase("-O", "-O0 -O1 -O2")]
    [TestCase("--run a.t", "")]
    public void BashCompletes(string words, string offers) => Assert.That(
        Shell("", $$"""
            source <(tiger --generate=bash); COMP_WORDS=(tiger {{words}}); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _tiger; echo "${COMPREPLY[*]}"
            """),
        Is.EqualTo($"{offers}\n"));

    [Test]
    public void EverySampleRuns()
    {
        foreach (var sample in Fixture.In("samples"))
        {
            File.WriteAllBytes(folder.PathOf("input"), sample.Input);
            var output = Shell("", $"tiger --no-warnings --run '{sample.Source}' <input");
            Assert.That(output, Is.EqualTo(File.ReadAllText(sample.Beside(".out"))));
        }
    }

    // The size of a stack frame differs from build to build, so these are for the native one above all.
    [TestCaseSource(typeof(LargePrograms), nameof(LargePrograms.LargeNames))]
    public void ALargeProgramRuns(string name) => Assert.That(
        Shell(LargePrograms.Large[name].Text(), "tiger --no-warnings --run a.tig"),
        Is.EqualTo(LargePrograms.Large[name].Output));

    [TestCaseSource(typeof(LargePrograms), nameof(LargePrograms.LimitNames))]
    public void AProgramAtALimitRuns(string name) =>
        Assert.That(Shell(LargePrograms.AtTheLimits[name](), "tiger --no-warnings --run a.tig"), Is.EqualTo("7"));

    [TestCase("(", "nested more than", 1)]
    [TestCase("-", "expected an expression", 3)]
    [TestCase("/*", "never closed", 2)]
    public void MillionsOfOpenersGetOneError(string opener, string words, int status) => Assert.That(
        Shell(LargePrograms.Repeat(opener, LargePrograms.Huge), "tiger --error-format=short a.tig; echo $?"),
        Does.Match($"^a.tig:1:\\d+: error: .*{words}.*\n{status}\n$"));

    /// <summary>Runs a script beside <c>a.tig</c>, and gives all that it prints.</summary>
    private string Shell(string program, string script)
    {
        folder.Write("a.tig", program);
        string[] command =
            OtherBuild is null ? ["dotnet", Path.Join(AppContext.BaseDirectory, "tiger.dll")] : [OtherBuild];
        var prelude = """exec 2>&1 </dev/null; TIGER=("$@"); tiger() { "${TIGER[@]}" "$@"; }""";
        using var shell = Process.Start(
            new ProcessStartInfo("timeout", ["120", "bash", "-c", $"{prelude}\n{script}", "bash", .. command])
            {
                WorkingDirectory = folder.Root,
                RedirectStandardOutput = true,
            })!;
        return shell.StandardOutput.ReadToEnd();
    }
}
