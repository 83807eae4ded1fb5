using System.Text;

namespace Tiger.Driver;

/// <summary>A program as the last pass left it.</summary>
public sealed class CompiledProgram
{
    private readonly Il program;
    private readonly SourceFile source;

    internal CompiledProgram(Il program, SourceFile source, string warnings) =>
        (this.program, this.source, Warnings) = (program, source, warnings);

    /// <summary>The name of its language, as in <c>--list-passes</c>.</summary>
    public string Language => program.GetType().Name;

    /// <summary>The warnings, as the command prints them.</summary>
    public string Warnings { get; }

    /// <summary>Whether its language has an interpreter, as each has from <c>check-types</c> on.</summary>
    public bool CanRun => program is IRunnable;

    /// <summary>Runs it on its language's interpreter, or on the simulator. Input and output are UTF-8.</summary>
    /// <param name="input">What it reads.</param>
    /// <param name="fuel">The steps after which it is stopped.</param>
    /// <exception cref="InvalidOperationException">It cannot run.</exception>
    public RunResult Run(string input = "", long fuel = long.MaxValue)
    {
        var runnable = program as IRunnable ?? throw new InvalidOperationException($"{Language} has no interpreter.");
        using var bytes = new MemoryStream(Encoding.UTF8.GetBytes(input));
        var behaviour = Behaviour.Of(runnable, source, bytes, fuel);
        return new(behaviour.OutputAsText, behaviour.Errors, behaviour.Ending.Status, behaviour.Ending.OutOfFuel);
    }

    /// <summary>Its listing. After the last pass, that is the assembly for SPIM.</summary>
    public override string ToString() => DeepStack.RunFor(source, program.ToString);
}

/// <summary>What a run printed, and how it ended.</summary>
/// <param name="Output">What the program printed.</param>
/// <param name="Errors">The message of a run-time error, if there was one.</param>
/// <param name="Status">Its exit status: 120 after a run-time error.</param>
/// <param name="OutOfFuel">Whether it was stopped, for using up its fuel or for printing more than 64 MB.</param>
public sealed record RunResult(string Output, string Errors, int Status, bool OutOfFuel);

/// <summary>Why there is no program.</summary>
/// <param name="Status">The command's exit status: 1 to 5 for an error in the source, 70 for a fault in a pass.</param>
/// <param name="Message">The errors as the command prints them, or what the pass did wrong.</param>
public sealed record CompileFailure(int Status, string Message)
{
    internal static CompileFailure Of(CompilerFault fault) => new(ExitStatus.CompilerFault, fault.ToString());
}
