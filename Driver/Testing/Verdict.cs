using System.Text.RegularExpressions;

namespace Tiger.Driver;

/// <summary>How a compiler did on one program.</summary>
internal enum Outcome
{
    Passed,

    /// <summary>It refused a valid program.</summary>
    Refusal,

    /// <summary>It did not refuse an invalid one.</summary>
    Acceptance,
    CompilerCrash,
    CompilerHang,

    // The others are of the compiled program.
    Crash,
    Hang,
    WrongOutput,
    WrongStatus,
}

/// <summary>Judges what a compiler, and then its program, did.</summary>
/// <param name="Detail">What went wrong, as a sentence without its full stop.</param>
/// <param name="Result">That of the last command that was run.</param>
internal sealed partial record Verdict(Outcome Outcome, string Detail, CommandResult Result)
{
    /// <summary>A shell reports a signal as this much more than its number.</summary>
    private const int SignalBase = 128;

    private const int LastSignal = 64;

    public bool HasFailed => Outcome != Outcome.Passed;

    /// <summary>Whether it ran out of time, so that with more it might have passed.</summary>
    public bool IsTimeout => Result.Cutoff == Cutoff.Time;

    /// <summary>The start of what the command said, other than a program's output.</summary>
    public string Messages =>
        Outcome < Outcome.Crash ? Result.Errors + Behaviour.AsText(Result.Output) : Result.Errors;

    public static Verdict OfCompiling(ReferenceRun reference, CommandResult result)
    {
        var (outcome, detail) = (reference.Error, result) switch
        {
            (_, { Cutoff: not Cutoff.None }) => (Outcome.CompilerHang, $"the compiler {WordsFor(result.Cutoff)}"),
            _ when SignalOf(result) is { } signal => (Outcome.CompilerCrash, $"the compiler dies of signal {signal}"),
            ({ } error, { Status: 0 }) => (
                Outcome.Acceptance,
                $"the compiler accepts a program with an error on line {reference.ErrorLine}: {error.Message}"),

            // Many a compiler refuses a program by throwing an exception, which is fair enough for an invalid one.
            (not null, _) or (_, { Status: 0 }) => (Outcome.Passed, ""),
            _ when UncaughtException().IsMatch(result.Errors + result.Output) =>
                (Outcome.CompilerCrash, "the compiler crashes on a valid program"),
            _ => (Outcome.Refusal, $"the compiler refuses a valid program, with status {result.Status}"),
        };
        return new(outcome, detail, result);
    }

    public static Verdict OfRunning(ReferenceRun reference, CommandResult run)
    {
        var result = run with { Output = SpimBanner().Replace(run.Output, "") };
        var expected = reference.Behaviour!;

        // Nothing settles the words of a run-time error, the stream that they go to, or the status.
        var printsRight = reference.Fails
            ? result.Output.StartsWith(expected.Output, StringComparison.Ordinal)
            : result.Output == expected.Output;
        var endsRight = reference.Fails ? result.Status != 0 : result.Status == expected.Ending.Status;
        var (outcome, detail) = result switch
        {
            { Cutoff: not Cutoff.None } => (Outcome.Hang, $"the program {WordsFor(result.Cutoff)}"),
            _ when printsRight && endsRight => (Outcome.Passed, ""),
            _ when SignalOf(result) is { } signal => (Outcome.Crash, $"the program dies of signal {signal}"),
            _ when !reference.Fails && MachineFault().IsMatch($"{result.Errors}\n{result.Output}") =>
                (Outcome.Crash, "the program crashes"),
            _ when !printsRight => (
                Outcome.WrongOutput,
                $"the program {(expected with { Output = result.Output }).DifferenceFrom(expected)}"),
            _ when reference.Fails => (Outcome.WrongStatus, "the program ends with status 0, despite a run-time error"),
            _ => (
                Outcome.WrongStatus,
                $"the program ends with status {result.Status}, and not {expected.Ending.Status}"),
        };
        return new(outcome, detail, result);
    }

    private static string WordsFor(Cutoff cutoff) => cutoff == Cutoff.Time ? "does not end" : "prints without end";

    private static int? SignalOf(CommandResult result) =>
        result.Status - SignalBase is > 0 and <= LastSignal and var signal ? signal : null;

    [GeneratedRegex(
        @"\A(SPIM Version .*\n((Copyright|All Rights|See the file|SPIM is distributed) .*\n)*)?(Loaded: .*\n)?")]
    private static partial Regex SpimBanner();

    /// <summary>The words of Java, Python, ML, .NET, C++, Rust, Go and C, and our own.</summary>
    [GeneratedRegex(
        @"Exception in thread|^\s+at \S+\(.*\.java:\d+\)|Traceback \(most|(uncaught|unhandled) exception"
        + "|Fatal error: exception|terminate called|panicked at|^panic: |Assertion .* failed"
        + "|internal (compiler )?error",
        RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex UncaughtException();

    /// <summary>The words of our simulator and assembler, and of SPIM.</summary>
    [GeneratedRegex(
        @": (runtime )?error: |Exception occurred at PC|Exception \d+ +\[|^spim: \(parser\)|Attempt to execute non-"
        + "|references undefined symbol|Can't expand (data|stack) segment",
        RegexOptions.Multiline)]
    private static partial Regex MachineFault();
}
