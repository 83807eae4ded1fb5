namespace Tiger.Tests;

/// <summary>Programs in Appel's Tiger that are far larger than people write, but within the limits.</summary>
internal static class LargePrograms
{
    public const int Huge = 2_000_000;

    public static readonly Dictionary<string, (Func<string> Text, string Output)> Large = new()
    {
        ["a long sum"] = (() => $"let var x := ord(getchar()) in printi(x{Repeat(" + x", 39_999)}) end", "-40000"),
        ["many statements"] =
            (() => $"let var x := ord(getchar()) in {Repeat("x := x + 1;\n", 50_000)} printi(x) end", "49999"),
        ["many else ifs"] = (() => $"let var x := ord(getchar()) + 2999 in printi({ElseIfs(3000)} 0) end", "2999"),
        ["nested parentheses"] = (() => $"printi({Repeat("(1 + ", 1000)}ord(getchar()){Repeat(")", 1000)})", "999"),
        ["a long string"] = (() => $"printi(size(concat(getchar(), \"{Repeat("x", 1 << 20)}\")))", "1048576"),
    };

    /// <summary>Each prints 7.</summary>
    public static readonly Dictionary<string, Func<string>> AtTheLimits = new()
    {
        ["the deepest chain"] = () => $"printi(7{Repeat(" * 1", Limits.TreeDepth - 1)})",
        ["the deepest nest"] = () =>
            $"{Repeat("let var x := 7 in ", Limits.Nesting - 2)}printi(x){Repeat(" end", Limits.Nesting - 2)}",
        ["a chain of aliases"] = () =>
            $"let {Numbered(20_000, i => $"type t{i} = t{i + 1} ")} type t20000 = int var x: t0 := 7 in printi(x) end",
    };

    public static string[] LargeNames() => [.. Large.Keys];

    public static string[] LimitNames() => [.. AtTheLimits.Keys];

    /// <summary>Functions that each recurse and loop, so that none is inlined and most passes have work.</summary>
    public static string ManyFunctions(int count) => $"""
        let type ints = array of int var a := ints [ord(getchar())] of 1
        {Numbered(count, i => $"""
            function f{i}(n: int): int = if n < 2 then a[n] else
              (for j := 0 to n do a[j] := a[j] * {i + 3} + a[n - j] / 3; f{i}(n - 1) * f{i}(n - 2))

            """)}
        in {Numbered(count, i => $"printi(f{i}(a[{i}]));")} () end
        """;

    public static string Repeat(string piece, int count) => Numbered(count, _ => piece);

    private static string ElseIfs(int count) => Numbered(count, i => $"if x = {i} then {i + 1} else\n");

    private static string Numbered(int count, Func<int, string> piece) =>
        string.Concat(Enumerable.Range(0, count).Select(piece));
}
