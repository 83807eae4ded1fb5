using CommandLine;
using Tiger.Ir.QuadFiles;

namespace Tiger.Driver;

/// <summary>The one table of options. The help, the manual page and the completion are all made from it.</summary>
internal sealed record Options
{
    [Value(0)]
    public IEnumerable<string> Files { get; set; } = [];

    [Section("Compiling")]
    [Option('o', MetaValue = "PATH", HelpText = "write there, and not to NAME.s; - is standard output")]
    [Excludes("--check", "--bisect", "--explore", "--list-passes"), OneFile]
    public string? Output { get; set; }

    [Option('O', MetaValue = "N", HelpText = "0: no optimisation; 1: the cheap passes; 2: all of them (the default)")]
    [Choices("0", "1", "2")]
    public int? Level { get; set; }

    [Option("dialect", MetaValue = "D", HelpText = "the language of the source, detected when left out")]
    public Dialect? Dialect { get; set; }

    [Option("prelude", MetaValue = "PATH", HelpText = "put that file's declarations in scope around the program")]
    public string? Prelude { get; set; }

    [Option("check", HelpText = "report errors, and write nothing")]
    [Excludes("--run", "--emit", "--bisect", "--explore", "--format")]
    public bool Check { get; set; }

    [Option("unchecked", HelpText = "leave out the checks of indexes, nil and divisors")]
    public bool Unchecked { get; set; }

    [Option("textbook", HelpText = "use static links, frames with a frame pointer, and the o32 convention")]
    public bool Textbook { get; set; }

    [Option("allocator", MetaValue = "A", HelpText = "how registers are allocated (global by default)")]
    public Allocator? Allocator { get; set; }

    [Option("no-gc", HelpText = "leave out the garbage collector, so that memory is never freed")]
    public bool NoGc { get; set; }

    [Section("Running")]
    [Option("run", HelpText = "compile, or assemble FILE.s..., and run on the built-in MIPS simulator")]
    [Excludes("--emit", "--bisect", "--format"), OneFile, ForAssembly]
    public bool Run { get; set; }

    [Option("stats", HelpText = "with --run: count the instructions, loads, stores, collections and bytes")]
    [Needs("--run"), Excludes("--stop-after"), ForAssembly]
    public bool Stats { get; set; }

    [Option("profile", HelpText = "with --run: count the instructions by function and by source line")]
    [Needs("--run"), Excludes("--stop-after"), ForAssembly]
    public bool Profile { get; set; }

    [Option("max-steps", MetaValue = "N", HelpText = "with --run: stop after so many instructions, with status 124")]
    [Needs("--run"), ForAssembly]
    public long? MaxSteps { get; set; }

    [Option("check-calls", HelpText = "with --run FILE.s: stop at the first breach of the o32 calling convention")]
    [Needs("--run"), ForAssembly]
    public bool CheckCalls { get; set; }

    [Section("Looking inside")]
    [Option("list-passes", HelpText = "print each pass's name, input language, output language and purpose")]
    [Excludes("--run", "--check", "--emit", "--bisect", "--explore", "--stop-after", "--dump-dir"), OneFile]
    public bool ListPasses { get; set; }

    [Option("stop-after", MetaValue = "PASS", HelpText = "print the program after that pass; with --run, interpret it")]
    [Excludes("--emit", "--explore")]
    public string? StopAfter { get; set; }

    [Option("format", MetaValue = "F", HelpText = "with --stop-after or --emit: a listing, or a picture for Graphviz")]
    [Needs("--stop-after", "--emit")]
    public ListingFormat? Format { get; set; }

    [Option("explore", MetaValue = "PATH", HelpText = "write a web page of the program after every pass")]
    [Excludes("--emit", "--bisect"), OneFile]
    public string? Explore { get; set; }

    [Option("dump-dir", MetaValue = "DIR", HelpText = "write NN-PASS.txt there for every pass")]
    [OneFile]
    public string? DumpDir { get; set; }

    [Option("print-changed", HelpText = "show what each pass changed, as a unified diff")]
    public bool PrintChanged { get; set; }

    [Option("time-passes", HelpText = "report the time of each pass, and the program's size after it")]
    public bool TimePasses { get; set; }

    [Section("Finding a fault in a pass")]
    [Option("verify-each", HelpText = "check the invariants of the language after every pass")]
    public bool VerifyEach { get; set; }

