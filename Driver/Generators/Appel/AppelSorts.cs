namespace Tiger.Generators;

/// <summary>The types of generated Appel programs, and the helpers that they call.</summary>
internal static class AppelSorts
{
    public static readonly Sort Str = new("string", "s", "\"\"", "\"a\"");

    /// <summary>A few bytes. Only these are joined to other strings, so that none doubles in a loop.</summary>
    public static readonly Sort Short = new("string", "s", "\"a\"");

    public static readonly Sort Ints = new("ints", "a", "ints [9] of 0") { Element = Sort.Int };

    public static readonly Sort Cells = new("cells", "c", "cells [9] of 0") { Element = Sort.Int };

    public static readonly Sort Rows = new("rows", "m", "rows [9] of ints [9] of 0") { Element = Ints };

    public static readonly Sort Words = new("words", "w", "words [9] of \"\"") { Element = Str };

    public static readonly Sort Point = new("point", "p", "point {x = 0, y = 0}")
    {
        Fields = [("x", Sort.Int), ("y", Sort.Int)],
    };

    public static readonly Sort Points = new("points", "ps") { Element = Point };

    public static readonly Sort Box = new("box", "b")
    {
        Fields = [("name", Str), ("x", Sort.Int), ("data", Ints), ("corner", Point)],
    };

    /// <summary>The one sort whose values are often nil.</summary>
    public static readonly Sort Chain = new("list", "l", "nil");

    public static readonly Sort[] Containers = [Ints, Cells, Rows, Words, Point, Points, Box];

    /// <summary><c>hide</c> gives its argument, since <c>t * (t + 1)</c> is even, but no optimiser sees that.</summary>
    public static readonly Preamble Shared = new(
        "type ints = array of int",
        "type vector = ints",
        "type cells = array of int",
        "type rows = array of ints",
        "type words = array of string",
        "type point = {x: int, y: int}",
        "type points = array of point",
        "type box = {name: string, x: int, data: ints, corner: point}",
        "type list = {head: int, tail: list}",
        "type token = {}",
        "function digit(): int = ord(getchar()) - ord(\"0\")",
        "function hide(x: int): int = let var t := ord(getchar()) in x + t * (t + 1) * -2147483648 end",
        "function show(x: int) = (printi(x); print(\" \"))",
        "function dump(l: list) = if l <> nil then (show(l.head); dump(l.tail))",
        "function wrap(x: int, n: int): int = if x < 0 then n - 1 + (x - x / n * n) else x - x / n * n");
}
