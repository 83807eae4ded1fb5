namespace Tiger.Driver;

internal static class StepNames
{
    /// <summary><c>inline</c> names every run of that pass, <c>inline.1</c> the first, <c>inline.2</c> the next.</summary>
    public static bool AnswersTo(this Step step, string name) =>
        name == step.Name || name == step.Pass.Name || name == $"{step.Name}.1";
}
