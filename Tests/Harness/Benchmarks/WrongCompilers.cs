using System.Text.Json;

namespace Tiger.Tests.Benchmarks;

/// <summary>
/// How soon <c>--test</c> catches each compiler of <c>fixtures/wrong-compiler</c>, and how it shrinks.
/// </summary>
internal static class WrongCompilers
{
    private static readonly Tool Script = new(Repository.PathOf("fixtures/wrong-compiler"), "check out the fixtures");

    public static void Print() => Markdown.PrintTable(
        "Wrong compilers under --test",
        ["fault", "kind", "first failure", "failures", "shrunk to lines", "seconds"],
        Script.Run(["--list"]).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Row));

    private static string[] Row(string fault)
    {
        using var folder = new TemporaryFolder();
        var failing = Tool.Tiger with { Status = 1 };
        var run = failing.Run([$"--test='{Script.Command}' {fault} {{}}", "--json", "-o", folder.Root]);
        using var report = JsonDocument.Parse(run.Output);
        var results = report.RootElement.GetProperty("programs").EnumerateArray()
            .Select(program => program.GetProperty("result").GetString());
        var first = report.RootElement.GetProperty("failures")[0];
        return
        [
            $"`{fault}`",
            $"{first.GetProperty("kind")}",
            $"{results.TakeWhile(result => result == "passed").Count() + 1}",
            $"{report.RootElement.GetProperty("failed")}",
            $"{$"{first.GetProperty("program")}".Count('\n')}",
            $"{run.Seconds:F0}",
        ];
    }
}
