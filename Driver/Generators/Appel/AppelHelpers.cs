namespace Tiger.Generators;

/// <summary>The types and functions that generated Appel programs share, written within a recipe's features.</summary>
internal static class AppelHelpers
{
    /// <summary>The functions by which a program prints a number.</summary>
    public static readonly ImmutableArray<string> Printers = ["show", "digits", "put"];

    private static readonly string[] Types =
    [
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
    ];

    private const string PutByComparing = """
        function put(d: int) = print(
          if d = 0 then "0" else if d = 1 then "1" else if d = 2 then "2" else if d = 3 then "3" else if d = 4 then "4"
          else if d = 5 then "5" else if d = 6 then "6" else if d = 7 then "7" else if d = 8 then "8" else "9")
        """;

    /// <summary><c>hide</c> gives its argument, since <c>t * (t + 1)</c> is even, but no optimiser sees that.</summary>
    public static Preamble For(Recipe recipe) => new(
    [
        .. Types,
        "function digit(): int = ord(getchar()) - ord(\"0\")",
        "function hide(x: int): int = let var t := ord(getchar()) in x + t * (t + 1) * -2147483648 end",
        .. Printer(recipe.PrinterFeatures),
        "function dump(l: list) = if l <> nil then (show(l.head); dump(l.tail))",
        recipe.Has(Features.NegativeQuotients)
            ? "function wrap(x: int, n: int): int = if x < 0 then n - 1 + (x - x / n * n) else x - x / n * n"
            : "function wrap(x: int, n: int): int = if x < 0 then 0 else x - x / n * n",
    ]);

    private static string[] Printer(Features features)
    {
        if (features.HasFlag(Features.Printi))
            return ["function show(x: int) = (printi(x); print(\" \"))"];
        return
        [
            PutByComparing,
            features.HasFlag(Features.Recursion)
                ? $"function digits(x: int) = (if x > 9 then digits(x / 10); {Put("x - x / 10 * 10")})"
                : $"""
                    function digits(x: int) = let var unit := 1 in
                      while x / unit > 9 do unit := unit * 10;
                      while unit > 0 do ({Put("x / unit")}; x := x - x / unit * unit; unit := unit / 10) end
                    """,
            features.HasFlag(Features.WrapAround)
                ? """
                    function show(x: int) = (
                      if x < -2147483647 then print("-2147483648")
                      else if x < 0 then (print("-"); digits(-x)) else digits(x);
                      print(" "))
                    """
                : "function show(x: int) = (if x < 0 then (print(\"-\"); digits(-x)) else digits(x); print(\" \"))",
        ];

        string Put(string digit) => features.HasFlag(Features.Strings) ? $"print(chr({digit} + 48))" : $"put({digit})";
    }
}
