using OneOf;

namespace Tiger.Driver;

/// <summary>Runs the program after each pass, to find the first that changes what it does.</summary>
/// <param name="fuel">The steps after which a run is taken to be endless.</param>
internal sealed class Bisector(Settings settings, RecordedInput input, long fuel = Bisector.UsualFuel)
{
    public const long UsualFuel = 1_000_000_000;

    private (string Pass, Behaviour Behaviour)? reference;
    private OneOf<CompilerFault, Refusal>? finding;
    private string lastRun = "";
    private int passes;

    /// <summary>That all is well, or the pass at fault, or why nothing can be said.</summary>
    public OneOf<string, CompilerFault, Refusal> Verdict() =>
        finding?.Match<OneOf<string, CompilerFault, Refusal>>(fault => fault, refusal => refusal)
        ?? (reference is var (first, _)
            ? $"the program behaves the same after '{first}' and after each of the {passes} passes that follow\n"
            : new Refusal("none of these passes gives a program that can be run"));

    public void See(Snapshot snapshot)
    {
        if (finding is not null || snapshot.Program is not IRunnable program)
            return;
        passes += reference is null ? 0 : 1;
        var text = $"{snapshot.Program.GetType().Name}\n{snapshot.Program}";
        if (text == lastRun)
            return;
        lastRun = text;
        try
        {
            Judge(snapshot.Step.Name, Behaviour.Of(program, settings.Source, input.Rewound(), fuel));
        }
        catch (Exception failure) when (failure is not (IOException or OutOfMemoryException))
        {
            finding = new CompilerFault(
                snapshot.Step.Name, $"made a program that cannot run: {failure.Message}", failure);
        }
    }

    private void Judge(string pass, Behaviour behaviour)
    {
        if (reference is not var (first, expected))
        {
            reference = (pass, behaviour);
            if (WhyUnfit(behaviour) is { } reason)
                finding = new Refusal($"this run cannot be judged: after '{pass}' the program {reason}");
        }
        else if (behaviour.DifferenceFrom(expected) is { } difference)
        {
            finding = new CompilerFault(
                pass, $"changes the program's behaviour: it {difference}, unlike after '{first}'");
        }
    }

    private string? WhyUnfit(Behaviour behaviour) => behaviour switch
    {
        { Ending.OutOfFuel: true } => $"does not end within {fuel} steps",
        { RanOutOfRoom: true } => "fills the interpreter's stack or heap",
        { Errors: not "" } when !settings.Checked => "has a run-time error, which --unchecked leaves undefined",
        _ => null,
    };
}
