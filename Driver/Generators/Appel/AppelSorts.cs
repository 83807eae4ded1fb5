namespace Tiger.Generators;

/// <summary>The types of generated Appel programs.</summary>
internal static class AppelSorts
{
    public static readonly Sort Str = new("string", "s", "\"\"", "\"a\"") { Needs = Features.Strings };

    /// <summary>A few bytes. Only these are joined to other strings, so that none doubles in a loop.</summary>
    public static readonly Sort Short = new("string", "s", "\"a\"") { Needs = Features.Strings };

    public static readonly Sort Ints = new("ints", "a", "ints [9] of 0")
    {
        Element = Sort.Int,
        Needs = Features.Arrays,
    };

    public static readonly Sort Cells = new("cells", "c", "cells [9] of 0")
    {
        Element = Sort.Int,
        Needs = Features.Arrays,
    };

    public static readonly Sort Rows = new("rows", "m", "rows [9] of ints [9] of 0")
    {
        Element = Ints,
        Needs = Features.Arrays,
    };

    public static readonly Sort Words = new("words", "w", "words [9] of \"\"")
    {
        Element = Str,
        Needs = Features.Arrays | Features.Strings,
    };

    public static readonly Sort Point = new("point", "p", "point {x = 0, y = 0}")
    {
        Fields = [("x", Sort.Int), ("y", Sort.Int)],
        Needs = Features.Records,
    };

    public static readonly Sort Points = new("points", "ps")
    {
        Element = Point,
        Needs = Features.Arrays | Features.Records,
    };

    public static readonly Sort Box = new("box", "b")
    {
        Fields = [("name", Str), ("x", Sort.Int), ("data", Ints), ("corner", Point)],
        Needs = Features.Records | Features.Arrays | Features.Strings,
    };

    /// <summary>The one sort whose values are often nil.</summary>
    public static readonly Sort Chain = new("list", "l", "nil") { Needs = Features.Records | Features.Recursion };

    public static readonly Sort[] Containers = [Ints, Cells, Rows, Words, Point, Points, Box];
}
