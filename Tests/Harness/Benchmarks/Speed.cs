namespace Tiger.Tests.Benchmarks;

/// <summary>
/// How fast the compiler and its simulator are. Times are also given in Y, the time that gcc takes over the
/// C twins in the same run, so that figures from different machines can be compared.
/// </summary>
internal static class Speed
{
    private const int Tries = 5;

    /// <summary>The N of the smaller program of each awkward shape. The larger has ten times as much.</summary>
    private const int AwkwardSize = 300;

    private static readonly string[] Shapes = ["functions", "straight", "nested"];
    private static readonly string[] AwkwardOptions = ["-O0", "-O2"];

    public static void Print(IEnumerable<int> sizes)
    {
        var yardstick = TimeEach(program =>
            Tool.Gcc.Run(["-O2", "-DCHECKED", "-fwrapv", "-S", program.Twin, "-o", "-"]));
        PrintSmallPrograms(yardstick);
        PrintSimulator();
        Markdown.PrintTable(
            "Compiling large programs at -O2",
            ["shape", "lines", "seconds", "in Y", "peak MB", "time ×", "memory ×"],
            from shape in Shapes
            from lines in sizes
            let shorter = LargeProgram.Compile(shape, lines)
            from row in Rows(shape, shorter, LargeProgram.Compile(shape, 10 * lines), yardstick)
            select row);
        PrintAwkwardShapes();
    }

    /// <summary>The rows of a program and of a longer one, which also says how many times as much it cost.</summary>
    public static string[][] Rows(string shape, LargeProgram shorter, LargeProgram longer, double yardstick)
    {
        return [[.. Cost(shorter), "", ""], [.. Cost(longer), .. Growth(shorter, longer)]];

        string[] Cost(LargeProgram program) =>
            [shape, $"{program.Lines:N0}", .. Time(program.Seconds, yardstick), $"{program.Megabytes:F0}"];
    }

    private static void PrintAwkwardShapes() => Markdown.PrintTable(
        $"Compiling awkward shapes with N = {10 * AwkwardSize:N0}, against N = {AwkwardSize}",
        ["shape", "options", "seconds", "peak MB", "time ×", "memory ×"],
        from shape in LargeProgram.AwkwardShapes()
        from option in AwkwardOptions
        let smaller = LargeProgram.CompileAwkward(shape, AwkwardSize, option)
        let larger = LargeProgram.CompileAwkward(shape, 10 * AwkwardSize, option)
        let growth = Growth(smaller, larger)
        select (string[])[shape, $"`{option}`", $"{larger.Seconds:F3}", $"{larger.Megabytes:F0}", .. growth]);

    private static string[] Growth(LargeProgram smaller, LargeProgram larger) =>
        [$"{larger.Seconds / smaller.Seconds:F1}", $"{larger.Megabytes / smaller.Megabytes:F1}"];

    private static void PrintSmallPrograms(double yardstick) => Markdown.PrintTable(
        $"Compiling the programs of {Suite.First.Folder}, one process each",
        ["command", "seconds", "in Y"],
        [
            [$"`{Tool.Gcc.Command} -O2 -DCHECKED -fwrapv -S`", .. Time(yardstick, yardstick)],
            ["`tiger -O2`", .. Time(TimeCompiling("-O2"), yardstick)],
        ]);

    // Unoptimised programs run longest, so the time to compile them, which is taken off, blurs the figure least.
    private static void PrintSimulator()
    {
        var instructions = Suite.First.Measure("-O0").Counts.Sum(count => count.Statistics.Instructions);
        var seconds = TimeEach(program => program.Run("-O0")) - TimeCompiling("-O0");
        Markdown.PrintTable(
            $"The simulator, on {Suite.First.Folder}",
            ["options", "instructions", "seconds", "millions a second"],
            [["`-O0`", $"{instructions:N0}", $"{seconds:F3}", $"{instructions / seconds / 1e6:F0}"]]);
    }

    private static double TimeCompiling(string level) =>
        TimeEach(program => Tool.Tiger.Run([level, program.Source, "-o", "-"]));

    /// <summary>The seconds that one process for each program takes in all, with each at its best.</summary>
    private static double TimeEach(Func<Benchmark, ToolRun> run) =>
        Suite.First.Programs.Sum(program => Enumerable.Range(0, Tries).Min(_ => run(program).Seconds));

    private static string[] Time(double seconds, double yardstick) => [$"{seconds:F3}", $"{seconds / yardstick:F2}"];
}