    [Option("skip-pass", MetaValue = "PASSES", HelpText = "leave out these optimisations, parted by commas")]
    public string? SkipPass { get; set; }

    [Option("gc-stress", HelpText = "collect garbage at every allocation, and poison what is freed")]
    [Excludes("--no-gc")]
    public bool GcStress { get; set; }

    [Option("bisect", HelpText = "find the first pass after which the program behaves differently")]
    [Excludes("--emit"), OneFile]
    public bool Bisect { get; set; }

    [Section("Testing another compiler")]
    [Option("test", MetaValue = "COMMAND", HelpText = "test it on random programs, or on the files; {} is the source")]
    public string? Test { get; set; }

    [Option("test-run", MetaValue = "COMMAND", HelpText = "how to run what it compiled, if not on our simulator")]
    [Needs("--test"), Excludes("--no-run")]
    public string? TestRun { get; set; }

    [Option("no-run", HelpText = "test only which programs it accepts and refuses")]
    [Needs("--test")]
    public bool NoRun { get; set; }

    [Option("count", MetaValue = "N", HelpText = "how many programs to test or to generate (200)")]
    [Needs("--test", "--generate")]
    public int? Count { get; set; }

    [Option("seed", MetaValue = "N", HelpText = "which programs (1; a fresh one for --generate=program)")]
    [Needs("--test", "--generate")]
    public long? Seed { get; set; }

    [Option("without", MetaValue = "FEATURES", HelpText = "leave these out, such as strings,records,nested-functions")]
    [Needs("--test", "--generate")]
    public string? Without { get; set; }

    [Option("with", MetaValue = "FEATURES", HelpText = "add what the language leaves open, such as printi,wrap-around")]
    [Needs("--test", "--generate")]
    public string? With { get; set; }

    [Option("timeout", MetaValue = "N", HelpText = "the seconds after which a command is taken to hang (10)")]
    [Needs("--test")]
    public int? Timeout { get; set; }

    [Option("shrink-time", MetaValue = "N", HelpText = "the seconds for shrinking a failure (15 or more)")]
    [Needs("--test")]
    public int? ShrinkTime { get; set; }

    [Option("jobs", MetaValue = "N", HelpText = "how many commands run at once (one for each core)")]
    [Needs("--test")]
    public int? Jobs { get; set; }

    [Option("json", HelpText = "print the report of --test as JSON")]
    [Needs("--test")]
    public bool Json { get; set; }

    [Section("Messages")]
    [Option("error-format", MetaValue = "F", HelpText = "how errors are written (human by default)")]
    [Excludes("--course"), ForAssembly]
    public ErrorFormat? ErrorFormat { get; set; }

    [Option("no-warnings", HelpText = "report only errors")]
    [ForAssembly]
    public bool NoWarnings { get; set; }

    [Section("The Georgia Tech course")]
    [Option("emit", MetaValue = "WHAT", HelpText = "print one of the course's reports")]
    [Excludes("--dump-dir", "--print-changed", "--time-passes")]
    public Report? Emit { get; set; }

    [Option("quad-format", MetaValue = "F", HelpText = "the format of --emit=quads (2019; static if the source is)")]
    [Needs("--emit", "--test", "--generate")]
    public QuadFormat? QuadFormat { get; set; }

    [Option("course", HelpText = "print 'successful parse', 'successful compile' and errors as the course does")]
    public bool Course { get; set; }

    [Section("About tiger")]
    [Option('h', "help", HelpText = "print this help")]
    [ForAssembly]
    public bool Help { get; set; }

    [Option("version", HelpText = "print the version")]
    [ForAssembly]
    public bool Version { get; set; }

    [Option("generate", MetaValue = "WHAT", HelpText = "the manual page, bash's completion, or random programs")]
    public Generated? Generate { get; set; }

    /// <summary>Whether the files are assembly to be run. With <c>--dialect</c> they are all sources.</summary>
    public bool RunsAssembly => Run && Dialect is null && Files.Any(IsAssembly);

    public static bool IsAssembly(string path) => Path.GetExtension(path) is ".s" or ".S" or ".asm";
}

internal enum ListingFormat
{
    Text,
    Dot,
}

/// <summary>What <c>--generate</c> can make.</summary>
internal enum Generated
{
    Man,
    Bash,
    Program,
    Suite,
}
