namespace Tiger.Driver;

internal static class StepQueries
{
    /// <summary><c>inline</c> names every run of it, <c>inline.1</c> the first and <c>inline.2</c> the next.</summary>
    public static bool AnswersTo(this Step step, string name) =>
        name == step.Name || name == step.Pass.Name || name == $"{step.Name}.1";

    /// <summary>Whether the step's output language has an interpreter.</summary>
    public static bool CanRun(this Step step) => step.Pass.Output.IsAssignableTo(typeof(IRunnable));
}
