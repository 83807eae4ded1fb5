using CommandLine;

namespace Tiger.Driver;

/// <summary>The options.</summary>
internal sealed class Options
{
    [Value(0)]
    public IEnumerable<string> Files { get; set; } = [];

    [Option('o')]
    public string? Output { get; set; }

    [Option('O')]
    public int Level { get; set; } = 2;

    [Option("dialect")]
    public string? Dialect { get; set; }

    [Option("allocator")]
    public string? Allocator { get; set; }

    [Option("unchecked")]
    public bool Unchecked { get; set; }

    [Option("check")]
    public bool Check { get; set; }

    [Option("run")]
    public bool Run { get; set; }

    [Option("list-passes")]
    public bool ListPasses { get; set; }

    [Option("stop-after")]
    public string? StopAfter { get; set; }

    [Option("verify-each")]
    public bool VerifyEach { get; set; }

    [Option("time-passes")]
    public bool TimePasses { get; set; }

    [Option("skip-pass")]
    public string? SkipPass { get; set; }
}
