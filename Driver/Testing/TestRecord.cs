using Tiger.Generators;

namespace Tiger.Driver;

/// <summary>How the compiler did on one program.</summary>
/// <param name="Name">The path of a user's file, or the number of a generated program.</param>
/// <param name="Program">Kept only if it failed.</param>
internal sealed record TestRecord(string Name, Features Features, Outcome Outcome, string Detail, TestProgram? Program)
{
    /// <summary>Why the program was left out, or was compiled but not run.</summary>
    public string? Remark { get; init; }

    public bool IsLeftOut { get; init; }

    public bool HasFailed => Outcome != Outcome.Passed;
}

/// <summary>A failure as it is reported: shrunk, and standing for all that shrank to the like.</summary>
/// <param name="IsRepeatable">False if the program passed when it was tried again. It is then not shrunk.</param>
internal sealed record Finding(TestRecord Origin, TestProgram Program, Verdict Verdict, bool IsRepeatable = true)
{
    /// <summary>The names of the other programs that shrank to the like.</summary>
    public List<string> Duplicates { get; } = [];
}

/// <summary>A finding that has been written to a folder.</summary>
/// <param name="Repeat">A command that tests the saved program again.</param>
internal sealed record SavedFinding(Finding Finding, string Folder, string Repeat);
