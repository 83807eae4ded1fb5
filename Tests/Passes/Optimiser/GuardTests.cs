namespace Tiger.Tests;

/// <summary>Loops at the edges of what their guards allow must behave just as the reference interpreter says.</summary>
internal sealed class GuardTests
{
    private static readonly string[] Loops =
    [
        "for i := x to y do visit(a[i])",
        "for i := x to y do visit(a[y - i])",
        "for i := x to y do visit(a[i * 3 + 1])",
        "for i := 0 to 4 do visit(a[i * x + y])",
        "for i := x to y do if a[i] then break",
        "let var i := x in while i <= y do (visit(a[i - x]); i := i + 1) end",
        "let var i := x in while i < y do (visit(a[i + 1]); i := i + 2) end",
        "let var i := y in while i >= x do (visit(a[y - i]); i := i - 3) end",
        "let var i := 0 in while i <= x & y <> 0 do (visit(a[i]); i := i + y) end",
        "if y then let var i := 1 in while i <= x do (visit(a[i]); i := i + y) end",
        "let var i := x in while a[i] <> y do (visit(i); i := i - 1) end",
    ];

    [TestCaseSource(nameof(Loops))]
    public void EveryPairOfEdgeValuesAgrees(string loop)
    {
        var source = new SourceFile("test.tig", $"""
            let type ints = array of int
                function read(): int = let var n := 0 in for i := 1 to 4 do n := n * 256 + ord(getchar()); n end
                var x := read()
                var y := read()
                var a := ints[9 + size(getchar())] of 0
                var sum := 0
                function visit(k: int) = sum := sum * 31 + k
            in for i := 3 to 8 do a[i] := i;
               {loop};
               printi(sum)
            end
            """);
        var (reference, optimised) = (Compile(source, "check-types"), Compile(source, "emit"));
        int[] edges =
            [0, 1, 2, 7, 8, 9, -1, -2, 1 << 28, 1 << 30, (1 << 30) + 1, int.MaxValue - 1, int.MaxValue, int.MinValue];
        foreach (var (x, y) in edges.SelectMany(x => edges.Select(y => (x, y))))
            Assert.That(Run(optimised, source, x, y), Is.EqualTo(Run(reference, source, x, y)), $"x = {x}, y = {y}");
    }

    [Test]
    public void NoGuardReadsTheLengthOfACharacterThatIsNeverMade()
    {
        // The test on n stands in for the check of chr, and simplify-accesses would fold the length.
        const string program = """
            let type ints = array of int
                var n := ord(getchar()) * 1000000
                var a := ints[size(getchar()) + 9] of 0
                var sum := 0
            in if n >= 0 then
                 for k := 0 to ord(getchar()) + 9 do
                   if n < ord(getchar()) then sum := sum + size(chr(n)) + a[k];
               printi(sum)
            end
            """;
        var result = Cli.RunSourceWithInput(program, "A", "--run", "--skip-pass=simplify-accesses");
        Assert.That((result.Output, result.Errors), Is.EqualTo(("0", "")));
    }

    private static IRunnable Compile(SourceFile source, string lastPass) =>
        (IRunnable)new Tiger.Driver.Compilation(new(source, new DiagnosticBag())).StopAfter(lastPass).Run().AsT0;

    private static string Run(IRunnable program, SourceFile source, int x, int y)
    {
        using MemoryStream input = new([.. BigEndian(x), .. BigEndian(y)]), output = new();
        var ending = new Host(source, input, output, output, fuel: 100_000).Run(program);
        return $"{ending} {System.Text.Encoding.ASCII.GetString(output.ToArray())}";
    }

    private static byte[] BigEndian(int word) =>
        [(byte)(word >> 24), (byte)(word >> 16), (byte)(word >> 8), (byte)word];
}
