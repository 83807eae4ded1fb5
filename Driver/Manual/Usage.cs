using System.Reflection;

namespace Tiger.Driver;

/// <summary>What the help and the manual page say besides the options.</summary>
internal static class Usage
{
    public const string Summary = "compile Tiger to MIPS assembly for SPIM";

    public const string Description =
        "Compiles each NAME.tig (or .tiger, or .ir for quads) to NAME.s beside it. A FILE of - is standard input.";

    public static string Version =>
        typeof(Usage).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static ImmutableArray<(string Command, string Meaning)> Examples =>
    [
        ("tiger queens.tig && spim -file queens.s", "compile, and run on SPIM"),
        ("tiger --run --stats queens.tig", "run with no SPIM, and count instructions"),
        ("tiger --run --check-calls mine.s runtime.s", "run your own compiler's output, and check its calls"),
        ("tiger --check *.tig", "report the errors of many files"),
        ("tiger --stop-after=cfg queens.tig", "see the program after one pass"),
        ("tiger --explore=queens.html queens.tig", "see it after every pass, in a browser"),
        ("tiger --test='./tigerc {}' -o failures", "find and shrink the faults of another compiler"),
    ];

    public static ImmutableArray<(string Status, string Meaning)> Statuses =>
    [
        ("0", "done"),
        ("1", "the command line, a file or a limit on input stood in the way; or --test found a failure"),
        ("2, 3, 4", "a lexical, syntax or semantic error"),
        ("5", "in EPITA's Tiger, a type error; there 4 is an error of binding"),
        ("70", "a fault in the compiler"),
        ("120", "a run-time error; under --run the status is the program's own"),
        ("124", "the program used up --max-steps"),
    ];
}
