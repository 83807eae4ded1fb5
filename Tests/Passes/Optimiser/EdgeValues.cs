using System.Text;
using Tiger.Driver;

namespace Tiger.Tests;

/// <summary>Holds optimised code to the reference interpreter, on every pair of awkward numbers.</summary>
internal static class EdgeValues
{
    private static readonly int[] Edges =
        [0, 1, 2, 7, 8, 9, -1, -2, 1 << 28, 1 << 30, (1 << 30) + 1, int.MaxValue - 1, int.MaxValue, int.MinValue];

    /// <param name="statement">It may use the numbers x and y, an array a of nine elements, and visit(k).</param>
    public static void AssertAgreeOn(string statement)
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
               {statement};
               printi(sum)
            end
            """);
        var (reference, optimised) = (Compile(source, "check-types"), Compile(source, "emit"));
        foreach (var (x, y) in Edges.SelectMany(x => Edges.Select(y => (x, y))))
            Assert.That(Run(optimised, source, x, y), Is.EqualTo(Run(reference, source, x, y)), $"x = {x}, y = {y}");
    }

    private static IRunnable Compile(SourceFile source, string lastPass) =>
        (IRunnable)new Compilation(new(source, new DiagnosticBag())).StopAfter(lastPass).Run().AsT0;

    private static string Run(IRunnable program, SourceFile source, int x, int y)
    {
        using MemoryStream input = new([.. BigEndian(x), .. BigEndian(y)]), output = new();
        var ending = new Host(source, input, output, output, fuel: 100_000).Run(program);
        return $"{ending} {Encoding.ASCII.GetString(output.ToArray())}";
    }

    private static byte[] BigEndian(int word) =>
        [(byte)(word >> 24), (byte)(word >> 16), (byte)(word >> 8), (byte)word];
}
